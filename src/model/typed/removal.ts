import { fail } from "../../diagnostics/error.js";
import { type Attribute, type Inverse, isKindOf } from "../../schema/types.js";
import { describeRow } from "../describe.js";
import { Cut } from "./bounds.js";
import {
  isDecoration,
  isRelationship,
  isShape,
  isShapePart,
  isSide,
  requiredInverses,
  spatialParenthood,
} from "./dependence.js";
import { placedProducts } from "./relations.js";
import type { Store } from "./store.js";

/** All that removing one row entails. Planning changes nothing, and fails if an instance that stays needs what goes. */
export class Removal {
  /** The first row, and then those that go with it. */
  readonly removals: Set<number>;
  /** By row and position. */
  readonly cuts = new Map<number, Map<number, Cut>>();
  /** For a row that stays so far, the row that was last found to hold it. */
  private readonly holders = new Map<number, number>();

  constructor(
    private readonly store: Store,
    private readonly first: number,
  ) {
    this.removals = new Set([first]);
    const released: [target: number, by: number][] = [];
    for (const row of this.removals) {
      this.cutReferences(row);
      for (const target of store.targetsOf(row)) {
        if (this.removals.has(target)) continue;
        if (this.cannotStay(target, row)) this.removals.add(target);
        else if (row !== first) released.push([target, row]);
      }
    }
    for (const row of this.removals) this.cuts.delete(row);
    for (const [row, cuts] of this.cuts) for (const cut of cuts.values()) this.checkCut(row, cut);
    for (const [target, by] of released) this.checkParenthood(target, by);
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

  /** Whether a row goes because `user`, which refers to it, does. */
  private cannotStay(row: number, user: number): boolean {
    const { store } = this;
    for (const inverse of requiredInverses(store.entityAt(row)))
      if (this.feeds(user, inverse) && !this.isHeld(row, (source, by) => this.feeds(source, inverse, by))) return true;
    const dismantled = user !== this.first || isShape(store, user);
    return dismantled && isShapePart(store, row) && !this.isHeld(row, (_, by) => !isDecoration(by));
  }

  private feeds(source: number, inverse: Inverse, by: Attribute | undefined = inverse.attribute): boolean {
    const entity = this.store.entityAt(source);
    return entity !== undefined && by === inverse.attribute && isKindOf(entity, inverse.entity);
  }

  /** Whether a row that stays refers to this one in a way that counts. */
  private isHeld(row: number, counts: (source: number, by: Attribute | undefined) => boolean): boolean {
    const { store, removals, holders } = this;
    const known = holders.get(row);
    // Many parts of one shape may share a point with another shape. Each need not search past all the others.
    if (known !== undefined && !removals.has(known) && requiredInverses(store.entityAt(row)).length === 0) return true;
    return store.index.some(row, (source, position) => {
      if (removals.has(source) || !counts(source, store.entityAt(source)?.attributes[position])) return false;
      holders.set(row, source);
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

  /** A building does not go with its site, and cannot stay without it. */
  private checkParenthood(row: number, relationship: number): void {
    const { store } = this;
    const inverse = this.removals.has(row) ? undefined : spatialParenthood(store, row);
    const members = inverse ? store.index.members(row, inverse) : [];
    if (members.includes(relationship) && members.every((member) => this.removals.has(member)))
      this.refuse(this.first, row, inverse);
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
    const [product] = placedProducts(store, row);
    const own = describeRow(store.sourceMap, row);
    return product === undefined ? own : `${own} of ${describeRow(store.sourceMap, product)}`;
  }
}
