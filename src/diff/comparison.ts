import type { SourceMap } from "../model/source-map.js";
import type { InstanceSummary } from "../model/summary.js";
import { Enum, Typed, type Value } from "../model/value.js";
import type { BaseType } from "../schema/types.js";
import { type Agreement, contentTypeOf, isUnordered, itemTypeOf, type Pairing } from "./agreement.js";
import type { Outline } from "./outline.js";
import { SHOWN_ITEMS, Side } from "./side.js";

/** One attribute that differs. For a set, or a long list whose length differs, the two sides show only the items that do. */
export interface AttributeChange {
  /** With the position, if one item of a list differs: `CoordList[3]`, counted from 1. */
  attribute: string;
  before: string;
  after: string;
}

/** An instance that only one model has, or that the two have with different values. */
export type Difference = (
  | { kind: "removed"; before: InstanceSummary }
  | { kind: "added"; after: InstanceSummary }
  | { kind: "changed"; before: InstanceSummary; after: InstanceSummary; attributes: AttributeChange[] }
) & {
  /** For an instance without a GlobalId, the object that it is part of, if there is just one. */
  owner?: InstanceSummary;
};

/** Lists all that does not agree under a pairing, instances with a GlobalId first. */
export class Comparison {
  readonly differences: Difference[] = [];
  readonly counts = { added: 0, removed: 0, changed: 0 };
  readonly a: Side;
  readonly b: Side;
  private readonly agreement: Agreement;

  constructor(
    [first, second]: [SourceMap, SourceMap],
    private readonly outline: Outline,
    values: Agreement,
    private readonly pairing: Pairing,
    private readonly maxListed: number,
  ) {
    this.a = new Side(first);
    this.b = new Side(second);
    this.agreement = values.under(pairing);
  }

  /** Yields the number of instances done, now and then. */
  *run(): Generator<number> {
    const { graph, globalIds } = this.outline;
    const isTaken = new Uint8Array(this.agreement.second.rows);
    for (const partner of this.pairing) if (partner >= 0) isTaken[partner] = 1;
    let done = 0;
    for (const withGlobalId of [true, false]) {
      for (let node = 0; node < graph.size; node++) {
        if ((globalIds[node] !== 0) !== withGlobalId) continue;
        if (done++ % 16384 === 0) yield done;
        const row = graph.rows[node] as number;
        if (node < graph.firsts) this.compare(row, this.pairing[row] as number);
        else if (!isTaken[row] && this.count("added"))
          this.list({ kind: "added", after: this.b.summary(row) }, this.b.owner(row));
      }
    }
  }

  private compare(first: number, second: number): void {
    const { a, b } = this;
    if (second < 0) {
      if (this.count("removed")) this.list({ kind: "removed", before: a.summary(first) }, a.owner(first));
    } else if (!this.agreement.rows(first, second) && this.count("changed")) {
      const attributes = this.changesOf(first, second);
      this.list({ kind: "changed", before: a.summary(first), after: b.summary(second), attributes }, b.owner(second));
    }
  }

  /** Gives whether this one is to be listed. */
  private count(kind: Difference["kind"]): boolean {
    return this.counts[kind]++ < this.maxListed;
  }

  private list(difference: Difference, owner: InstanceSummary | undefined): void {
    this.differences.push(owner ? { ...difference, owner } : difference);
  }

  private changesOf(first: number, second: number): AttributeChange[] {
    const { first: a, second: b } = this.agreement;
    const [before, after] = [a.valuesAt(first), b.valuesAt(second)];
    const changes: AttributeChange[] = [];
    if (a.keywordAt(first)?.name !== b.keywordAt(second)?.name)
      changes.push({ attribute: "(entity)", before: a.nameAt(first), after: b.nameAt(second) });
    for (let i = 0; i < Math.max(before.length, after.length); i++) {
      const declared = b.entityAt(second)?.attributes[i] ?? a.entityAt(first)?.attributes[i];
      if (this.agreement.passesOver(declared?.name, before[i], after[i])) continue;
      changes.push(...this.changesIn(declared?.name ?? `(value ${i + 1})`, before[i], after[i], declared?.base));
    }
    return changes;
  }

  private changesIn(
    attribute: string,
    x: Value | undefined,
    y: Value | undefined,
    type: BaseType | undefined,
  ): AttributeChange[] {
    const { agreement } = this;
    const change = (before: Value | undefined, after: Value | undefined) => [
      { attribute, before: this.a.show(before), after: this.b.show(after) },
    ];
    if (agreement.values(x, y, type)) return [];
    if (x instanceof Typed && y instanceof Typed && x.type === y.type && Array.isArray(x.value))
      return this.changesIn(attribute, x.value, y.value, contentTypeOf(y, agreement.second.schema));
    if (!Array.isArray(x) || !Array.isArray(y) || (isShortAndPlain(x) && isShortAndPlain(y))) return change(x, y);
    if (isUnordered(x, type) || x.length !== y.length) return change(...agreement.leftovers(x, y));
    const changes: AttributeChange[] = [];
    for (let i = 0; i < x.length && changes.length < SHOWN_ITEMS; i++)
      changes.push(...this.changesIn(`${attribute}[${i + 1}]`, x[i], y[i], itemTypeOf(type)));
    return changes.slice(0, SHOWN_ITEMS);
  }
}

function isShortAndPlain(list: Value[]): boolean {
  return list.length <= SHOWN_ITEMS && list.every((item) => typeof item !== "object" || item instanceof Enum);
}
