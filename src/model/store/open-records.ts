import type { Population } from "../population.js";
import { forEachRef, Ref, Typed, type Value } from "../value.js";

/** A list of references is long from this many items on. */
const LONG = 32;

/** A long list of references, from which one can be taken without a pass over the rest. */
class LongList {
  size: number;
  /** How often it has each id. Counted when first needed. */
  private counts: Map<number, number> | undefined;
  /** For each id, how many of its first places in `held` have been deleted. */
  private readonly deleted = new Map<number, number>();

  constructor(private held: Value[]) {
    this.size = held.length;
  }

  /** Whether a value is worth holding as one. Lists within a faulty list are left to `without`. */
  static suits(value: Value): value is Value[] {
    if (!Array.isArray(value) || value.length < LONG) return false;
    return value[0] instanceof Ref && !value.some((item) => item instanceof Typed || Array.isArray(item));
  }

  get items(): Value[] {
    const { deleted } = this;
    if (deleted.size === 0) return this.held;
    this.held = this.held.filter((item) => {
      const left = item instanceof Ref ? (deleted.get(item.id) ?? 0) : 0;
      if (left > 0) deleted.set((item as Ref).id, left - 1);
      return left === 0;
    });
    deleted.clear();
    return this.held;
  }

  countOf(id: number): number {
    this.counts ??= countRefs(this.held);
    return this.counts.get(id) ?? 0;
  }

  push(ref: Ref): void {
    const count = this.countOf(ref.id);
    this.held.push(ref);
    this.counts?.set(ref.id, count + 1);
    this.size++;
  }

  delete(id: number): void {
    const count = this.countOf(id);
    this.size -= count;
    this.deleted.set(id, (this.deleted.get(id) ?? 0) + count);
    this.counts?.delete(id);
  }
}

/** How many items a value has, and how many of them refer to an id. A value that is no list has one item. */
export interface Tally {
  readonly size: number;
  countOf(id: number): number;
}

type Held = Value | LongList;

/**
 * The values of a population's rows, for a program that reads and changes them one at a time. A record with a long
 * list of references stays decoded, and goes back on the tape only at `flush`. So neither reading its other values
 * nor taking a member from it costs the length of the list.
 */
export class OpenRecords {
  private readonly open = new Map<number, Held[]>();
  private readonly unwritten = new Set<number>();

  constructor(private readonly population: Population) {}

  /** The caller must not change it. */
  get(row: number, position: number): Value {
    return valueIn(this.record(row)[position]);
  }

  all(row: number): Value[] {
    return this.record(row).map(valueIn);
  }

  tally(row: number, position: number): Tally {
    const held = this.record(row)[position] ?? null;
    if (held instanceof LongList) return held;
    const content = held instanceof Typed ? held.value : held;
    const counts = countRefs(content);
    return { size: Array.isArray(content) ? content.length : 1, countOf: (id) => counts.get(id) ?? 0 };
  }

  /** Replaces values, by their positions. */
  set(row: number, values: ReadonlyMap<number, Value>): void {
    const record = this.record(row);
    for (const [position, value] of values) {
      while (record.length < position) record.push(null);
      record[position] = toHeld(value);
    }
    this.save(row, record);
  }

  /** Takes the references to some ids out of a value, which has other items too. */
  cut(row: number, position: number, ids: ReadonlySet<number>): void {
    const record = this.record(row);
    const held = record[position] ?? null;
    if (held instanceof LongList) for (const id of ids) held.delete(id);
    else record[position] = without(held, ids);
    this.save(row, record);
  }

  /** Adds a reference to the end of a list, which may be unset. */
  push(row: number, position: number, ref: Ref): void {
    const record = this.record(row);
    const held = record[position] ?? null;
    if (held instanceof LongList) held.push(ref);
    else record[position] = toHeld([...(Array.isArray(held) ? held : []), ref]);
    this.save(row, record);
  }

  /** Drops all values but the first `length`. */
  shorten(row: number, length: number): void {
    const record = this.record(row);
    record.length = length;
    this.save(row, record);
  }

  /** Its last values stay readable. */
  remove(row: number): void {
    if (this.unwritten.delete(row)) this.population.replace(row, this.all(row));
    this.open.delete(row);
    this.population.remove(row);
  }

  /** Puts every change on the tape. */
  flush(): void {
    for (const row of this.unwritten) this.population.replace(row, this.all(row));
    this.unwritten.clear();
  }

  private record(row: number): Held[] {
    const known = this.open.get(row);
    if (known) return known;
    const values = this.population.valuesAt(row);
    if (!values.some(LongList.suits)) return values;
    const record = values.map(toHeld);
    this.open.set(row, record);
    return record;
  }

  private save(row: number, record: Held[]): void {
    if (record.some((held) => held instanceof LongList)) this.open.set(row, record);
    if (this.open.has(row)) this.unwritten.add(row);
    else this.population.replace(row, record as Value[]);
  }
}

/** A value without the references to some ids in its lists. */
export function without(value: Value, ids: Pick<ReadonlySet<number>, "has">): Value {
  if (value instanceof Typed) return new Typed(value.type, without(value.value, ids));
  if (!Array.isArray(value)) return value;
  return value.filter((item) => !(item instanceof Ref && ids.has(item.id))).map((item) => without(item, ids));
}

function toHeld(value: Value): Held {
  return LongList.suits(value) ? new LongList([...value]) : value;
}

function valueIn(held: Held | undefined): Value {
  return held instanceof LongList ? held.items : (held ?? null);
}

function countRefs(value: Value): Map<number, number> {
  const counts = new Map<number, number>();
  forEachRef(value, (id) => counts.set(id, (counts.get(id) ?? 0) + 1));
  return counts;
}
