import type { Schema } from "../schema/schema.js";
import type { Entity } from "../schema/types.js";

export type Fields = Record<string, unknown>;

interface Use {
  /** Of the instance that it became. */
  id: number;
  entity: Entity;
  /** Which call that was in. */
  call: number;
  /** All that it held then, with instances and other plain objects by their identity. */
  content: unknown[];
  /** Whether it was given to `add` itself. */
  directly: boolean;
}

/** Remembers which instance each of a program's plain objects became, for as long as the object stays the same. */
export class PlainObjects {
  private readonly uses = new WeakMap<object, Use>();
  private calls = 0;

  constructor(private readonly schema: Schema) {}

  /** After the call that added these objects. */
  remember(objects: ReadonlyMap<Fields, { id: number; entity: Entity }>): void {
    const call = ++this.calls;
    for (const [object, { id, entity }] of objects)
      this.uses.set(object, { id, entity, call, content: this.contentOf(object, entity), directly: false });
  }

  /** Notes that an object was given to `add` itself, and says whether it had been before. */
  claim(object: object): boolean {
    const use = this.uses.get(object) as Use;
    const before = use.directly;
    use.directly = true;
    return before;
  }

  /**
   * The id that an object has, unless it or any plain object within it has changed since. `verdicts` holds what one
   * call has found so far, so that objects which share a long chain follow it once.
   */
  idOf(object: object, verdicts: Map<object, boolean>): number | undefined {
    const use = this.uses.get(object);
    return use && (verdicts.get(object) ?? this.isUnchanged(object, verdicts)) ? use.id : undefined;
  }

  private isUnchanged(first: object, verdicts: Map<object, boolean>): boolean {
    const holders = new Map<object, object | undefined>([[first, undefined]]);
    for (const object of holders.keys()) {
      const { entity, call, content } = this.uses.get(object) as Use;
      const now = this.contentOf(object as Fields, entity);
      let same = now.length === content.length && now.every((item, i) => Object.is(item, content[i]));
      for (const inner of content as object[]) {
        const use = this.uses.get(inner);
        if (!use) continue;
        if (use.call > call || verdicts.get(inner) === false) same = false;
        else if (!holders.has(inner) && !verdicts.has(inner)) holders.set(inner, object);
      }
      if (same) continue;
      for (let changed: object | undefined = object; changed; changed = holders.get(changed))
        verdicts.set(changed, false);
      return false;
    }
    for (const object of holders.keys()) verdicts.set(object, true);
    return true;
  }

  private contentOf(object: Fields, entity: Entity): unknown[] {
    const content: unknown[] = [object.type, Object.keys(object).length];
    const note = (given: unknown): void => {
      if (Array.isArray(given) || given instanceof Uint8Array) {
        content.push(Array, given.length);
        for (const item of given) note(item);
      } else if (isTypedValue(given, this.schema)) {
        content.push(Object, given.type);
        note(given.value);
      } else content.push(given);
    };
    for (const { name } of entity.attributes) {
      const given = object[name];
      if (given === undefined || given === null) continue;
      content.push(name);
      note(given);
    }
    // A copy has no spare room, and one is kept for every object.
    return content.slice();
  }
}

function isTypedValue(given: unknown, schema: Schema): given is Fields {
  if (typeof given !== "object" || given === null || !("value" in given)) return false;
  return schema.valueType(String((given as Fields).type)) !== undefined;
}
