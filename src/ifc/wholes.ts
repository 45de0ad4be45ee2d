// What an object is a part of, along the relationships that the caller chooses.
import type { InstanceView } from "../model/view/instance-view.js";
import { across } from "./relations.js";

/** For each relationship, nearest first: its side with the part, and its side with the whole. */
const SIDES = {
  IfcRelAggregates: ["RelatedObjects", "RelatingObject"],
  IfcRelNests: ["RelatedObjects", "RelatingObject"],
  IfcRelContainedInSpatialStructure: ["RelatedElements", "RelatingStructure"],
  IfcRelFillsElement: ["RelatedBuildingElement", "RelatingOpeningElement"],
  IfcRelVoidsElement: ["RelatedOpeningElement", "RelatingBuildingElement"],
  IfcRelAssignsToGroup: ["RelatedObjects", "RelatingGroup"],
} as const;

export type PartRelationship = keyof typeof SIDES;

export const PART_RELATIONSHIPS = Object.keys(SIDES) as readonly PartRelationship[];

/** Every whole that any chain of these relationships leads to, nearest first. An object is never its own whole. */
export function wholesAlong(part: InstanceView, relationships: readonly PartRelationship[]): InstanceView[] {
  const reached = new Map([[part.row, part]]);
  for (const it of reached.values()) {
    for (const relationship of relationships) {
      const [near, far] = SIDES[relationship];
      for (const whole of across(it, relationship, near, far))
        if (!reached.has(whole.row)) reached.set(whole.row, whole);
    }
  }
  return [...reached.values()].slice(1);
}
