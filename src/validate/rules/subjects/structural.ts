// Structural analysis.

import type { InstanceView } from "../../../model/view/model-view.js";
import { eachInRange, inRange, NOT_NEGATIVE } from "../patterns/numbers.js";
import { atLeastOneOf, required, wordIs, wordIsNot } from "../patterns/presence.js";
import { refIs, sameLength } from "../patterns/references.js";
import { several } from "../phrases.js";
import type { Bindings, Rule } from "../rule.js";

export const structural = (): Bindings => ({
  "IfcStructuralPointAction IfcStructuralPointReaction": loaded("SingleForce", "SingleDisplacement"),
  IfcStructuralLinearAction: loaded("LinearForce", "Temperature"),
  IfcStructuralPlanarAction: loaded("PlanarForce", "Temperature"),
  "IfcStructuralLinearAction IfcStructuralPlanarAction": { ConstPredefinedType: wordIs("PredefinedType", "CONST") },
  "IfcStructuralCurveAction IfcStructuralSurfaceAction": { ProjectedIsGlobal: projectedOnlyIfGlobal },
  IfcStructuralCurveAction: { SuitablePredefinedType: wordIsNot("PredefinedType", "EQUIDISTANT") },
  IfcStructuralCurveReaction: { SuitablePredefinedType: wordIsNot("PredefinedType", "SINUS", "PARABOLA") },
  IfcStructuralLoadCase: { IsLoadCasePredefinedType: wordIs("PredefinedType", "LOAD_CASE") },
  IfcStructuralLoadConfiguration: { ValidListSize: sameLength("Locations", "Values") },

  IfcSurfaceReinforcementArea: {
    SurfaceAndOrShearAreaSpecified: atLeastOneOf(
      "SurfaceReinforcement1",
      "SurfaceReinforcement2",
      "ShearReinforcement",
    ),
    NonnegativeArea1: noNegativeArea("SurfaceReinforcement1"),
    NonnegativeArea2: noNegativeArea("SurfaceReinforcement2"),
    NonnegativeArea3: inRange("ShearReinforcement", NOT_NEGATIVE),
  },
  IfcStructuralSurfaceMemberVarying: {
    WR61: required("Thickness"),
    WR62: eachLocation("have exactly one item", (items) => items.length === 1),
    WR63: eachLocation(
      "be an IfcCartesianPoint or IfcPointOnSurface",
      ([item]) => item?.isAny(["IfcCartesianPoint", "IfcPointOnSurface"]) === true,
    ),
  },
});

function loaded(...loads: string[]): Record<string, Rule> {
  return { "WR61 SuitableLoadType": refIs("AppliedLoad", ...loads.map((load) => `IfcStructuralLoad${load}`)) };
}

const projectedOnlyIfGlobal: Rule = {
  summary: "A load per PROJECTED_LENGTH must be given in GLOBAL_COORDS.",
  attribute: "GlobalOrLocal",
  check: (it) =>
    it.word("ProjectedOrTrue") === "PROJECTED_LENGTH" && it.word("GlobalOrLocal") !== "GLOBAL_COORDS"
      ? "is per PROJECTED_LENGTH, but in LOCAL_COORDS; a projected load must be in GLOBAL_COORDS"
      : undefined,
};

function noNegativeArea(attribute: string): Rule {
  return {
    ...eachInRange(attribute, NOT_NEGATIVE, 2),
    erratum: "As published, it looks at the first item in place of the third. A negative third is a warning.",
    overlooked: eachInRange(attribute, NOT_NEGATIVE).check,
  };
}

function eachLocation(demand: string, passes: (items: InstanceView[]) => boolean): Rule {
  const wrongIn = (aspect: InstanceView) =>
    several(aspect.refs("ShapeRepresentations").filter((shape) => !passes(shape.refs("Items"))));
  return {
    summary: `Each shape of VaryingThicknessLocation must ${demand}.`,
    attribute: "VaryingThicknessLocation",
    check(it) {
      const wrong = it.model.remember(wrongIn, it.ref("VaryingThicknessLocation") as InstanceView);
      return wrong ? `locates a thickness by ${wrong}; each such shape must ${demand}` : undefined;
    },
  };
}
