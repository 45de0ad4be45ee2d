import { printable } from "../../diagnostics/wording.js";
import { describeRow } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { Binary, Enum, Ref, Typed, type Value } from "../../model/value.js";
import { type BaseType, baseOf } from "../../schema/types.js";
import { type InstanceSummary, summaryOf } from "../info.js";
import { type Digests, isUnordered } from "./digests.js";
import { Side } from "./side.js";

/** One attribute that differs. For a set, or a long list whose length differs, the two sides show only the items that do. */
export interface AttributeChange {
  /** With the position, if one item of a list differs: `CoordList[3]`, counted from 1. */
  attribute: string;
  before: string;
  after: string;
}

/** An instance that only one model has, or that the two have with different values. */
export type Difference =
  | { kind: "removed"; before: InstanceSummary }
  | { kind: "added"; after: InstanceSummary }
  | { kind: "changed"; before: InstanceSummary; after: InstanceSummary; attributes: AttributeChange[] };

const SHOWN_ITEMS = 8;
const SHOWN_LENGTH = 200;

/**
 * Pairs instances by GlobalId, and the others by content. One whose content has no equal is paired by standing at
 * the same place in a pair, so that a change shows where it is, and not in everything that leads to it.
 */
export class Comparison {
  readonly differences: Difference[] = [];
  readonly counts = { added: 0, removed: 0, changed: 0 };
  private readonly a: Side;
  private readonly b: Side;
  /** Rows of the first model with their partners. It grows while it is worked through. */
  private readonly pairs = new Map<number, number>();
  private readonly waiting: number[] = [];

  constructor(
    first: Digests,
    second: Digests,
    private readonly maxListed: number,
  ) {
    const [a, b] = Side.pair(first, second);
    this.a = a;
    this.b = b;
    const partnerOf = (row: number, from: Side, to: Side) =>
      to.digests.rowWith(from.population.globalIdAt(row) as string);
    for (const row of a.rows(true)) {
      const partner = partnerOf(row, a, b);
      if (partner < 0) this.onlyIn(a, row);
      else if (first.at(row) !== second.at(partner)) this.compare(row, partner);
    }
    for (const row of b.rows(true)) if (partnerOf(row, b, a) < 0) this.onlyIn(b, row);
    this.compareWaiting();
    this.pairUp(a.outermost(), b.outermost());
    this.compareWaiting();
    for (const side of [a, b]) {
      for (const row of side.rows(false)) {
        if (!side.isUnmatched(row)) continue;
        side.take(row);
        this.onlyIn(side, row);
      }
    }
  }

  private list(kind: Difference["kind"], describe: () => Difference): void {
    if (this.counts[kind]++ < this.maxListed) this.differences.push(describe());
  }

  private onlyIn(side: Side, row: number): void {
    const summary = () => summaryOf(side.digests.sourceMap, row);
    if (side === this.a) this.list("removed", () => ({ kind: "removed", before: summary() }));
    else this.list("added", () => ({ kind: "added", after: summary() }));
  }

  private compareWaiting(): void {
    for (const row of this.waiting) this.compare(row, this.pairs.get(row) as number);
    this.waiting.length = 0;
  }

  /** Whether the two rows are a pair, after making them one if both are free and of the same entity. */
  private pair(first: number, second: number): boolean {
    const { a, b } = this;
    if (a.isUnmatched(first) && b.isUnmatched(second) && a.population.nameAt(first) === b.population.nameAt(second)) {
      a.take(first);
      b.take(second);
      this.pairs.set(first, second);
      this.waiting.push(first);
    }
    return this.pairs.get(first) === second;
  }

  /** Pairs rows of the same entity and name, in order. */
  private pairUp(firsts: number[], seconds: number[]): void {
    const label = ({ population }: Side, row: number, named: boolean) =>
      `${population.nameAt(row)} ${named && population.valueAt(row, "Name")}`;
    for (const named of [true, false]) {
      const free = new Map<string, number[]>();
      for (const row of seconds.toReversed()) {
        const key = label(this.b, row, named);
        if (this.b.isUnmatched(row))
          free
            .set(key, free.get(key) ?? [])
            .get(key)
            ?.push(row);
      }
      for (const row of firsts)
        if (this.a.isUnmatched(row)) this.pair(row, free.get(label(this.a, row, named))?.pop() ?? -1);
    }
  }

