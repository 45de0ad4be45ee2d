import type { Collector } from "../../diagnostics/collector.js";
import { describeBounds } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef, type Value } from "../../model/value.js";
import { type Entity, type Inverse, isKindOf } from "../../schema/types.js";

const MOST = 255;

/** Counts the references behind each inverse attribute that has bounds, and then checks the counts. */
export class InverseCounter {
  private readonly bounded: Inverse[];
  /** By entity: the bounded inverses that its attributes feed, and those that it has. */
  private readonly fed: (Inverse[] | undefined)[];
  private readonly owned: (Inverse[] | undefined)[];
  private readonly counts = new Map<Inverse, Uint8Array>();

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {
    const { entities } = sourceMap.population.schema;
    this.bounded = entities.flatMap((entity) =>
      entity.inverses.filter((inverse) => inverse.owner === entity && isBounded(inverse)),
    );
    this.fed = entities.map(() => undefined);
    this.owned = entities.map(() => undefined);
  }

  count(entity: Entity, values: Value[]): void {
    const { sourceMap } = this;
    const { population } = sourceMap;
    this.fed[entity.index] ??= this.bounded.filter((inverse) => isKindOf(entity, inverse.entity));
    for (const inverse of this.fed[entity.index] as Inverse[]) {
      const value = values[inverse.attribute.index];
      const targets = new Set<number>();
      forEachRef(value, (id) => targets.add(population.rowOf(id)));
      const counts = this.counts.get(inverse) ?? new Uint8Array(population.rows);
      this.counts.set(inverse, counts);
      for (const target of targets) if (target >= 0) counts[target] = Math.min((counts[target] as number) + 1, MOST);
    }
  }

  /** After every instance is counted. */
  check(row: number, entity: Entity): void {
    this.owned[entity.index] ??= entity.inverses.filter((inverse) => inverse.min > 0 || this.counts.has(inverse));
    for (const inverse of this.owned[entity.index] as Inverse[]) {
      const count = this.counts.get(inverse)?.[row] ?? 0;
      if (count >= inverse.min && count <= inverse.max) continue;
      this.collector.report(
        "inverse-cardinality",
        () => this.sourceMap.placeOf(row, inverse),
        `${entity.name}.${inverse.name}`,
        `${count === MOST ? `${MOST} or more` : count} ${inverse.entity.name}`,
        inverse.attribute.name,
        describeBounds(inverse.min, inverse.max),
      );
    }
  }
}

function isBounded({ min, max }: Inverse): boolean {
  return min > 0 || max < MOST;
}
