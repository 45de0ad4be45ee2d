import { fail } from "../diagnostics/error.js";
import { describeRow } from "../model/describe.js";
import { Cut } from "../model/store/bounds.js";
import type { Addition, Assignment, Changes, Store } from "../model/store/store.js";
import { forEachRef } from "../model/value.js";
import type { Attribute, Inverse } from "../schema/types.js";
import {
  goesWithWhole,
  isAttachment,
  isEnd,
  isRelationship,
  runsInParallel,
  standsAlone,
  tieOf,
} from "./dependence.js";
import { meets, type Need, needsOf } from "./needs.js";
import { containmentsFor, reanchored } from "./resettling.js";

/**
 * All that removing some rows entails, as changes for `Store.commit`. Planning changes nothing, and fails with
 * `still-required` if an instance that stays needs what goes.
 */
export class Removal implements Changes {
  /** The rows that were asked for, and then those that go with them. */
  readonly removals: Set<number>;
  /** By row and position. */
  readonly cuts = new Map<number, Map<number, Cut>>();
  /** What keeps the objects that stay where they were: new containments, and new axes for placements. */
  readonly additions: Addition[] = [];
  readonly assignments: Assignment[] = [];

  /** For each row that goes, the one that was asked for and takes it along. */
  private readonly causes = new Map<number, number>();
  /** For a piece that stays so far, the row that was last found to use it. */
  private readonly users = new Map<number, number>();
  /** The rows that are left with a need, unless they go too, and the row that met it. */
  private readonly stranded = new Map<number, { need: Need; lost: number }>();
  /** The objects whose whole or container goes. */
  private readonly displaced = new Set<number>();
  /** The placements that are relative to one that goes. They get new axes, and so no longer use their old ones. */
  private readonly restated = new Set<number>();

  constructor(
    private readonly store: Store,
    asked: Iterable<number>,
  ) {
    this.removals = new Set(asked);
    for (const row of this.removals) this.causes.set(row, row);
    for (const row of this.removals) {
      this.cutReferences(row);
      this.releaseTargets(row);
    }
    for (const row of this.removals) this.cuts.delete(row);
    for (const [row, cuts] of this.cuts) for (const cut of cuts.values()) this.checkCut(row, cut);
    for (const [row, { need, lost }] of this.stranded)
      if (!this.removals.has(row)) this.refuse(this.causes.get(lost) as number, row, need.inverses[0]);
    this.additions.push(...containmentsFor(store, this.displaced, this.removals));
  }

  private isAsked(row: number): boolean {
    return this.causes.get(row) === row;
  }

  private takeAlong(row: number, by: number): void {
    if (this.removals.has(row)) return;
    this.removals.add(row);
    this.causes.set(row, this.causes.get(by) as number);
  }

  /** A relationship that loses an end goes too, and so does a style, a layer or the like that loses its last subject. */
  private cutReferences(row: number): void {
    const { store } = this;
    const id = store.population.idAt(row);
    store.index.some(row, (referrer, position) => {
      const entity = store.entityAt(referrer);
      const attribute = entity?.attributes[position];
      if (attribute && tieOf(entity)?.whole === attribute.name) this.releaseSubjects(referrer, row);
      if (this.removals.has(referrer)) return false;
      const cut = this.cutOf(referrer, position);
      cut.add(id);
      // A side may be optional, as a space boundary's element is in IFC2X3.
      const isLost = !cut.fits || (cut.empties && attribute?.name.startsWith("Relat") === true);
      const goes = this.isAttached(referrer, attribute)
        ? cut.empties
        : isLost && isEnd(store, referrer, attribute as Attribute, row);
      if (goes) this.takeAlong(referrer, row);
      if (attribute?.name === "PlacementRelTo") this.releaseAxes(referrer, row);
      return false;
    });
  }

  private releaseAxes(placement: number, by: number): void {
    const axes = this.store.instanceAt(placement).ref("RelativePlacement");
    this.restated.add(placement);
    if (axes && !this.isUsed(axes.row)) this.takeAlong(axes.row, by);
  }

  /** A description that stands on its own, or that something uses, has more reason to exist than its subject. */
  private isAttached(row: number, by: Attribute | undefined): boolean {
    const entity = this.store.entityAt(row);
    if (!isAttachment(entity, by)) return false;
    return tieOf(entity)?.kind === "belongs" || !(standsAlone(entity) || this.store.index.some(row, () => true));
  }

