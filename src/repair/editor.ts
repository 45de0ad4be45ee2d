import { IfcError } from "../diagnostics/error.js";
import { Removal } from "../ifc/removal.js";
import { derivedGlobalId } from "../model/derived-global-id.js";
import { type HeaderRecord, headerOf } from "../model/header.js";
import { without } from "../model/store/open-records.js";
import type { Changes, Store } from "../model/store/store.js";
import { DERIVED, keyOf, mapRefs, sameValue, Typed, type Value } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import type { Attribute, Entity } from "../schema/types.js";
import type { Fault } from "./cure.js";

/** Values by the names of their attributes. */
export type NamedValues = Record<string, Value>;

/** Is told of each instance that comes or goes, while it is in the model. */
export interface Witness {
  added(row: number): void;
  removed(row: number): void;
}

/** The changes that cures are made of. Each takes effect at once, and the same model always gets the same result. */
export class Editor {
  /** How many changes it has made. */
  edits = 0;
  witness: Witness | undefined;
  /** All that the last check found. */
  faults: readonly Fault[] = [];

  private readonly notes = new Map<unknown, unknown>();

  constructor(readonly model: Store) {}

  /** `make(this)`, made once for all faults of one check. It does not follow later changes. `make` is the key. */
  once<Result>(make: (edit: Editor) => Result): Result {
    if (!this.notes.has(make)) this.notes.set(make, make(this));
    return this.notes.get(make) as Result;
  }

  /** To be called before the faults of another check are cured. */
  begin(faults: readonly Fault[]): void {
    this.faults = faults;
    this.notes.clear();
  }

  /** Gives some attributes new values. The others stay as they are, even if they are faulty. */
  set(it: InstanceView, values: NamedValues): void {
    const before = this.model.valuesAt(it.row);
    const record = [...before];
    for (const [name, value] of Object.entries(values)) record[attributeOf(it.entity, name).index] = value;
    if (!isIdentical(record, before)) this.commit({ rewrites: [{ row: it.row, entity: it.entity, values: record }] });
  }

  /** Replaces all values, by position. */
  rewrite({ row, entity }: InstanceView, values: Value[]): void {
    if (!isIdentical(values, this.model.valuesAt(row))) this.commit({ rewrites: [{ row, entity, values }] });
  }

  /**
   * Makes it an instance of another entity, with the same id. Values go along by their attributes' names, and those
   * that the entity lacks are dropped. Use the view that this gives from then on.
   */
  retype(it: InstanceView, entityName: string, values: NamedValues = {}): InstanceView {
    const entity = this.entityNamed(entityName);
    this.commit({ rewrites: [{ row: it.row, entity, values: recordOf(entity, values, it) }] });
    return this.model.instanceAt(it.row);
  }

  /** Attributes that are not given are unset. A GlobalId is made if the entity has one. */
  add(entityName: string, values: NamedValues): InstanceView {
    const entity = this.entityNamed(entityName);
    return this.append(entity, recordOf(entity, values), undefined);
  }

  /** A copy that refers to the same instances, with a GlobalId of its own. */
  copy(it: InstanceView, values: NamedValues = {}): InstanceView {
    return this.append(it.entity, recordOf(it.entity, values, it), it);
  }

  /** Puts a member at the end of a list, unless it is in it. */
  insert(holder: InstanceView, attribute: string, member: InstanceView): void {
    const { index: position } = attributeOf(holder.entity, attribute);
    const { id } = member.reference;
    if (this.model.records.tally(holder.row, position).countOf(id) === 0)
      this.commit({ insertions: [{ row: holder.row, position, id }] });
  }

  /** Takes a member out of a list. If it was the last, an optional list is unset, and a required one is left empty. */
  withdraw(holder: InstanceView, attribute: string, member: InstanceView): void {
    const { index: position, optional } = attributeOf(holder.entity, attribute);
    const { id } = member.reference;
    const tally = this.model.records.tally(holder.row, position);
    if (tally.countOf(id) === 0) return;
    if (tally.countOf(id) < tally.size) this.commit({ withdrawals: [{ row: holder.row, position, id }] });
    else this.set(holder, { [attribute]: optional ? null : without(holder.stored(attribute), new Set([id])) });
  }

