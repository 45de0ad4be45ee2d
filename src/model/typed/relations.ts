import type { Entity } from "../../schema/types.js";
import { relatingRows, targetsOf } from "../associations.js";
import type { Store } from "./store.js";

/** The ways up from an object, nearest first: a relationship, its side with the object, and its other side. */
const WAYS_UP = [
  ["IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"],
  ["IfcRelAggregates", "RelatedObjects", "RelatingObject"],
  ["IfcRelNests", "RelatedObjects", "RelatingObject"],
  ["IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement"],
  ["IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement"],
  ["IfcRelProjectsElement", "RelatedFeatureElement", "RelatingElement"],
  ["IfcRelAdheresToElement", "RelatedSurfaceFeatures", "RelatingElement"],
  ["IfcRelConnectsPortToElement", "RelatingPort", "RelatedElement"],
] as const;

/** The rows on the far side of the relationships of one kind that have `row` on their near side. */
export function across(store: Store, row: number, relationship: string, near: string, far: string): number[] {
  const attribute = store.entityNamed(relationship)?.attributes.find(({ name }) => name === near);
  return (attribute ? store.index.referrers(row, attribute) : [])
    .filter((source) => store.isA(source, relationship))
    .flatMap((source) => targetsOf(store, source, far));
}

/** One at most, in a valid model. */
export function typeRows(store: Store, object: number): number[] {
  return across(store, object, "IfcRelDefinesByType", "RelatedObjects", "RelatingType");
}

/** None, unless the row is a placement. */
export function placedProducts(store: Store, row: number): number[] {
  const inverse = store.entityAt(row)?.inverses.find(({ name }) => name === "PlacesObject");
  return inverse ? store.index.members(row, inverse) : [];
}

/** What relationships of one kind associate with an object, and then with its type, each once. */
export function associatedRows(store: Store, relationship: Entity, object: number): number[] {
  const holders = [object, ...typeRows(store, object)];
  return [...new Set(holders.flatMap((holder) => relatingRows(store, store.index, relationship, holder)))];
}

/** The nearest spatial element above an object. */
export function containerRow(store: Store, object: number): number | undefined {
  // A set, since a faulty model may lead in a circle.
  const path = new Set([object]);
  for (const row of path) {
    if (row !== object && (store.isA(row, "IfcSpatialElement") || store.isA(row, "IfcSpatialStructureElement")))
      return row;
    for (const [relationship, near, far] of WAYS_UP) {
      const [above] = across(store, row, relationship, near, far);
      if (above === undefined) continue;
      path.add(above);
      break;
    }
  }
  return undefined;
}
