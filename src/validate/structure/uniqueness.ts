import { LargeMap } from "../../bytes/large-map.js";
import type { Collector } from "../../diagnostics/collector.js";
import { describeRow } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { keyOf } from "../../model/value.js";
import type { Attribute, Entity } from "../../schema/types.js";

interface Rule {
  name: string;
  attributes: Attribute[];
  firstRows: LargeMap<string, number>;
}

/** Checks UNIQUE rules. An instance with an unset or faulty value among a rule's attributes passes it. */
export class UniquenessChecker {
  /** By entity, inherited rules included. */
  private readonly rules: Rule[][];

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {
    const { entities } = sourceMap.population.schema;
    const own = entities.map(({ name, unique }) =>
      unique.map(({ label, attributes }) => ({
        name: `${name}.${label}`,
        attributes,
        firstRows: new LargeMap<string, number>(),
      })),
    );
    this.rules = entities.map(({ lineage }) => lineage.flatMap(({ index }) => own[index] as Rule[]));
  }

  check(row: number, entity: Entity): void {
    const rules = this.rules[entity.index] as Rule[];
    if (rules.length > 0) this.checkRules(row, rules);
  }

  private checkRules(row: number, rules: Rule[]): void {
    const { population } = this.sourceMap;
    for (const { name, attributes, firstRows } of rules) {
      const parts = attributes.map(({ index }) => population.valueAtPosition(row, index) ?? null);
      if (parts.includes(null)) continue;
      const text = parts.length === 1 && typeof parts[0] === "string" ? parts[0] : undefined;
      const key = text ?? keyOf(parts);
      const first = firstRows.get(key);
      if (first === undefined) {
        firstRows.add(key, row);
        continue;
      }
      if (attributes.some((attribute) => this.collector.isFaulty(row, attribute.name))) continue;
      const place = { ...this.sourceMap.placeOf(row, attributes[0]), rule: name };
      const other = describeRow(this.sourceMap, first);
      if (attributes[0]?.name === "GlobalId" && text) this.collector.report("duplicate-global-id", place, text, other);
      else
        this.collector.report(
          "not-unique",
          place,
          attributes.map((attribute) => attribute.name).join(" with "),
          name,
          other,
        );
    }
  }
}