  /** The features of a whole go with it, and its parts need another place. */
  private releaseSubjects(relationship: number, whole: number): void {
    const relation = this.store.instanceAt(relationship);
    const tie = tieOf(relation.entity);
    for (const subject of tie?.subject ? relation.refs(tie.subject) : []) {
      if (tie && goesWithWhole(tie, subject)) this.takeAlong(subject.row, whole);
      else this.displaced.add(subject.row);
    }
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

  /** What a row refers to goes too if it needed that row, or if it is a piece that only that row used. */
  private releaseTargets(row: number): void {
    const { store, removals } = this;
    const entity = store.entityAt(row);
    store.valuesAt(row).forEach((value, position) => {
      const attribute = entity?.attributes[position];
      forEachRef(value, (id) => {
        const target = store.rowOf(id);
        if (target < 0 || removals.has(target)) return;
        for (const need of needsOf(store.entityAt(target))) {
          if (!meets(need, entity, attribute) || this.isMet(need, target)) continue;
          if (need.owned) this.takeAlong(target, row);
          // A program that removes the very relationship is about to give the instance another.
          else if (!this.isAsked(row)) this.stranded.set(target, { need, lost: row });
        }
        if (attribute?.name === "RelatedBuildingElement" && !this.isAsked(row)) this.displaced.add(target);
        // Removing a layer or a style says nothing about the shapes that had it.
        if (this.isAsked(row) && isAttachment(entity, attribute)) return;
        if (!standsAlone(store.entityAt(target)) && !this.isUsed(target)) this.takeAlong(target, row);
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

  /** Whether a row that stays refers to this one, other than to give it a style, a layer or a description. */
  private isUsed(row: number): boolean {
    const { store, removals, restated, users } = this;
    const letsGo = (user: number) => removals.has(user) || restated.has(user);
    const known = users.get(row);
    // Many parts of one shape may share a point with another shape. Each need not search past all the others.
    if (known !== undefined && !letsGo(known)) return true;
    return store.index.some(row, (source, position) => {
      if (letsGo(source) || this.isOnlyAttached(source, position)) return false;
      users.set(row, source);
      return true;
    });
  }

  /** In IFC2X3 a styled item may be a shape's item itself, and then it does use its subject. */
  private isOnlyAttached(row: number, position: number): boolean {
    const { store, removals } = this;
    const entity = store.entityAt(row);
    const by = entity?.attributes[position];
    if (isRelationship(entity)) return !store.isA(row, "IfcRoot") && tieOf(entity)?.subject === by?.name;
    if (!this.isAttached(row, by)) return false;
    return !store.index.some(row, (user) => !removals.has(user) && store.isA(user, "IfcRepresentation"));
  }

  /** An instance may lose what the program asked to remove, but nothing else that would change what it says. */
  private checkCut(row: number, { ids, fits, attribute }: Cut): void {
    const { store } = this;
    const it = store.instanceAt(row);
    const adapts = isAttachment(it.entity, attribute) || isRelationship(it.entity);
    for (const id of ids) {
      const lost = store.rowOf(id);
      const moved = attribute?.name === "PlacementRelTo" && reanchored(it, this.removals);
      if (moved) {
        this.cuts.get(row)?.clear();
        this.additions.push(...moved.additions);
        this.assignments.push(moved.assignment);
      } else if (!fits || runsInParallel(it, attribute) || attribute?.name === "PlacementRelTo")
        this.refuse(lost, row, attribute);
      else if (!adapts && !this.isAsked(lost) && !isRelationship(store.entityAt(lost)))
        this.refuse(lost, row, attribute);
    }
  }

  private refuse(lost: number, referrer: number, member: Attribute | Inverse | undefined): never {
    const { sourceMap } = this.store;
    fail(
      "still-required",
      sourceMap.placeOf(referrer, member),
      describeRow(sourceMap, this.causes.get(lost) as number),
      this.describe(referrer),
      member?.name ?? "one of its values",
      this.isAsked(lost) ? undefined : this.describe(lost),
    );
  }

  /** A program knows a placement by what it places. */
  private describe(row: number): string {
    const it = this.store.instanceAt(row);
    const product = it.ref("PlacesObject");
    return product ? `${it} of ${product}` : String(it);
  }
}
