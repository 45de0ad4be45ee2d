import { isAttachment, parallelListOf, tieOf } from "../ifc/dependence.js";
import type { Population } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";
import { Store } from "../model/store/store.js";
import { forEachRef, Ref, Typed, type Value } from "../model/value.js";
import type { ReferrerIndex } from "../model/view/referrer-index.js";
import { baseOf, type Type } from "../schema/types.js";
import type { Ledger } from "./ledger.js";
import { type Carried, LOST } from "./step.js";

/** Why an instance goes. Only `dropped` is a loss. */
export type Fate = "merged" | "redundant" | "dropped";

/** Removes the instances that a step has no place for, and whatever cannot exist without them. */
export class Sweep {
  private readonly population: Population;
  private isReferredTo = false;

  /** The rows in `fates` still have the records of `before`; all others are in the target schema. */
  constructor(
    private readonly sourceMap: SourceMap,
    private readonly before: Population,
    private readonly fates: Map<number, Fate>,
    private readonly ledger: Ledger,
  ) {
    this.population = sourceMap.population;
  }

  /** Only a faulty record can still refer to a merged instance. It gets that instance's value, and so keeps its data. */
  resolveStrays(fold: (row: number, owner: number) => Carried): void {
    const { population, fates } = this;
    if (fates.size === 0) return;
    const marks = new Uint8Array(population.rows);
    for (const row of fates.keys()) marks[row] = 1;
    const cursor = population.tape.cursor();
    let found = false;
    const look = (id: number) => {
      if (marks[population.rowOf(id)] === 1) found = true;
    };
    for (let row = 0; row < marks.length; row++) {
      if (marks[row] === 1 || !population.keywordAt(row)) continue;
      found = false;
      cursor.seek(population.addressAt(row)).forEachRef(look);
      if (!found) continue;
      this.isReferredTo = true;
      const resolve = (value: Value): Value => {
        if (Array.isArray(value))
          return value.flatMap((item) => (item instanceof Ref ? resolve(item) : [resolve(item)]));
        const target = value instanceof Ref ? population.rowOf(value.id) : -1;
        const result = fates.get(target) === "merged" ? fold(target, row) : LOST;
        return result === LOST ? value : result;
      };
      population.replace(row, population.valuesAt(row).map(resolve));
    }
  }

  removeAll(): void {
    const { population, fates } = this;
    const firsts = new Set(fates.keys());
    if (this.isReferredTo || [...fates.values()].includes("dropped")) {
      const { index } = new Store(this.sourceMap);
      for (let wave = [...firsts]; wave.length > 0; ) {
        const referrers = new Set(wave.flatMap((row) => index.referrers(row)));
        wave = [
          ...[...referrers].filter((row) => !fates.has(row) && !this.detach(row)),
          ...wave.flatMap((row) => this.orphansOf(row, firsts.has(row) ? this.before : population, index)),
        ];
      }
    }
    for (const row of fates.keys()) population.remove(row);
  }

  /** Takes the references to what goes out of a record. False if the instance has to go too. */
  private detach(row: number): boolean {
    const { population } = this;
    const entity = population.entityAt(row);
    const values = population.valuesAt(row);
    const attributes = entity?.attributes.length === values.length ? entity.attributes : [];
    // In a shape, a list with an item missing would be another shape.
    const isShape = entity?.lineage[0]?.name === "IfcRepresentationItem";
    const cuts: { attribute: string; cause: number }[] = [];
    for (const [i, value] of values.entries()) {
      const cause = this.causeIn(value);
      if (cause < 0) continue;
      const attribute = attributes[i];
      const isOrdered = isShape || parallelListOf(attribute) !== undefined;
      const rest = this.without(value, attribute?.type, isOrdered);
      const losesSubject = tieOf(entity)?.kind === "belongs" && isAttachment(entity, attribute);
      if (rest === LOST && (attribute?.optional === false || losesSubject)) {
        this.follow(row, cause);
        return false;
      }
      values[i] = rest === LOST ? null : rest;
      cuts.push({ attribute: attribute?.name ?? String(i + 1), cause });
    }
    for (const { attribute, cause } of cuts)
      if (this.fates.get(cause) !== "redundant") this.ledger.dropDependent(this.sourceMap, row, attribute, cause);
    if (cuts.length > 0) population.replace(row, values);
    return true;
  }

  /** A row that goes and that the value refers to, a real loss if there is one; -1 if none. */
  private causeIn(value: Value): number {
    let cause = -1;
    forEachRef(value, (id) => {
      const row = this.population.rowOf(id);
      if (this.fates.has(row) && (cause < 0 || this.fates.get(cause) === "redundant")) cause = row;
    });
    return cause;
  }

  private without(value: Value, type: Type | undefined, isOrdered: boolean): Carried {
    if (value instanceof Ref) return this.fates.has(this.population.rowOf(value.id)) ? LOST : value;
    if (value instanceof Typed) {
      const inner = this.without(value.value, this.population.schema.valueType(value.type), isOrdered);
      return inner === LOST ? LOST : new Typed(value.type, inner);
    }
    if (!Array.isArray(value)) return value;
    const base = type && baseOf(type);
    const list = base?.kind === "aggregate" ? base : undefined;
    const rest = value.map((item) => this.without(item, list?.item, isOrdered)).filter((item) => item !== LOST);
    if (rest.length === value.length || !list) return rest;
    return rest.length < list.min || (isOrdered && list.collection !== "set") ? LOST : rest;
  }

  /** Marks and gives the instances that exist only as the targets of a row that goes, such as a product's shape. */
  private orphansOf(row: number, layout: Population, index: ReferrerIndex): number[] {
    const { population, fates } = this;
    const orphans: number[] = [];
    layout.valuesAt(row).forEach((value, i) => {
      const name = layout.entityAt(row)?.attributes[i]?.name;
      forEachRef(value, (id) => {
        const target = population.rowOf(id);
        const needs = population.entityAt(target)?.inverses.find((one) => one.min > 0 && one.attribute.name === name);
        if (!needs || fates.has(target) || index.members(target, needs).some((member) => !fates.has(member))) return;
        this.follow(target, row);
        orphans.push(target);
      });
    });
    return orphans;
  }

  private follow(row: number, cause: number): void {
    const redundant = this.fates.get(cause) === "redundant";
    this.fates.set(row, redundant ? "redundant" : "dropped");
    if (redundant) this.ledger.count("redundant", this.population.nameAt(row));
    else this.ledger.dropDependent(this.sourceMap, row, undefined, cause);
  }
}
