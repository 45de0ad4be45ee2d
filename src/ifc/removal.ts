import { fail } from "../diagnostics/error.js";
import { describeRow } from "../model/describe.js";
import { Cut } from "../model/store/bounds.js";
import type { Store } from "../model/store/store.js";
import { forEachRef } from "../model/value.js";
import type { Attribute, Inverse } from "../schema/types.js";
import { isDecoration, isRelationship, isShape, isShapePart, isSide } from "./dependence.js";
import { meets, type Need, needsOf } from "./needs.js";

/** All that removing one row entails. Planning changes nothing, and fails if an instance that stays needs what goes. */
export class Removal {
  /** The first row, and then those that go with it. */
  readonly removals: Set<number>;
  /** By row and position. */
  readonly cuts = new Map<number, Map<number, Cut>>();
  /** For a part of a shape that stays so far, the row that was last found to use it. */
  private readonly users = new Map<number, number>();
  /** The rows that are left with a need, unless they go too. */
  private readonly stranded = new Map<number, Need>();

  constructor(
    private readonly store: Store,
    private readonly first: number,
  ) {
    this.removals = new Set([first]);
    for (const row of this.removals) {
      this.cutReferences(row);
      this.releaseTargets(row);
    }
    for (const row of this.removals) this.cuts.delete(row);
    for (const [row, cuts] of this.cuts) for (const cut of cuts.values()) this.checkCut(row, cut);
    for (const [row, { inverses }] of this.stranded) if (!this.removals.has(row)) this.refuse(first, row, inverses[0]);
  }

  /** A relationship that loses a side goes too, and so does a style or layer that loses its last shape. */
  private cutReferences(row: number): void {
    const { store } = this;
    const id = store.population.idAt(row);
    store.index.some(row, (referrer, position) => {
      if (this.removals.has(referrer)) return false;
      const cut = this.cutOf(referrer, position);
      cut.add(id);
      const goes = isDecoration(cut.attribute)
        ? cut.empties
        : !cut.fits && isSide(store, referrer, cut.attribute as Attribute, row);
      if (goes) this.removals.add(referrer);
      return false;
    });
  }

  private cutOf(row: number, position: number): Cut {
    const { population, records } = this.store;
    const cuts = this.cuts.get(row) ?? new Map<number, Cut>();
    const attribute = population.entityAt(row)?.attributes[position];
    const cut =
      cuts.get(position) ??
      new Cut(population.schema, attribute, records.tally(row, position), () => records.get(row, position));
    this.cuts.set(row, cuts.set(position, cut));
    return cut;
  }

  /** What a row refers to goes too if only that row held it. */
  private releaseTargets(row: number): void {
    const { store, removals } = this;
    const entity = store.entityAt(row);
    const dismantled = row !== this.first || isShape(store, row);
    store.records.all(row).forEach((value, position) => {
      forEachRef(value, (id) => {
        const target = store.rowOf(id);
        if (target < 0 || removals.has(target)) return;
        for (const need of needsOf(store.entityAt(target))) {
          if (!meets(need, entity, entity?.attributes[position]) || this.isMet(need, target)) continue;
          if (need.owned) removals.add(target);
          // A program that removes the very relationship is about to give the instance another.
          else if (row !== this.first) this.stranded.set(target, need);
        }
        if (dismantled && isShapePart(store, target) && !this.isUsed(target)) removals.add(target);
      });
    });
  }

  private isMet(need: Need, row: number): boolean {
    const { store, removals } = this;
    return store.index.some(row, (source, position) => {
      const entity = store.entityAt(source);
      return !removals.has(source) && meets(need, entity, entity?.attributes[position]);
    });
  }

  /** Whether a row that stays refers to this one, other than to give it a style or layer. */
  private isUsed(row: number): boolean {
    const { store, removals, users } = this;
    const known = users.get(row);
    // Many parts of one shape may share a point with another shape. Each need not search past all the others.
    if (known !== undefined && !removals.has(known)) return true;
    return store.index.some(row, (source, position) => {
      if (removals.has(source) || isDecoration(store.entityAt(source)?.attributes[position])) return false;
      users.set(row, source);
      return true;
    });
  }

  /** An instance may lose what the program asked to remove, but nothing else: a placement would move, for one. */
  private checkCut(row: number, { ids, fits, attribute }: Cut): void {
    const { store } = this;
    const adapts = isDecoration(attribute) || isRelationship(store.entityAt(row));
    for (const id of ids) {
      const lost = store.rowOf(id);
      if (!fits || (!adapts && lost !== this.first && !isRelationship(store.entityAt(lost))))
        this.refuse(lost, row, attribute);
    }
  }

  private refuse(lost: number, referrer: number, member: Attribute | Inverse | undefined): never {
    const { sourceMap } = this.store;
    fail(
      "still-required",
      sourceMap.placeOf(referrer, member),
      describeRow(sourceMap, this.first),
      this.describe(referrer),
      member?.name ?? "one of its values",
      lost === this.first ? undefined : this.describe(lost),
    );
  }

  /** A program knows a placement by what it places. */
  private describe(row: number): string {
    const { store } = this;
    const product = store.at(row)?.ref("PlacesObject");
    const own = describeRow(store.sourceMap, row);
    return product ? `${own} of ${product}` : own;
  }
}
