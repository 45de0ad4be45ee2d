// How objects hang together: types, wholes and parts, and containers.
import { instancesAsWritten } from "../model/view/as-written.js";
import type { InstanceView } from "../model/view/instance-view.js";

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

/** The instances on the far side of the relationships of one kind that have `it` on their near side. */
export function across<View extends InstanceView>(it: View, relationship: string, near: string, far: string): View[] {
  return it.usedBy(relationship, near).flatMap((relation) => relation.refs(far));
}

/** The type object of an occurrence. A faulty model may give it several; this is the first. */
export function typeOf<View extends InstanceView>(occurrence: View): View | undefined {
  for (const relation of occurrence.usedBy("IfcRelDefinesByType", "RelatedObjects")) {
    const type = relation.ref("RelatingType");
    if (type) return type;
  }
  return undefined;
}

/** The type objects of an occurrence: one at most, in a valid model. */
export function typesOf<View extends InstanceView>(occurrence: View): View[] {
  return across(occurrence, "IfcRelDefinesByType", "RelatedObjects", "RelatingType");
}

export function occurrencesOf<View extends InstanceView>(type: View): View[] {
  return across(type, "IfcRelDefinesByType", "RelatingType", "RelatedObjects");
}

/** What an object aggregates. In IFC2X3 that includes what it nests. */
export function partsOf(whole: InstanceView): InstanceView[] {
  return whole.looseRefs("IsDecomposedBy").flatMap((relation) => relation.looseRefs("RelatedObjects"));
}

/** What aggregates an object. In IFC2X3 that includes what nests it. */
export function wholesOf(part: InstanceView): InstanceView[] {
  return part.looseRefs("Decomposes").flatMap((relation) => relation.looseRef("RelatingObject") ?? []);
}

/** All that an object nests, in order. If one of them dangles, a rule ends. */
export function nestedIn(host: InstanceView): InstanceView[] {
  return host.looseRefs("IsNestedBy").flatMap((relation) => instancesAsWritten(relation, "RelatedObjects"));
}

export function isSpatial(it: InstanceView): boolean {
  return it.is("IfcSpatialElement") || it.is("IfcSpatialStructureElement");
}

/** What an object is directly in, or a part, an opening, a filling or a port of. */
export function parentOf(object: InstanceView): InstanceView | undefined {
  for (const [relationship, near, far] of WAYS_UP) {
    const [above] = across(object, relationship, near, far);
    if (above) return above;
  }
  return undefined;
}

/** All that an object is directly in, or a part, an opening, a filling or a port of, nearest first. */
export function parentsOf(object: InstanceView): InstanceView[] {
  return WAYS_UP.flatMap(([relationship, near, far]) => across(object, relationship, near, far));
}

/** The parent of an object, that one's parent, and so on. */
export function* ancestorsOf(object: InstanceView): Generator<InstanceView> {
  // A faulty model may lead in a circle.
  const seen = new Set([object.row]);
  for (let above = parentOf(object); above && !seen.has(above.row); above = parentOf(above)) {
    seen.add(above.row);
    yield above;
  }
}

/** The nearest spatial element above an object. */
export function containerOf(object: InstanceView): InstanceView | undefined {
  for (const above of ancestorsOf(object)) if (isSpatial(above)) return above;
  return undefined;
}
