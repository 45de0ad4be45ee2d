import type { Population } from "../model/population.js";
import { keyOf, Ref, sameValue, Typed, type Value } from "../model/value.js";
import type { Schema } from "../schema/schema.js";
import { type BaseType, baseOf } from "../schema/types.js";

/** Which row of the second model each row of the first is paired with, or -1. */
export type Pairing = Int32Array;

/** Whether the order of some items has no meaning. No IFC set holds lists; one that does is taken in order. */
export function isUnordered(items: Value[], type: BaseType | undefined): boolean {
  if (type?.kind !== "aggregate" || (type.collection !== "set" && type.collection !== "bag")) return false;
  return !items.some((item) => Array.isArray(contentOf(item)));
}

export function itemTypeOf(type: BaseType | undefined): BaseType | undefined {
  return type?.kind === "aggregate" ? type.itemBase : undefined;
}

export function contentTypeOf({ type }: Typed, schema: Schema): BaseType | undefined {
  const named = schema.valueType(type);
  return named && baseOf(named);
}

function contentOf(value: Value): Value {
  return value instanceof Typed ? contentOf(value.value) : value;
}

export function isNumber(value: Value | undefined): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** What a reference to no instance stands for. All such references agree, since ids have no meaning. */
const MISSING = -2;

/**
 * Judges whether instances of two models hold the same, value by value. Every verdict of `diff` rests on this alone.
 * Without a pairing, references are left out of account.
 */
export class Agreement {
  constructor(
    readonly first: Population,
    readonly second: Population,
    readonly tolerance: number,
    readonly ignoresGlobalIds: boolean,
    private readonly pairing?: Pairing,
  ) {}

  under(pairing: Pairing): Agreement {
    return new Agreement(this.first, this.second, this.tolerance, this.ignoresGlobalIds, pairing);
  }

  rows(first: number, second: number): boolean {
    const keyword = this.second.keywordAt(second);
    if (!keyword || keyword.name !== this.first.keywordAt(first)?.name) return false;
    const before = this.first.valuesAt(first);
    const after = this.second.valuesAt(second);
    if (before.length !== after.length) return false;
    for (
      let i = this.passesOver(keyword.entity?.attributes[0]?.name, before[0], after[0]) ? 1 : 0;
      i < before.length;
      i++
    )
      if (!this.values(before[i], after[i], keyword.entity?.attributes[i]?.base)) return false;
    return true;
  }

  /** Whether two values are GlobalIds, and those do not count. */
  passesOver(attribute: string | undefined, x: Value | undefined, y: Value | undefined): boolean {
    return this.ignoresGlobalIds && attribute === "GlobalId" && typeof x === "string" && typeof y === "string";
  }

  values(x: Value | undefined, y: Value | undefined, type: BaseType | undefined): boolean {
    if (x === y) return true;
    if (x instanceof Ref) return y instanceof Ref && this.partnerOf(x) === this.targetOf(y);
    if (isNumber(x)) return isNumber(y) && this.numbers(x, y);
    if (x instanceof Typed)
      return (
        y instanceof Typed && x.type === y.type && this.values(x.value, y.value, contentTypeOf(y, this.second.schema))
      );
    if (!Array.isArray(x)) return sameValue(x, y);
    if (!Array.isArray(y) || x.length !== y.length) return false;
    const itemType = itemTypeOf(type);
    let i = 0;
    while (i < x.length && this.values(x[i], y[i], itemType)) i++;
    return i === x.length || (isUnordered(x, type) && this.leftovers(x, y)[0].length === 0);
  }

  /** The items of each list that the other has no equal for, in their own order. */
  leftovers(x: Value[], y: Value[]): [Value[], Value[]] {
    const [before, after] = [sorted(x, (ref) => this.partnerOf(ref)), sorted(y, (ref) => this.targetOf(ref))];
    const [matchedX, matchedY] = [new Uint8Array(x.length), new Uint8Array(y.length)];
    for (let i = 0, j = 0; i < before.length && j < after.length; ) {
      const [a, b] = [before[i] as Entry, after[j] as Entry];
      if (this.values(x[a.index], y[b.index], undefined)) {
        matchedX[a.index] = matchedY[b.index] = 1;
        i++;
        j++;
      } else if (compareEntries(a, b) < 0) i++;
      else j++;
    }
    return [x.filter((_, i) => !matchedX[i]), y.filter((_, i) => !matchedY[i])];
  }

  private numbers(x: number | bigint, y: number | bigint): boolean {
    if (sameValue(x, y)) return true;
    if (this.tolerance === 0 || (typeof x === "bigint" && typeof y === "bigint")) return false;
    return Math.abs(Number(x) - Number(y)) <= this.tolerance;
  }

  /** The row of the second model that a reference in the first stands for; -1 if its target has no partner. */
  private partnerOf({ id }: Ref): number {
    if (!this.pairing) return 0;
    const row = this.first.rowOf(id);
    return row < 0 ? MISSING : (this.pairing[row] as number);
  }

  private targetOf({ id }: Ref): number {
    if (!this.pairing) return 0;
    const row = this.second.rowOf(id);
    return row < 0 ? MISSING : row;
  }
}

/** An item's place in an order that both models share. */
interface Entry {
  index: number;
  kind: string;
  size: number | bigint;
}

function sorted(items: Value[], rowOf: (ref: Ref) => number): Entry[] {
  const entryOf = (item: Value, index: number, types = ""): Entry => {
    if (item instanceof Typed) return entryOf(item.value, index, `${types}${item.type} `);
    if (item instanceof Ref) return { index, kind: `${types}#`, size: rowOf(item) };
    if (isNumber(item) && !Number.isNaN(item)) return { index, kind: types, size: item };
    return { index, kind: types + keyOf(item, (id) => `#${rowOf(new Ref(id))}`), size: 0 };
  };
  return items.map((item, index) => entryOf(item, index)).sort(compareEntries);
}

function compareEntries(a: Entry, b: Entry): number {
  if (a.kind !== b.kind) return a.kind < b.kind ? -1 : 1;
  return a.size < b.size ? -1 : a.size > b.size ? 1 : 0;
}
