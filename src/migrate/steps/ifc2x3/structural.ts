import { Enum, TRUE, Typed } from "../../../model/value.js";
import type { Original } from "../../original.js";
import { each, type Rule, withoutCounterpart } from "../../step.js";

/** Structural analysis. */
export const STRUCTURAL: Record<string, Rule> = {
  IfcBoundaryEdgeCondition: stiffnesses("StiffnessByLength", {
    Linear: "IfcModulusOfLinearSubgradeReactionMeasure",
    Rotational: "IfcModulusOfRotationalSubgradeReactionMeasure",
  }),
  IfcBoundaryFaceCondition: stiffnesses("StiffnessByArea", { Linear: "IfcModulusOfSubgradeReactionMeasure" }),
  IfcBoundaryNodeCondition: stiffnesses("Stiffness", {
    Linear: "IfcLinearStiffnessMeasure",
    Rotational: "IfcRotationalStiffnessMeasure",
  }),
  IfcBoundaryNodeConditionWarping: {
    set: { WarpingStiffness: stiffness("WarpingStiffness", "IfcWarpingMomentMeasure") },
  },
  IfcStructuralAction: { lost: ["CausedBy"] },
  ...each(["IfcStructuralLinearAction", "IfcStructuralPlanarAction"], {
    set: { PredefinedType: () => new Enum("CONST") },
  }),
  IfcStructuralLoadTemperature: {
    renamed: { DeltaT_Constant: "DeltaTConstant", DeltaT_Y: "DeltaTY", DeltaT_Z: "DeltaTZ" },
  },
  IfcStructuralSurfaceMemberVarying: { kept: ["SubsequentThickness"], lost: ["VaryingThicknessLocation"] },
  IfcRelConnectsStructuralElement: {
    to: "IfcRelAssignsToProduct",
    renamed: { RelatingElement: "RelatingProduct", RelatedStructuralMember: "RelatedObjects" },
  },
  ...withoutCounterpart("IfcStructuralLinearActionVarying", "IfcStructuralPlanarActionVarying"),
};

/** What was called linear is called translational. */
function stiffnesses(stem: string, measures: Record<string, string>): Rule {
  const rule: Required<Pick<Rule, "renamed" | "set">> = { renamed: {}, set: {} };
  for (const [kind, measure] of Object.entries(measures)) {
    for (const axis of "XYZ") {
      const name = kind + stem + axis;
      const newName = name.replace("Linear", "Translational");
      rule.renamed[name] = newName;
      rule.set[newName] = stiffness(name, measure);
    }
  }
  return rule;
}

/** -1 stood for a rigid support, which is now TRUE. */
function stiffness(attribute: string, measure: string) {
  return (old: Original) => {
    const amount = old.number(attribute);
    if (amount === undefined) return old.stored(attribute);
    return amount === -1 ? new Typed("IFCBOOLEAN", TRUE) : new Typed(measure.toUpperCase(), amount);
  };
}
