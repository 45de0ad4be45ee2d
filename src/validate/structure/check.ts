import type { Collector } from "../../diagnostics/collector.js";
import { describeConcreteSubtypes } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import type { Value } from "../../model/value.js";
import type { Attribute, Entity } from "../../schema/types.js";
import { checkHeader } from "./header.js";
import { InverseCounter } from "./inverses.js";
import { UniquenessChecker } from "./uniqueness.js";
import { ValueChecker } from "./values.js";

const ROWS_PER_STEP = 16384;

/** Checks a population against its schema's declarations. Yields the number of rows done, now and then. */
export function* checkStructure(sourceMap: SourceMap, collector: Collector): Generator<number> {
  const { population } = sourceMap;
  checkHeader(sourceMap, collector);
  const checker = new InstanceChecker(sourceMap, collector);
  for (let row = 0; row < population.rows; row += ROWS_PER_STEP) {
    yield row;
    for (let at = row; at < Math.min(row + ROWS_PER_STEP, population.rows); at++) checker.check(at);
  }
  checker.finish();
}

class InstanceChecker {
  private readonly values: ValueChecker;
  private readonly inverses: InverseCounter;
  private readonly uniqueness: UniquenessChecker;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {
    this.values = new ValueChecker(sourceMap, collector);
    this.inverses = new InverseCounter(sourceMap, collector);
    this.uniqueness = new UniquenessChecker(sourceMap, collector);
  }

  check(row: number): void {
    const keyword = this.sourceMap.population.keywordAt(row);
    if (!keyword) return;
    const { entity } = keyword;
    const values = this.sourceMap.population.valuesAt(row);
    if (!entity || entity.abstract || values.length !== entity.attributes.length)
      this.reportRecord(row, entity, values);
    if (!entity) return;
    // With a value missing or added, the others may be out of place, and their faults would only be noise.
    if (values.length === entity.attributes.length) {
      for (let i = 0; i < values.length; i++)
        this.values.check(row, entity, entity.attributes[i] as Attribute, values[i] as Value);
    }
    this.inverses.count(entity, values);
    this.uniqueness.check(row, entity, values);
  }

  finish(): void {
    for (let row = 0; row < this.sourceMap.population.rows; row++) {
      const entity = this.sourceMap.population.entityAt(row);
      if (entity) this.inverses.check(row, entity);
    }
  }

  private reportRecord(row: number, entity: Entity | undefined, values: Value[]): void {
    const { sourceMap, collector } = this;
    const { population } = sourceMap;
    const { schema } = population;
    const place = () => sourceMap.placeOf(row);
    if (!entity) {
      collector.report("unknown-entity", place, population.nameAt(row), schema.name, schema.entityNames);
      return;
    }
    if (entity.abstract) collector.report("abstract-entity", place, entity.name, describeConcreteSubtypes(entity));
    if (values.length !== entity.attributes.length)
      collector.report("attribute-count", place, entity.name, values.length, entity.attributes.length);
  }
}
