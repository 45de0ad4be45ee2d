import { isRelationship, subjectPosition, type Tie, tieOf } from "../ifc/dependence.js";
import { georeferencingRelations, mapPositionOf } from "../ifc/georeferencing.js";
import { type Need, needsOf } from "../ifc/needs.js";
import { isSpatial, parentsOf } from "../ifc/relations.js";
import { projectOf } from "../ifc/units.js";
import type { SourceMap } from "../model/source-map.js";
import { without } from "../model/store/open-records.js";
import type { Store } from "../model/store/store.js";
import { forEachRef, Ref, type Value } from "../model/value.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import { type Attribute, admits, type Entity, leafOf } from "../schema/types.js";
import { reliesOnProjectUnits } from "./copy-units.js";
import type { PartOptions } from "./types.js";

/** What another model already has in the place of some rows. */
export interface StandIns {
  /** Whether something stands in for a row, and for all that it would bring. The row is then left out. */
  replace(row: number, withParts: boolean): boolean;
  /** Whether the other model has the row, so that a link to it can stay. */
  has(row: number): boolean;
}

const NO_STAND_INS: StandIns = { replace: () => false, has: () => false };

/**
 * Some instances of a model, and all that they need: what they refer to, what the schema requires to refer to them,
 * what belongs to them, and the project if their numbers rely on its units or its place on the map. With
 * relationships, the table of dependence says what else comes.
 */
export class Part {
  readonly rows = new Set<number>();
  /** The ties that came for the sake of some subjects, each with the attributes that keep only what is in the part. */
  readonly narrowed = new Map<number, Attribute[]>();
  /** The wholes that came only for the sake of a part. They do not bring their other parts. */
  readonly mereWholes = new Set<number>();
  private readonly queue: number[] = [];
  /** The links of which some end is in the part. */
  private readonly links = new Set<number>();
  private readonly project: number;
  private followed = 0;
  private completed = 0;

  constructor(
    private readonly store: Store,
    given: Iterable<number>,
    private readonly options: PartOptions,
    private readonly standIns = NO_STAND_INS,
  ) {
    this.project = projectOf(store)?.row ?? -1;
    for (const row of given) this.include(row);
    do {
      // All references are followed before each search for a holder, so that one already in the part is enough.
      for (; this.completed < this.queue.length; this.completed++) {
        for (; this.followed < this.queue.length; this.followed++) this.follow(this.queue[this.followed] as number);
        this.addHolders(this.queue[this.completed] as number);
      }
      this.addLinks();
      this.addProjectIfNeeded();
    } while (this.completed < this.queue.length);
  }

  valuesAt(row: number): Value[] {
    const { store, rows, standIns } = this;
    const values = store.valuesAt(row);
    const isLink = tieOf(store.entityAt(row))?.kind === "links";
    const lacks = (id: number) => !(rows.has(store.rowOf(id)) || (isLink && standIns.has(store.rowOf(id))));
    for (const { index } of this.narrowed.get(row) ?? []) {
      const value = values[index] ?? null;
      if (Array.isArray(value) && value.length > rows.size && index === subjectPosition(store.entityAt(row)))
        values[index] = this.subjectsOf(row, value);
      else values[index] = value instanceof Ref && lacks(value.id) ? null : without(value, { has: lacks });
    }
    return values;
  }

  /** Those of a tie's many subjects that are in the part, in their order, without a pass over them all. */
  private subjectsOf(tie: number, subjects: Value[]): Value[] {
    const places = this.store.remember(placesOfSubjects, this.store.instanceAt(tie));
    const found = [...this.rows].flatMap((row) => places.get(row) ?? []);
    return found.sort((a, b) => a - b).map((place) => subjects[place] as Value);
  }

  /** A snapshot of the model with only this part, in the same rows. */
  snapshot(): SourceMap {
    const snapshot = this.store.flushed().snapshot();
    const { population } = snapshot;
    for (let row = 0; row < population.rows; row++)
      if (population.keywordAt(row) && !this.rows.has(row)) population.remove(row);
    for (const row of this.narrowed.keys()) population.replace(row, this.valuesAt(row));
    return snapshot;
  }

  private include(row: number, withParts = true): void {
    // What is referred to as a whole is needed as a whole.
    if (this.narrowed.delete(row) || (withParts && this.mereWholes.delete(row))) this.queue.push(row);
    if (row < 0 || this.rows.has(row) || this.standIns.replace(row, withParts)) return;
    this.rows.add(row);
    this.queue.push(row);
    if (!withParts) this.mereWholes.add(row);
  }

  /** Takes a tie with only those members of some lists that are in the part anyway. */
  private includeNarrowed(row: number, lists: Attribute[]): void {
    if (this.rows.has(row)) return;
    this.rows.add(row);
    this.queue.push(row);
    if (lists.length > 0) this.narrowed.set(row, lists);
  }

  private includeFor(row: number, by: Attribute): void {
    this.includeNarrowed(row, by.base.kind === "aggregate" ? [by] : []);
  }

