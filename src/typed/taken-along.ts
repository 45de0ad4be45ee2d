import { fail } from "../diagnostics/error.js";
import { subjectPosition } from "../ifc/dependence.js";
import type { Keyword } from "../model/population.js";
import type { Changes, Membership, Restoration, Store } from "../model/store/store.js";
import { forEachRef, Ref, type Value } from "../model/value.js";

interface Gone {
  row: number;
  keyword: Keyword;
  /** The styles, layers, relationships and the like that had it as their subject, by their ids. */
  ties: number[];
}

/**
 * The instances that were removed with another, and that the program may still hold: a wall's shape and placement, for
 * one. They can still be read, and using one again brings it back, with its pieces, styles and layers.
 */
export class TakenAlong {
  /** By id. */
  private readonly gone = new Map<number, Gone>();
  /** The ids of those that the program itself removed. */
  private readonly final = new Set<number>();

  constructor(private readonly store: Store) {}

  /** To be called just before a removal is committed. */
  note(rows: Iterable<number>, asked: ReadonlySet<number>): void {
    const { population, index } = this.store;
    for (const row of rows) {
      const ties: number[] = [];
      if (asked.has(row)) this.final.add(population.idAt(row));
      else this.gone.set(population.idAt(row), { row, keyword: population.keywordAt(row) as Keyword, ties });
      index.some(row, (source, position) => {
        const entity = population.entityAt(source);
        if (subjectPosition(entity) === position) ties.push(population.idAt(source));
        return false;
      });
    }
  }

  /** -1 unless the instance of this id was taken along. */
  rowOf(id: number): number {
    return this.gone.get(id)?.row ?? -1;
  }

  /** The changes that bring some back. Fails if one refers to an instance that the program has removed. */
  plan(ids: Iterable<number>): Required<Pick<Changes, "restorations" | "insertions">> {
    const returning = new Set<number>();
    for (const id of ids) {
      const needed = this.neededBy(id, -1, returning);
      if (!needed) fail("foreign-instance", {}, `Part of ${this.gone.get(id)?.keyword.entity?.name} #${id}`);
      for (const one of needed) returning.add(one);
    }
    /** By the id of a tie: the subjects that return to it. */
    const rejoining = new Map<number, Ref[]>();
    const asTies = new Set<number>();
    for (const id of returning) {
      for (const tie of this.gone.get(id)?.ties ?? []) {
        if (!rejoining.get(tie)?.push(new Ref(id))) rejoining.set(tie, [new Ref(id)]);
        if (!this.gone.has(tie) || returning.has(tie)) continue;
        const needed = this.neededBy(tie, subjectPosition(this.gone.get(tie)?.keyword.entity), returning);
        // A relationship does not bring another object back.
        if (!needed || [...needed].some((one) => this.isObject(one))) continue;
        for (const one of needed) returning.add(one);
        asTies.add(tie);
      }
    }
    return {
      restorations: Array.from(returning, (id) =>
        this.restorationOf(id, asTies.has(id) ? rejoining.get(id) : undefined),
      ),
      insertions: [...rejoining].flatMap(([tie, members]) => this.rejoined(this.store.rowOf(tie), members)),
    };
  }

  /** To be called after such changes are committed. */
  forget(restorations: readonly Restoration[]): void {
    for (const { row } of restorations) this.gone.delete(this.store.population.idAt(row));
  }

  /** An instance and all that it leads to among those gone. Undefined if one of them cannot come back. */
  private neededBy(start: number, skipped: number, known: ReadonlySet<number>): Set<number> | undefined {
    const needed = new Set([start]);
    let isWhole = true;
    for (const id of needed) {
      const values = this.store.valuesAt(this.rowOf(id)).filter((_, position) => id !== start || position !== skipped);
      forEachRef(values, (target) => {
        if (this.final.has(target)) isWhole = false;
        else if (this.gone.has(target) && !known.has(target)) needed.add(target);
      });
    }
    return isWhole ? needed : undefined;
  }

  private isObject(id: number): boolean {
    return this.gone.get(id)?.keyword.entity?.lineage.some(({ name }) => name === "IfcObjectDefinition") === true;
  }

  /** A tie comes back with only the subjects that do. */
  private restorationOf(id: number, subjects: Value[] | undefined): Restoration {
    const { row, keyword } = this.gone.get(id) as Gone;
    const values = this.store.valuesAt(row);
    const at = subjectPosition(keyword.entity);
    if (subjects && Array.isArray(values[at])) values[at] = subjects;
    return { row, keyword, values };
  }

  private rejoined(row: number, members: Ref[]): Membership[] {
    const entity = this.store.entityAt(row);
    const position = subjectPosition(entity);
    if (entity?.attributes[position]?.base.kind !== "aggregate") return [];
    return members.map(({ id }) => ({ row, position, id }));
  }
}
