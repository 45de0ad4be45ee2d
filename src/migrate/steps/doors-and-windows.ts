import type { Rule } from "../step.js";

const kept = ["ConstructionType", "Sizeable"];

/** IFC4 deprecates the two styles, and its doors and windows may only have the types. IFC4X3 removes them. */
export const DOOR_AND_WINDOW_STYLES: Record<string, Rule> = {
  IfcDoorStyle: { to: "IfcDoorType", kept },
  IfcWindowStyle: { to: "IfcWindowType", renamed: { OperationType: "PartitioningType" }, kept },
};
