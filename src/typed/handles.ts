import { fail } from "../diagnostics/error.js";
import { toHexBinary } from "../model/binary.js";
import type { Keyword } from "../model/population.js";
import type { Store } from "../model/store/store.js";
import { Binary, Enum, Ref, Typed, type Value } from "../model/value.js";
import { type Attribute, type BaseType, baseOf } from "../schema/types.js";
import type { TakenAlong } from "./taken-along.js";
import type { Instance } from "./types.js";

const TRUTH: Record<string, boolean | string> = { T: true, F: false, U: "UNKNOWN" };
/** How Node's `console.log` asks an object what to show. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");
const OWNER = Symbol("owner");

/** What a program holds of an instance. Each entity has a subclass with a getter for each attribute and inverse. */
export class Handle implements Instance {
  declare readonly [OWNER]: Handles;

  constructor(
    readonly id: number,
    readonly type: string,
  ) {}

  toJSON(): object {
    return this[OWNER].view(this, ({ id, type }) => ({ id, type }));
  }

  [INSPECT](): object {
    return this[OWNER].view(this, ({ id, type }) => ({ [INSPECT]: () => `${type} #${id}` }));
  }
}

/** Gives out one handle for each instance of a model, and reads values through them. */
export class Handles {
  private readonly byRow: (Handle | undefined)[] = [];
  private readonly classes: (typeof Handle)[] = [];

  constructor(
    readonly store: Store,
    private readonly takenAlong: TakenAlong,
  ) {}

  /** Those of the model that an instance is from. */
  static of(instance: unknown): Handles {
    return instance instanceof Handle ? instance[OWNER] : fail("foreign-instance", {}, "The value given");
  }

  at(row: number): Handle {
    const { population } = this.store;
    // Filling the gap keeps the array from turning into a dictionary.
    while (this.byRow.length < row) this.byRow.push(undefined);
    this.byRow[row] ??= new (this.classOf(population.keywordAt(row) as Keyword))(
      population.idAt(row),
      population.nameAt(row),
    );
    return this.byRow[row];
  }

  /** Fails unless the instance is in this model. */
  rowOf(instance: unknown): number {
    const row = this.find(instance);
    if (row >= 0) return row;
    fail("foreign-instance", {}, instance instanceof Handle ? `${instance.type} #${instance.id}` : "The value given");
  }

  /** Whether it is an instance of this model that was removed with another. */
  isTakenAlong(instance: unknown): instance is Handle {
    return instance instanceof Handle && this.byRow[this.takenAlong.rowOf(instance.id)] === instance;
  }

  /** Any value as a program sees it. */
  programValue(value: Value, type: BaseType | undefined): unknown {
    return this.toProgram(value, type, (handle) => handle);
  }

  /** An attribute as a program sees it. */
  read(row: number, { index, base }: Attribute): unknown {
    return this.programValue(this.store.records.get(row, index), base);
  }

  /** An instance's id, entity and set attributes as plain data, with `link` for each instance that it refers to. */
  view(handle: Handle, link: (target: Handle) => unknown): object {
    const row = this.find(handle);
    const view: Record<string, unknown> = { id: handle.id, type: handle.type };
    if (row < 0) return { ...view, removed: true };
    for (const { name, index, base } of this.store.entityAt(row)?.attributes ?? []) {
      const value = this.toProgram(this.store.records.get(row, index), base, link);
      if (value !== undefined) view[name] = value instanceof Uint8Array ? Array.from(value) : value;
    }
    return view;
  }

  private find(instance: unknown): number {
    const row = instance instanceof Handle ? this.store.rowOf(instance.id) : -1;
    return row >= 0 && this.byRow[row] === instance ? row : -1;
  }

  private classOf({ index, entity }: Keyword): typeof Handle {
    const known = this.classes[index];
    if (known) return known;
    const subclass = class extends Handle {};
    Object.defineProperty(subclass.prototype, OWNER, { value: this });
    const define = (name: string, read: (row: number) => unknown) => {
      const get = (handle: Handle) =>
        read(this.isTakenAlong(handle) ? this.takenAlong.rowOf(handle.id) : this.rowOf(handle));
      Object.defineProperty(subclass.prototype, name, {
        get(this: Handle) {
          return get(this);
        },
      });
    };
    for (const attribute of entity?.attributes ?? []) define(attribute.name, (row) => this.read(row, attribute));
    for (const inverse of entity?.inverses ?? []) {
      define(inverse.name, (row) => {
        const members = (this.store.entityAt(row) ? this.store.index.members(row, inverse) : []).map((source) =>
          this.at(source),
        );
        return inverse.collection ? members : members[0];
      });
    }
    this.classes[index] = subclass;
    return subclass;
  }

  private toProgram(value: Value, type: BaseType | undefined, link: (target: Handle) => unknown): unknown {
    if (typeof value === "string" || typeof value === "number") return value;
    if (typeof value === "bigint") return Number(value);
    if (Array.isArray(value))
      return value.map((item) => this.toProgram(item, type?.kind === "aggregate" ? type.itemBase : type, link));
    if (value instanceof Enum) return type?.kind === "enumeration" ? value.name : (TRUTH[value.name] ?? value.name);
    if (value instanceof Binary)
      return Uint8Array.from(toHexBinary(value).hex.match(/../g) ?? [], (octet) => Number.parseInt(octet, 16));
    if (value instanceof Typed) {
      const named = this.store.population.schema.valueType(value.type);
      return { type: named?.name ?? value.type, value: this.toProgram(value.value, named && baseOf(named), link) };
    }
    const row = value instanceof Ref ? Math.max(this.store.rowOf(value.id), this.takenAlong.rowOf(value.id)) : -1;
    return row < 0 ? undefined : link(this.at(row));
  }
}
