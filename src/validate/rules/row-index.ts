import { LargeMap } from "../../bytes/large-map.js";
import type { Population } from "../../model/population.js";
import { forEachRef } from "../../model/value.js";
import { type Attribute, type Entity, isKindOf } from "../../schema/types.js";

type Referrers = LargeMap<number, number[]>;

const NONE: readonly number[] = [];

/** Finds rows by their entity, and by what they refer to. Each part is built when it is first asked for. */
export class RowIndex {
  private byKeyword: Int32Array[] | undefined;
  private readonly byAttribute = new Map<Attribute, Referrers>();

  constructor(private readonly population: Population) {}

  /** The rows of some entities and their subtypes, in order. */
  rowsOf(ancestors: readonly Entity[]): Int32Array {
    const parts = this.population.keywords
      .filter(({ entity }) => entity && ancestors.some((ancestor) => isKindOf(entity, ancestor)))
      .map(({ index }) => this.rowsByKeyword[index] as Int32Array);
    const rows = new Int32Array(parts.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const part of parts) {
      rows.set(part, at);
      at += part.length;
    }
    return parts.length > 1 ? rows.sort() : rows;
  }

  /** The rows that refer to `row` by an attribute, in order, each once. */
  referrers(row: number, attribute: Attribute): readonly number[] {
    return (this.byAttribute.get(attribute) ?? this.indexAttribute(attribute)).get(row) ?? NONE;
  }

  private indexAttribute(attribute: Attribute): Referrers {
    const { population } = this;
    const referrers: Referrers = new LargeMap();
    const add = (target: number, source: number) => {
      const known = referrers.get(target);
      if (known === undefined) referrers.add(target, [source]);
      else if (known.at(-1) !== source) known.push(source);
    };
    for (const source of this.rowsOf([attribute.owner]))
      forEachRef(population.valueAtPosition(source, attribute.index), (id) => add(population.rowOf(id), source));
    this.byAttribute.set(attribute, referrers);
    return referrers;
  }

  private get rowsByKeyword(): Int32Array[] {
    if (this.byKeyword) return this.byKeyword;
    const { population } = this;
    const counts = new Int32Array(population.keywords.length);
    for (let row = 0; row < population.rows; row++) {
      const keyword = population.keywordAt(row);
      if (keyword) (counts[keyword.index] as number)++;
    }
    const parts = Array.from(counts, (count) => new Int32Array(count));
    for (let row = population.rows - 1; row >= 0; row--) {
      const keyword = population.keywordAt(row);
      if (keyword) (parts[keyword.index] as Int32Array)[--(counts[keyword.index] as number)] = row;
    }
    this.byKeyword = parts;
    return parts;
  }
}