  private compare(first: number, second: number): void {
    const [a, b] = [this.a.population, this.b.population];
    const [before, after] = [a.valuesAt(first), b.valuesAt(second)];
    const attributes: AttributeChange[] = [];
    if (a.keywordAt(first)?.name !== b.keywordAt(second)?.name)
      attributes.push({ attribute: "(entity)", before: a.nameAt(first), after: b.nameAt(second) });
    for (let i = 0; i < Math.max(before.length, after.length); i++) {
      const declared = b.entityAt(second)?.attributes[i];
      this.compareValues(declared?.name ?? `(value ${i + 1})`, before[i], after[i], declared?.base, attributes);
    }
    if (attributes.length > 0)
      this.list("changed", () => ({
        kind: "changed",
        before: summaryOf(this.a.digests.sourceMap, first),
        after: summaryOf(this.b.digests.sourceMap, second),
        attributes,
      }));
  }

  private compareValues(
    attribute: string,
    x: Value | undefined,
    y: Value | undefined,
    type: BaseType | undefined,
    found: AttributeChange[],
  ): void {
    const { a, b } = this;
    const note = (before: Value | undefined, after: Value | undefined) => {
      found.push({ attribute, before: show(a.digests.sourceMap, before), after: show(b.digests.sourceMap, after) });
    };
    if (x !== undefined && y !== undefined && a.digests.keyOf(x, type) === b.digests.keyOf(y, type)) return;
    if (x instanceof Ref && y instanceof Ref && this.pair(a.population.rowOf(x.id), b.population.rowOf(y.id))) return;
    if (x instanceof Typed && y instanceof Typed && x.type === y.type && Array.isArray(x.value)) {
      const named = b.population.schema.valueType(y.type);
      this.compareValues(attribute, x.value, y.value, named && baseOf(named), found);
    } else if (!Array.isArray(x) || !Array.isArray(y)) note(x, y);
    else if (isShortAndPlain(x) && isShortAndPlain(y)) note(x, y);
    else if (isUnordered(type) || x.length !== y.length) {
      const [removed, added] = this.unpaired(x, y);
      if (removed.length + added.length > 0) note(removed, added);
    } else {
      const start = found.length;
      const item = type?.kind === "aggregate" ? type.itemBase : undefined;
      for (let i = 0; i < x.length; i++) {
        this.compareValues(`${attribute}[${i + 1}]`, x[i], y[i], item, found);
        found.length = Math.min(found.length, start + SHOWN_ITEMS);
      }
    }
  }

  /** The items of each list that the other has no equal or partner for. */
  private unpaired(x: Value[], y: Value[]): [Value[], Value[]] {
    const { a, b } = this;
    const without = (items: Value[], side: Side, others: Value[], otherSide: Side) => {
      const counts = new Map<string, number>();
      for (const key of others.map((item) => otherSide.digests.keyOf(item, undefined)))
        counts.set(key, (counts.get(key) ?? 0) + 1);
      return items.filter((item) => {
        const key = side.digests.keyOf(item, undefined);
        return (counts.set(key, (counts.get(key) ?? 0) - 1).get(key) as number) < 0;
      });
    };
    const [removed, added] = [without(x, a, y, b), without(y, b, x, a)];
    const rowOf = ({ population }: Side, item: Value) => (item instanceof Ref ? population.rowOf(item.id) : -1);
    const [firsts, seconds] = [removed.map((item) => rowOf(a, item)), added.map((item) => rowOf(b, item))];
    this.pairUp(
      firsts.filter((row) => row >= 0),
      seconds.filter((row) => row >= 0),
    );
    const open = new Set(seconds);
    return [
      removed.filter((_, i) => !open.delete(this.pairs.get(firsts[i] as number) as number)),
      added.filter((_, i) => open.has(seconds[i] as number)),
    ];
  }
}

function isShortAndPlain(list: Value[]): boolean {
  return list.length <= SHOWN_ITEMS && list.every((item) => typeof item !== "object" || item instanceof Enum);
}

/** A value much as SPF writes it, but with its text readable and its references named. */
function show(sourceMap: SourceMap, value: Value | undefined): string {
  const { population } = sourceMap;
  if (value === undefined) return "(none)";
  if (typeof value === "string")
    return `'${printable(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value)}'`;
  if (Array.isArray(value)) {
    const rest = value.length > SHOWN_ITEMS ? `, and ${value.length - SHOWN_ITEMS} more` : "";
    return `(${value
      .slice(0, SHOWN_ITEMS)
      .map((item) => show(sourceMap, item))
      .join(", ")}${rest})`;
  }
  if (value instanceof Ref)
    return population.rowOf(value.id) < 0
      ? `${sourceMap.label(value.id)} (missing)`
      : describeRow(sourceMap, population.rowOf(value.id));
  if (value instanceof Typed)
    return `${population.schema.valueType(value.type)?.name ?? value.type}(${show(sourceMap, value.value)})`;
  if (value instanceof Enum) return `.${value.name}.`;
  if (value instanceof Binary) return `"${value.text.slice(0, SHOWN_LENGTH)}"`;
  return value === null ? "$" : typeof value === "object" ? "*" : String(value);
}
