import type { Collector } from "../../diagnostics/collector.js";
import type { Cursor } from "../../model/cursor.js";
import { describeBounds } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { type Entity, type Inverse, isKindOf } from "../../schema/types.js";

const MOST = 255;

/** Counts the references behind each inverse attribute that has bounds, and then checks the counts. */
export class InverseCounter {
  private readonly bounded: Inverse[];
  /** By entity: the bounded inverses that its attributes feed. */
  private readonly fed: (Inverse[] | undefined)[];
  private readonly counts = new Map<Inverse, Uint8Array>();
  /** For each row, the last pass over a record that counted it, so that a repeated item counts once. */
  private readonly lastPass: Int32Array;
  private passes = 0;
  /** The ids that a record refers to by an attribute that is not known. */
  private readonly excused = new Set<number>();
  private readonly cursor: Cursor;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {
    const { population } = sourceMap;
    const { entities } = population.schema;
    this.bounded = entities.flatMap((entity) =>
      entity.inverses.filter((inverse) => inverse.owner === entity && isBounded(inverse)),
    );
    this.fed = entities.map(() => undefined);
    this.lastPass = new Int32Array(population.rows);
    this.cursor = population.tape.cursor();
  }

  count(row: number, entity: Entity): void {
    this.fed[entity.index] ??= this.bounded.filter((inverse) => isKindOf(entity, inverse.entity));
    const fed = this.fed[entity.index] as Inverse[];
    for (let i = 0; i < fed.length; i++) this.countFor(fed[i] as Inverse, row);
  }

  /** For a record whose fault is reported. Any instance that it refers to may lack a referrer because of that. */
  excuseTargets(row: number): void {
    const { population } = this.sourceMap;
    this.cursor.seek(population.addressAt(row)).forEachRef((id) => {
      if (population.entityAt(population.rowOf(id))?.inverses.some(({ min }) => min > 0)) this.excused.add(id);
    });
  }

  /** After every instance is counted. */
  check(): void {
    const { population } = this.sourceMap;
    const owned = population.keywords.map(
      ({ entity }) => entity?.inverses.filter((inverse) => inverse.min > 0 || this.counts.has(inverse)) ?? [],
    );
    for (let row = 0; row < population.rows; row++) {
      const keyword = population.keywordAt(row);
      if (!keyword) continue;
      const inverses = owned[keyword.index] as Inverse[];
      for (let i = 0; i < inverses.length; i++) this.checkOne(row, inverses[i] as Inverse);
    }
  }

  private countFor(inverse: Inverse, row: number): void {
    const { lastPass } = this;
    const { population } = this.sourceMap;
    const counts = this.counts.get(inverse) ?? new Uint8Array(population.rows);
    this.counts.set(inverse, counts);
    const pass = ++this.passes;
    this.cursor.seek(population.addressAt(row)).forEachRef((id, position) => {
      const target = position === inverse.attribute.index ? population.rowOf(id) : -1;
      if (target < 0 || lastPass[target] === pass) return;
      lastPass[target] = pass;
      counts[target] = Math.min((counts[target] as number) + 1, MOST);
    });
  }

  private checkOne(row: number, inverse: Inverse): void {
    const count = this.counts.get(inverse)?.[row] ?? 0;
    if (count >= inverse.min && count <= inverse.max) return;
    const { sourceMap } = this;
    const id = sourceMap.population.idAt(row);
    if (count < inverse.min && (this.excused.has(id) || sourceMap.unread?.orphans.has(id))) return;
    this.collector.report(
      "inverse-cardinality",
      sourceMap.placeOf(row, inverse),
      `${sourceMap.population.nameAt(row)}.${inverse.name}`,
      `${count === MOST ? `${MOST} or more` : count} ${inverse.entity.name}`,
      inverse.attribute.name,
      describeBounds(inverse.min, inverse.max),
    );
  }
}

function isBounded({ min, max }: Inverse): boolean {
  return min > 0 || max < MOST;
}
