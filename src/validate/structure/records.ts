import type { Collector } from "../../diagnostics/collector.js";
import { describeConcreteSubtypes } from "../../model/describe.js";
import type { Keyword } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef, type Value } from "../../model/value.js";
import { schemasWithEntity } from "../../schema/entity-schemas.js";
import type { Attribute, Entity } from "../../schema/types.js";
import { hintForCount } from "./hints.js";
import { likeliestPairs } from "./miscounted.js";
import { PlainValues } from "./plain-values.js";
import { ValueChecker } from "./values.js";

/** Checks each record on its own: its entity, the number of its values, and their types. */
export class RecordChecker {
  private plain: PlainValues | undefined;
  private readonly values: ValueChecker;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {
    this.values = new ValueChecker(sourceMap, collector);
  }

  /** False if it cannot be told which attribute each value is of. */
  check(row: number, keyword: Keyword): boolean {
    this.plain ??= new PlainValues(this.sourceMap.population);
    return this.plain.passes(row, keyword) || this.checkInFull(row, keyword);
  }

  /** As `check`, without the fast path, which is not worth setting up for a few rows. */
  checkInFull(row: number, { entity, name }: Keyword): boolean {
    const { sourceMap, collector } = this;
    const { population } = sourceMap;
    if (!entity) {
      const { schema } = population;
      collector.report(
        "unknown-entity",
        sourceMap.placeOf(row),
        name,
        schema.name,
        schema.entityNames,
        schemasWithEntity(name),
      );
      if (collector.ignores("unknown-entity")) this.checkInPart(row, population.valuesAt(row), []);
      return false;
    }
    if (entity.abstract)
      collector.report("abstract-entity", sourceMap.placeOf(row), entity.name, describeConcreteSubtypes(entity));
    const values = population.valuesAt(row);
    const { attributes } = entity;
    if (values.length !== attributes.length) {
      const found = values.length;
      // With a value missing or added, the others may be out of place, and their faults would only be noise.
      collector.report(
        "attribute-count",
        sourceMap.placeOf(row),
        entity.name,
        found,
        attributes.length,
        attributes,
        () => hintForCount(population.schema, entity, found),
      );
      if (collector.ignores("attribute-count"))
        this.checkInPart(row, values, likeliestPairs(entity, values, population));
      return false;
    }
    for (let i = 0; i < values.length; i++)
      this.values.check(row, entity, attributes[i] as Attribute, values[i] as Value);
    return true;
  }

  /** For a record whose own fault is ignored: the values that have a likely attribute, and all other references. */
  private checkInPart(row: number, values: Value[], pairs: [Attribute, Value][]): void {
    const { sourceMap, collector } = this;
    const { population } = sourceMap;
    collector.unchecked.add("structure", row);
    const seen = new Set<number>();
    for (const [attribute, value] of pairs) {
      this.values.check(row, population.entityAt(row) as Entity, attribute, value);
      forEachRef(value, (id) => seen.add(id));
    }
    forEachRef(values, (id) => {
      if (population.rowOf(id) >= 0 || seen.size === seen.add(id).size) return;
      const site = { ...sourceMap.placeOf(row), follows: sourceMap.unread?.missing.has(id) };
      collector.report("dangling-reference", site, population.nameAt(row), sourceMap.label(id) ?? "");
    });
  }
}
