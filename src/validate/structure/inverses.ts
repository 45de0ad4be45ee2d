import type { Collector } from "../../diagnostics/collector.js";
import type { Cursor } from "../../model/cursor.js";
import { describeId } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { type Entity, type Inverse, isKindOf } from "../../schema/types.js";

const MOST = 255;
/** How many of an instance's referrers a finding names. */
const NAMED = 3;

/** An instance with too many or too few referrers. */
interface Fault {
  row: number;
  inverse: Inverse;
  count: number;
}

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
    const faults: Fault[] = [];
    for (let row = 0; row < population.rows; row++) {
      const keyword = population.keywordAt(row);
      if (!keyword) continue;
      const inverses = owned[keyword.index] as Inverse[];
      for (let i = 0; i < inverses.length; i++) {
        const inverse = inverses[i] as Inverse;
        const count = this.counts.get(inverse)?.[row] ?? 0;
        if (count > inverse.max || (count < inverse.min && !this.isExcused(row))) faults.push({ row, inverse, count });
        else if (count < inverse.min) this.collector.unchecked.add("structure", row);
      }
    }
    const referrers = this.firstReferrers(faults.filter(({ count }) => count > 0));
    for (const fault of faults) this.report(fault, referrers.get(fault.inverse)?.get(fault.row) ?? []);
  }

  private countFor(inverse: Inverse, row: number): void {
    const counts = this.counts.get(inverse) ?? new Uint8Array(this.sourceMap.population.rows);
    this.counts.set(inverse, counts);
    this.forEachTarget(row, inverse, (target) => {
      counts[target] = Math.min((counts[target] as number) + 1, MOST);
    });
  }

  /** Visits once each row that `row` refers to by the attribute behind an inverse. */
  private forEachTarget(row: number, { attribute }: Inverse, visit: (target: number) => void): void {
    const { lastPass } = this;
    const { population } = this.sourceMap;
    const pass = ++this.passes;
    this.cursor.seek(population.addressAt(row)).forEachRef((id, position) => {
      const target = position === attribute.index ? population.rowOf(id) : -1;
      if (target < 0 || lastPass[target] === pass) return;
      lastPass[target] = pass;
      visit(target);
    });
  }

  private isExcused(row: number): boolean {
    const id = this.sourceMap.population.idAt(row);
    return this.excused.has(id) || this.sourceMap.unread?.orphans.has(id) === true;
  }

  /** By inverse and then by row. Counting keeps no referrers, so this takes a second pass. */
  private firstReferrers(faults: Fault[]): Map<Inverse, Map<number, number[]>> {
    const { population } = this.sourceMap;
    const referrers = new Map<Inverse, Map<number, number[]>>();
    for (const { row, inverse } of faults) referrers.set(inverse, (referrers.get(inverse) ?? new Map()).set(row, []));
    for (let row = 0; referrers.size > 0 && row < population.rows; row++) {
      for (const inverse of this.fed[population.entityAt(row)?.index ?? -1] ?? []) {
        const wanted = referrers.get(inverse);
        if (!wanted) continue;
        this.forEachTarget(row, inverse, (target) => {
          const rows = wanted.get(target);
          if (rows && rows.length < NAMED) rows.push(row);
        });
      }
    }
    return referrers;
  }

  private report({ row, inverse, count }: Fault, referrers: number[]): void {
    const { sourceMap } = this;
    const names = referrers.map((referrer) => describeId(sourceMap, referrer));
    this.collector.report(
      "inverse-cardinality",
      sourceMap.placeOf(row, inverse),
      sourceMap.population.nameAt(row),
      {
        name: inverse.name,
        by: inverse.entity.name,
        attribute: inverse.attribute.name,
        min: inverse.min,
        max: inverse.max,
      },
      count === MOST ? `${MOST} or more` : String(count),
      count > NAMED ? [...names, "…"] : names,
    );
  }
}

function isBounded({ min, max }: Inverse): boolean {
  return min > 0 || max < MOST;
}
