// How objects hang together: types, wholes and parts, and containers.
import { instancesAsWritten } from "../model/view/as-written.js";
import type { InstanceView } from "../model/view/instance-view.js";

/** The relationships that lead from an object to something larger: their side with the object, and their other side. */
export const UPWARD_SIDES = {
  IfcRelContainedInSpatialStructure: ["RelatedElements", "RelatingStructure"],
  IfcRelAggregates: ["RelatedObjects", "RelatingObject"],
  IfcRelNests: ["RelatedObjects", "RelatingObject"],
  IfcRelFillsElement: ["RelatedBuildingElement", "RelatingOpeningElement"],
  IfcRelVoidsElement: ["RelatedOpeningElement", "RelatingBuildingElement"],
  IfcRelProjectsElement: ["RelatedFeatureElement", "RelatingElement"],
  IfcRelAdheresToElement: ["RelatedSurfaceFeatures", "RelatingElement"],
  IfcRelConnectsPortToElement: ["RelatingPort", "RelatedElement"],
  IfcRelAssignsToGroup: ["RelatedObjects", "RelatingGroup"],
} as const;

export type WayUp = keyof typeof UPWARD_SIDES;

/** Nearest first. A group is no parent, as it says nothing of where its members are. */
const WAYS_TO_PARENTS = (Object.keys(UPWARD_SIDES) as WayUp[]).filter((way) => way !== "IfcRelAssignsToGroup");

/** The instances on the far side of the relationships of one kind that have `it` on their near side. */
export function across<View extends InstanceView>(it: View, relationship: string, near: string, far: string): View[] {
  return it.usedBy(relationship, near).flatMap((relation) => relation.refs(far));
}

function stepUp(object: InstanceView, way: WayUp): InstanceView[] {
  const [near, far] = UPWARD_SIDES[way];
  return across(object, way, near, far);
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
  for (const way of WAYS_TO_PARENTS) {
    const [above] = stepUp(object, way);
    if (above) return above;
  }
  return undefined;
}

/** All that an object is directly in, or a part, an opening, a filling or a port of, nearest first. */
export function parentsOf(object: InstanceView): InstanceView[] {
  return WAYS_TO_PARENTS.flatMap((way) => stepUp(object, way));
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

/** Every whole that any chain of these relationships leads to, nearest first. An object is never its own whole. */
export function wholesAlong(part: InstanceView, ways: readonly WayUp[]): InstanceView[] {
  const reached = new Map([[part.row, part]]);
  for (const it of reached.values())
    for (const way of ways)
      for (const whole of stepUp(it, way)) if (!reached.has(whole.row)) reached.set(whole.row, whole);
  return [...reached.values()].slice(1);
}

/** The nearest spatial element above an object. */
export function containerOf(object: InstanceView): InstanceView | undefined {
  for (const above of ancestorsOf(object)) if (isSpatial(above)) return above;
  return undefined;
}