  private follow(row: number): void {
    const { store } = this;
    const [entity, skipped] = [store.entityAt(row), this.narrowed.get(row)];
    store.valuesAt(row).forEach((value, position) => {
      const attribute = entity?.attributes[position];
      if (attribute && skipped?.includes(attribute)) return;
      const isMereWhole = skipped !== undefined && attribute?.name === tieOf(entity)?.whole;
      forEachRef(value, (id) => this.include(store.rowOf(id), !isMereWhole));
    });
  }

  private addHolders(row: number): void {
    const { store } = this;
    for (const need of needsOf(store.entityAt(row))) this.meet(need, row);
    if (store.isA(row, "IfcRepresentationContext")) this.include(this.project);
    if (row === this.project) this.addGeoreferencing();
    const ties: [number, Attribute][] = [];
    // Every object refers to the owner history, which is the subject of no tie.
    if (!store.isA(row, "IfcOwnerHistory"))
      store.index.some(row, (source, position) => {
        const by = store.entityAt(source)?.attributes[position];
        if (by && tieOf(store.entityAt(source))) ties.push([source, by]);
        return false;
      });
    for (const [source, by] of ties.reverse()) this.addTie(source, by, row);
  }

  /** `source` is a tie that refers to `row` by an attribute. */
  private addTie(source: number, by: Attribute, row: number): void {
    const { store } = this;
    const { kind, subject, whole } = tieOf(store.entityAt(source)) as Tie;
    if (kind !== "belongs" && !this.options.withRelationships) return;
    if (by.name === subject) this.includeFor(source, by);
    else if (by.name === whole && (kind === "feature" || this.bringsParts(row))) {
      if (this.rows.has(source)) this.include(source);
      else this.includeNarrowed(source, []);
    } else if (kind === "links" && !this.rows.has(source)) {
      // A door that is contained nowhere is where its opening is.
      const fills = store.isA(source, "IfcRelFillsElement") && by.name === "RelatedBuildingElement";
      if (fills && parentsOf(store.instanceAt(row)).length === 1) this.includeNarrowed(source, []);
      else this.links.add(source);
    }
  }

  /** A storey does not bring all that is in it, nor a project all its sites. */
  private bringsParts(row: number): boolean {
    const whole = this.store.instanceAt(row);
    return !this.mereWholes.has(row) && !isSpatial(whole) && !whole.isAny(["IfcContext", "IfcProject"]);
  }

  /** A link comes if each of its ends is there, or of a list at least one. It loses other objects that it may name. */
  private addLinks(): void {
    const { store, rows, standIns } = this;
    for (const row of this.links) {
      const link = store.instanceAt(row);
      const isEnd = ({ name, optional }: Attribute) =>
        name.startsWith("Relat") || (!optional && name !== "OwnerHistory");
      const ends = link.entity.attributes.filter((attribute) => namesEnds(link.entity, attribute, store));
      const isThere = (attribute: Attribute) => {
        const targets = link.refs(attribute.name);
        return targets.length === 0 || targets.some((target) => rows.has(target.row) || standIns.has(target.row));
      };
      if (!ends.filter(isEnd).every(isThere)) continue;
      this.links.delete(row);
      this.includeNarrowed(
        row,
        ends.filter((attribute) => attribute.base.kind === "aggregate" || !isEnd(attribute)),
      );
    }
  }

  private addProjectIfNeeded(): void {
    const { store, rows, project } = this;
    if (project < 0 || rows.has(project) || this.standIns.has(project)) return;
    const isOnMap = [...rows].some((row) => store.isA(row, "IfcObjectPlacement")) && store.shared(isGeoreferenced);
    if (isOnMap || reliesOnProjectUnits(store, rows)) this.include(project);
  }

  private addGeoreferencing(): void {
    for (const { relation, holder } of georeferencingRelations(this.store)) {
      this.include(holder.row, false);
      this.includeFor(relation.row, relation.attribute("RelatedObjects") as Attribute);
    }
  }

  private meet({ inverses }: Need, row: number): void {
    const holders = inverses.flatMap((inverse) =>
      this.store.index.members(row, inverse).map((member) => ({ member, inverse })),
    );
    const [first] = holders;
    if (!first || holders.some(({ member }) => this.rows.has(member))) return;
    if (isRelationship(first.inverse.entity)) this.includeFor(first.member, first.inverse.attribute);
    else this.include(first.member, false);
  }
}

/** By the row of each subject, its place in the tie's list. */
function placesOfSubjects({ model, row, entity }: InstanceView): Map<number, number> {
  const subjects = model.valueAt(row, subjectPosition(entity)) as Value[];
  return new Map(subjects.map((item, place) => [item instanceof Ref ? model.rowOf(item.id) : -1, place]));
}

function isGeoreferenced(model: ModelView): boolean {
  return mapPositionOf(model) !== undefined;
}

/** Whether an attribute of a link names what it joins: objects, or for a link between resources, its related ones. */
function namesEnds(link: Entity, { name, type }: Attribute, store: Store): boolean {
  const leaf = leafOf(type);
  const named = leaf.kind === "entity" ? [leaf] : leaf.kind === "select" ? leaf.entities : [];
  const root = store.entityNamed("IfcRoot") as Entity;
  if (!admits(root, link)) return named.length > 0 && /^(Relat|Depend|Component)/.test(name);
  return named.some((entity) => admits(root, entity));
}