  /** Makes one attribute, or all, refer to another instance. A set that already has that one gets it only once. */
  redirect(holder: InstanceView, from: InstanceView, to: InstanceView, attribute?: string): void {
    const [old, next] = [from.reference.id, to.reference];
    const values = this.model.valuesAt(holder.row).map((value, position) => {
      const declared = holder.entity.attributes[position];
      if (attribute !== undefined && declared?.name !== attribute) return value;
      const isSet = declared?.base.kind === "aggregate" && declared.base.unique;
      if (isSet && this.model.records.tally(holder.row, position).countOf(next.id) > 0)
        return without(value, new Set([old]));
      return mapRefs(value, (ref) => (ref.id === old ? next : ref));
    });
    this.rewrite(holder, values);
  }

  /**
   * Removes an instance and what goes with it, as `Model.remove` does: optional references to it are unset.
   * False, and no change, if an instance that stays needs it, or if `mayGo` refuses one of those that would go.
   */
  remove(it: InstanceView, mayGo: (other: InstanceView) => boolean = () => true): boolean {
    let removal: Removal;
    try {
      removal = new Removal(this.model, [it.row]);
    } catch (error) {
      if (error instanceof IfcError) return false;
      throw error;
    }
    for (const row of removal.removals) if (row !== it.row && !mayGo(this.model.instanceAt(row))) return false;
    for (const row of removal.removals) this.witness?.removed(row);
    this.commit(removal);
    for (const { id } of removal.additions) this.witness?.added(this.model.rowOf(id));
    return true;
  }

  /** Removes just this instance, to which nothing refers any more. */
  discard({ row }: InstanceView): void {
    this.witness?.removed(row);
    this.commit({ removals: [row] });
  }

  /** A GlobalId for the instance with this id and these values. The project and the header set models apart. */
  globalIdFor(id: number, values: Value[]): string {
    return derivedGlobalId(`${this.once(seedOfModel)} ${id} ${keyOf(values)}`);
  }

  setHeader(records: HeaderRecord[]): void {
    this.model.population.header = records;
    this.edits++;
  }

  private append(entity: Entity, values: Value[], original: InstanceView | undefined): InstanceView {
    const id = this.model.population.freshId();
    if (entity.attributes[0]?.name === "GlobalId" && (original || values[0] === null))
      values[0] = this.globalIdFor(id, values);
    // A copy may have the faults of its original, which only a rewrite lets through.
    const row = this.model.population.rows;
    this.commit({ additions: [{ id, entity, values: [] }], rewrites: [{ row, entity, values }] });
    this.witness?.added(row);
    return this.model.instanceAt(row);
  }

  private commit(changes: Changes): void {
    this.model.commit(changes);
    this.edits++;
  }

  private entityNamed(name: string): Entity {
    const entity = this.model.entityNamed(name);
    if (!entity) throw new Error(`${this.model.schema.name} has no entity ${name}.`);
    return entity;
  }
}

/** Like `sameValue`, except that an integer differs from the real of its size. */
function isIdentical(a: Value, b: Value | undefined): boolean {
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => isIdentical(item, b[i]));
  if (a instanceof Typed) return b instanceof Typed && a.type === b.type && isIdentical(a.value, b.value);
  return typeof a === typeof b && sameValue(a, b);
}

function seedOfModel({ model }: Editor): string {
  const { name, timeStamp } = headerOf(model.population.header);
  return `repair ${model.first("IfcProject")?.text("GlobalId")} ${name} ${timeStamp}`;
}

function recordOf(entity: Entity, values: NamedValues, original?: InstanceView): Value[] {
  const record = entity.attributes.map(({ name, index }): Value => {
    const kept = original?.stored(name) ?? null;
    return entity.derived[index] ? DERIVED : kept === DERIVED ? null : kept;
  });
  for (const [name, value] of Object.entries(values)) record[attributeOf(entity, name).index] = value;
  return record;
}

function attributeOf(entity: Entity, name: string): Attribute {
  const attribute = entity.attributes.find((candidate) => candidate.name === name);
  if (!attribute) throw new Error(`${entity.name} has no attribute ${name}.`);
  return attribute;
}
