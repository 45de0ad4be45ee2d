import { Typed, type Value } from "../../model/value.js";
import type { Original } from "../original.js";
import type { Rule, Variant } from "../step.js";

const kept = ["ConstructionType", "Sizeable"];

export const WITHOUT_STYLE: Variant = { when: hasOnlyNullStyles, redundant: true };

/** What IFC2X3 has, IFC4 deprecates, and IFC4X3 mostly removes. Every step into IFC4 or IFC4X3 replaces it. */
export const OLD_FORMS: Record<string, Rule> = {
  IfcDoorStyle: { to: "IfcDoorType", kept },
  IfcWindowStyle: { to: "IfcWindowType", renamed: { OperationType: "PartitioningType" }, kept },
  IfcWallStandardCase: { to: "IfcWall" },
  IfcProxy: { to: "IfcBuildingElementProxy", kept: ["ProxyType"] },
  IfcPresentationStyleAssignment: { fold: (old) => old.list("Styles").filter(isStyle), redundant: true },
  IfcStyledItem: { variants: [WITHOUT_STYLE] },
  // It only restricts the kind of the related objects, which show their kind themselves.
  IfcRelAssigns: { implied: ["RelatedObjectsType"] },
};

/** A proxy becomes an element, which has one place only. */
export const STRICTER_FOR_PROXIES = ["IfcElement.ContainedInStructure", "IfcElement.FillsVoids"];

/** Like `OLD_FORMS`, for what came with the first edition of IFC4. */
export const CASES: Record<string, Rule> = {
  IfcBeamStandardCase: { to: "IfcBeam" },
  IfcColumnStandardCase: { to: "IfcColumn" },
  IfcDoorStandardCase: { to: "IfcDoor" },
  IfcMemberStandardCase: { to: "IfcMember" },
  IfcOpeningStandardCase: { to: "IfcOpeningElement" },
  IfcPlateStandardCase: { to: "IfcPlate" },
  IfcSlabElementedCase: { to: "IfcSlab" },
  IfcSlabStandardCase: { to: "IfcSlab" },
  IfcWallElementedCase: { to: "IfcWall" },
  IfcWindowStandardCase: { to: "IfcWindow" },
};

/** The null style leaves the choice to the viewer, as having no style does. */
function isStyle(value: Value): boolean {
  return !(value instanceof Typed && value.type === "IFCNULLSTYLE");
}

function hasOnlyNullStyles(old: Original): boolean {
  const isNull = (value: Value) => {
    const styles = old.resolve(value)?.list("Styles") ?? [];
    return styles.length > 0 && !styles.some(isStyle);
  };
  const assignments = old.list("Styles");
  return assignments.length > 0 && assignments.every(isNull);
}
