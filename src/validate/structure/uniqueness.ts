import { IdIndex } from "../../bytes/id-index.js";
import { LargeMap } from "../../bytes/large-map.js";
import type { Collector } from "../../diagnostics/collector.js";
import { type Cursor, Tag } from "../../model/cursor.js";
import { describeRow } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { keyOf } from "../../model/value.js";
import type { Attribute, Entity } from "../../schema/types.js";

interface Rule {
  name: string;
  attributes: Attribute[];
  /** The first row with each hash, for the rows that have one. */
  byHash: IdIndex;
  /** The first row with each key, for all other rows, and those whose hash another key had first. */
  byKey: LargeMap<string, number>;
}

/** Checks UNIQUE rules. An instance with an unset or faulty value among a rule's attributes passes it. */
export class UniquenessChecker {
  /** By entity, inherited rules included. */
  private readonly rules: Rule[][];
  private readonly cursor: Cursor;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {
    const { schema, tape } = sourceMap.population;
    const own = schema.entities.map(({ name, unique }) =>
      unique.map(({ label, attributes }) => ({
        name: `${name}.${label}`,
        attributes,
        byHash: new IdIndex(),
        byKey: new LargeMap<string, number>(),
      })),
    );
    this.rules = schema.entities.map(({ lineage }) => lineage.flatMap(({ index }) => own[index] as Rule[]));
    this.cursor = tape.cursor();
  }

  check(row: number, entity: Entity): void {
    const rules = this.rules[entity.index] as Rule[];
    for (let i = 0; i < rules.length; i++) {
      const first = this.earlierRow(row, rules[i] as Rule);
      if (first !== undefined) this.report(row, rules[i] as Rule, first);
    }
  }

  /** The first row with the same values. If there is none, this row becomes it. */
  private earlierRow(row: number, { attributes, byHash, byKey }: Rule): number | undefined {
    const hash = this.hashOf(row, attributes);
    const holder = hash === undefined ? -1 : byHash.get(hash);
    if (hash !== undefined && holder < 0) {
      byHash.add(hash, row);
      return undefined;
    }
    const key = this.keyAt(row, attributes);
    if (key === undefined) return undefined;
    if (holder >= 0 && this.keyAt(holder, attributes) === key) return holder;
    const first = byKey.get(key);
    if (first === undefined) byKey.add(key, row);
    return first;
  }

  /** Only for a GlobalId or the like, an ASCII string that leads its record. That keeps millions off the heap. */
  private hashOf(row: number, attributes: Attribute[]): number | undefined {
    const cursor = this.cursor.seek(this.sourceMap.population.addressAt(row));
    if (attributes.length !== 1 || attributes[0]?.index !== 0 || cursor.tag() !== Tag.ASCII) return undefined;
    const length = cursor.int();
    const { bytes, at } = cursor;
    let hash = 0;
    for (let i = at; i < at + length; i++) hash = Math.imul(hash ^ (bytes[i] as number), 0x01000193);
    return hash >>> 2;
  }

  private keyAt(row: number, attributes: Attribute[]): string | undefined {
    const parts = attributes.map(({ index }) => this.sourceMap.population.valueAtPosition(row, index) ?? null);
    return parts.includes(null) ? undefined : keyOf(parts);
  }

  private report(row: number, { name, attributes }: Rule, first: number): void {
    const { sourceMap, collector } = this;
    const names = attributes.map((attribute) => attribute.name);
    if (names.some((attribute) => collector.isFaulty(row, attribute))) return;
    const site = sourceMap.placeOfBreach(name, row, attributes[0]);
    const other = describeRow(sourceMap, first);
    if (names[0] === "GlobalId" && site.globalId) collector.report("duplicate-global-id", site, site.globalId, other);
    else collector.report("not-unique", site, names.join(" with "), name, other);
  }
}
