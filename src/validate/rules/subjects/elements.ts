// Building elements, their materials, and the parts of doors and windows.

import type { InstanceView } from "../../../model/view/model-view.js";
import { between, inRange, NOT_NEGATIVE } from "../patterns/numbers.js";
import { bothOrNeither, onlyWith, required } from "../patterns/presence.js";
import { atMost, never } from "../patterns/references.js";
import { either, several } from "../phrases.js";
import type { Bindings, Rule, Since } from "../rule.js";

export const elements = (since: Since): Bindings => {
  // IFC4 turned these round: a depth needs a thickness, where a thickness needed a depth.
  const lining = (part: string) =>
    since("IFC4_FINAL") ? onlyWith(`${part}Depth`, `${part}Thickness`) : onlyWith(`${part}Thickness`, `${part}Depth`);
  const partOf = (element: string) =>
    definesA([...(since("IFC4_FINAL") ? [`${element}Type`] : []), ...(since("IFC4X3") ? [] : [`${element}Style`])]);
  return {
    "IfcBuildingElementProxy IfcProxy": { "WR1 HasObjectName": required("Name") },
    "IfcGrid IfcPositioningElement": { "WR41 HasPlacement": required("ObjectPlacement") },
    IfcFeatureElement: { NotContained: never("ContainedInStructure", "be contained in a spatial structure") },
    IfcFeatureElementSubtraction: {
      HasNoSubtraction: never("HasOpenings", "have openings of its own"),
      IsNotFilling: never("FillsVoids", "fill an opening"),
    },
    "IfcRamp IfcRoof IfcStair": {
      WR1: shapeOrParts("Representation", () => true),
      CorrectShapeDecomposition: shapeOrParts('"Body" representation', hasBody),
    },
    "IfcSlabElementedCase IfcWallElementedCase": { HasDecomposition: hasParts },
    "IfcReinforcingBarType IfcReinforcingMeshType": {
      BendingShapeCodeProvided: onlyWith("BendingParameters", "BendingShapeCode"),
    },

    "IfcWall IfcBuildingElement IfcBuiltElement": {
      "WR1 MaxOneMaterialAssociation": atMost(1, "HasAssociations", "IfcRelAssociatesMaterial"),
    },
    "IfcWallStandardCase IfcSlabStandardCase IfcPlateStandardCase": {
      "WR1 HasMaterialLayerSetUsage HasMaterialLayerSetusage": madeOf("IfcMaterialLayerSetUsage"),
    },
    "IfcBeamStandardCase IfcColumnStandardCase IfcMemberStandardCase": {
      HasMaterialProfileSetUsage: madeOf("IfcMaterialProfileSetUsage"),
    },
    "IfcMaterialLayer IfcMaterialProfile": { NormalizedPriority: inRange("Priority", between(0, 100)) },
    IfcMechanicalMaterialProperties: {
      WR21: inRange("YoungModulus", NOT_NEGATIVE),
      WR22: inRange("ShearModulus", NOT_NEGATIVE),
    },
    IfcMechanicalSteelMaterialProperties: {
      WR31: inRange("YieldStress", NOT_NEGATIVE),
      WR32: inRange("UltimateStress", NOT_NEGATIVE),
      WR33: inRange("HardeningModule", NOT_NEGATIVE),
      WR34: inRange("ProportionalStress", NOT_NEGATIVE),
    },

    IfcDoorLiningProperties: {
      WR31: lining("Lining"),
      WR32: lining("Threshold"),
      WR33: bothOrNeither("TransomOffset", "TransomThickness"),
      WR34: bothOrNeither("CasingDepth", "CasingThickness"),
      WR35: partOf("IfcDoor"),
    },
    IfcDoorPanelProperties: { "WR31 ApplicableToType": partOf("IfcDoor") },
    IfcWindowLiningProperties: {
      WR31: lining("Lining"),
      WR32: onlyWith("SecondTransomOffset", "FirstTransomOffset"),
      WR33: onlyWith("SecondMullionOffset", "FirstMullionOffset"),
      WR34: partOf("IfcWindow"),
    },
    IfcWindowPanelProperties: { ApplicableToType: partOf("IfcWindow") },
  };
};

const hasBody = (shape: InstanceView) =>
  shape.refs("Representations").some((representation) => representation.text("RepresentationIdentifier") === "Body");

function shapeOrParts(own: string, isOwn: (shape: InstanceView) => boolean): Rule {
  return {
    summary: `If it is made of parts, that must be by one relationship, and it must have no ${own} of its own.`,
    check(it) {
      const relations = it.refs("IsDecomposedBy");
      if (relations.length > 1) return `is made of parts by ${several(relations)}; one relationship must hold them all`;
      const shape = relations[0] && it.ref("Representation");
      return shape && it.model.remember(isOwn, shape)
        ? `has a ${own}, though ${relations[0]} gives it parts; only the parts may have one`
        : undefined;
    },
  };
}

const hasParts: Rule = {
  summary: "It must be made of parts, by an IfcRelAggregates.",
  check: (it) =>
    it.ref("IsDecomposedBy") ? undefined : "has no parts; it needs an IfcRelAggregates that gives it some",
};

function madeOf(usage: string): Rule {
  return {
    summary: `It must be associated with exactly one ${usage}.`,
    check(it) {
      const materials = it.refs("HasAssociations").flatMap((relation) => relation.refs("RelatingMaterial"));
      return materials.filter((material) => material.is(usage)).length === 1
        ? undefined
        : `has ${materials.length > 0 ? `${several(materials)} as its` : "no"} material; it needs exactly one ${usage}, or else must be exported as a plain ${it.entity.supertype?.name}`;
    },
  };
}

function definesA(types: string[]): Rule {
  return {
    summary: `It must be among the HasPropertySets of an ${either(types)}.`,
    check(it) {
      const type = it.ref("DefinesType");
      return type?.isAny(types)
        ? undefined
        : `belongs to ${type ?? "no type object"}; it must be among the HasPropertySets of an ${either(types)}`;
    },
  };
}
