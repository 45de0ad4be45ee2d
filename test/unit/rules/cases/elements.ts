import { aggregates, anyOf, needs, notNegative, values } from "../parts.js";

const madeOf = (material, name = "material") =>
  `${name} IfcRelAssociatesMaterial RelatedObjects=(#it) RelatingMaterial=#${material}`;
const usage = (entity) => [madeOf(entity), madeOf("IfcMaterial"), "material -", madeOf(`${entity}.2`, "second")];
const onlyWith = (attribute, needed) => [`${attribute}=1 ${needed}=1`, `${needed}=$`, `ok: ${attribute}=$`];
const together = (first, second) => [
  `${first}=1 ${second}=1`,
  `${first}=$`,
  `${second}=$`,
  `ok: ${first}=$ ${second}=$`,
];
const heldBy = (entity) => [`type ${entity} HasPropertySets=(#it)`, "type -", "type IfcWallType HasPropertySets=(#it)"];
const loads = (...kinds) => [
  ...values("AppliedLoad", `#IfcStructuralLoad${kinds[0]}`, `#IfcStructuralLoad${kinds[2]}`),
  `ok: AppliedLoad=#IfcStructuralLoad${kinds[1]}`,
];
const areas = (list) => [`${list}=(0,1,1)`, `${list}=(1,-1)`, `warns: ${list}=(1,1,-1)`];

const BODY =
  "Representation=#shape; shape IfcProductDefinitionShape Representations=(#body); body IfcShapeRepresentation RepresentationIdentifier='Body'";
const THICKNESS_AT =
  "VaryingThicknessLocation=#aspect; aspect IfcShapeAspect ShapeRepresentations=(#spot); spot IfcShapeRepresentation Items=(#point3)";

export const CASES = {
  "IfcBuildingElementProxy IfcProxy": { "WR1 HasObjectName": needs("Name") },
  "IfcGrid IfcPositioningElement": { "WR41 HasPlacement": needs("ObjectPlacement", "#IfcLocalPlacement") },
  IfcFeatureElement: { NotContained: ["", "containment IfcRelContainedInSpatialStructure RelatedElements=(#it)"] },
  IfcFeatureElementSubtraction: {
    HasNoSubtraction: [
      "voiding IfcRelVoidsElement RelatingBuildingElement=#IfcWall RelatedOpeningElement=#it",
      "second IfcRelVoidsElement RelatingBuildingElement=#it",
    ],
    IsNotFilling: ["", "filling IfcRelFillsElement RelatedBuildingElement=#it"],
  },
  "IfcRamp IfcRoof IfcStair": {
    "WR1 CorrectShapeDecomposition": [
      aggregates("#it", "#IfcSlab"),
      `${BODY} => only the parts`,
      `ok: ${BODY}; aggregation -`,
      `${aggregates("#it", "#IfcBeam", "second")} => one relationship`,
    ],
  },
  "IfcSlabElementedCase IfcWallElementedCase": { HasDecomposition: [aggregates("#it", "#IfcPlate"), "aggregation -"] },
  "IfcReinforcingBarType IfcReinforcingMeshType": {
    BendingShapeCodeProvided: ["BendingShapeCode='21' BendingParameters=(IfcLengthMeasure(1.))", "BendingShapeCode=$"],
  },
  "IfcWall IfcBuildingElement IfcBuiltElement": {
    "WR1 MaxOneMaterialAssociation": [madeOf("IfcMaterial"), madeOf("IfcMaterial.2", "second")],
  },
  "IfcWallStandardCase IfcSlabStandardCase IfcPlateStandardCase": {
    "WR1 HasMaterialLayerSetUsage HasMaterialLayerSetusage": usage("IfcMaterialLayerSetUsage"),
  },
  "IfcBeamStandardCase IfcColumnStandardCase IfcMemberStandardCase": {
    HasMaterialProfileSetUsage: usage("IfcMaterialProfileSetUsage"),
  },
  "IfcMaterialLayer IfcMaterialProfile": { NormalizedPriority: values("Priority", 100, 101, -1) },
  IfcMechanicalMaterialProperties: { WR21: notNegative("YoungModulus"), WR22: notNegative("ShearModulus") },
  IfcMechanicalSteelMaterialProperties: {
    WR31: notNegative("YieldStress"),
    WR32: notNegative("UltimateStress"),
    WR33: notNegative("HardeningModule"),
    WR34: notNegative("ProportionalStress"),
  },
  "IfcDoorLiningProperties IfcWindowLiningProperties": {
    "[IFC2X3] WR31": onlyWith("LiningThickness", "LiningDepth"),
    "[IFC4_FINAL..] WR31": onlyWith("LiningDepth", "LiningThickness"),
  },
  IfcDoorLiningProperties: {
    "[IFC2X3] WR32": onlyWith("ThresholdThickness", "ThresholdDepth"),
    "[IFC4_FINAL..] WR32": onlyWith("ThresholdDepth", "ThresholdThickness"),
    WR33: together("TransomOffset", "TransomThickness"),
    WR34: together("CasingDepth", "CasingThickness"),
    "[..IFC4X2] WR35": heldBy("IfcDoorStyle"),
    "[IFC4_FINAL..] WR35": heldBy("IfcDoorType"),
  },
  IfcDoorPanelProperties: {
    "[..IFC4X2] WR31 ApplicableToType": heldBy("IfcDoorStyle"),
    "[IFC4_FINAL..] ApplicableToType": heldBy("IfcDoorType"),
  },
  IfcWindowLiningProperties: {
    WR32: onlyWith("SecondTransomOffset", "FirstTransomOffset"),
    WR33: onlyWith("SecondMullionOffset", "FirstMullionOffset"),
  },
  "IfcWindowLiningProperties IfcWindowPanelProperties": {
    "[..IFC4X2] WR34 ApplicableToType": heldBy("IfcWindowStyle"),
    "[IFC4_FINAL..] WR34 ApplicableToType": heldBy("IfcWindowType"),
  },

  "IfcStructuralPointAction IfcStructuralPointReaction": {
    "WR61 SuitableLoadType": loads("SingleForce", "SingleDisplacement", "Temperature"),
  },
  IfcStructuralLinearAction: { "WR61 SuitableLoadType": loads("LinearForce", "Temperature", "PlanarForce") },
  IfcStructuralPlanarAction: { "WR61 SuitableLoadType": loads("PlanarForce", "Temperature", "LinearForce") },
  "IfcStructuralLinearAction IfcStructuralPlanarAction": {
    ConstPredefinedType: values("PredefinedType", ".CONST.", ".DISCRETE."),
  },
  "IfcStructuralCurveAction IfcStructuralSurfaceAction": {
    ProjectedIsGlobal: [
      "ProjectedOrTrue=.PROJECTED_LENGTH. GlobalOrLocal=.GLOBAL_COORDS.",
      "GlobalOrLocal=.LOCAL_COORDS.",
      "ok: ProjectedOrTrue=.TRUE_LENGTH. GlobalOrLocal=.LOCAL_COORDS.",
    ],
  },
  IfcStructuralCurveAction: { SuitablePredefinedType: values("PredefinedType", ".SINUS.", ".EQUIDISTANT.") },
  IfcStructuralCurveReaction: {
    SuitablePredefinedType: values("PredefinedType", ".EQUIDISTANT.", ".SINUS.", ".PARABOLA."),
  },
  IfcStructuralLoadCase: { IsLoadCasePredefinedType: values("PredefinedType", ".LOAD_CASE.", ".LOAD_GROUP.") },
  IfcStructuralLoadConfiguration: {
    ValidListSize: ["Values=(#IfcStructuralLoadSingleForce) Locations=((0))", "Locations=((0),(1))"],
  },
  IfcSurfaceReinforcementArea: {
    SurfaceAndOrShearAreaSpecified: anyOf(
      "SurfaceReinforcement1=(1,1)",
      "SurfaceReinforcement2=(1,1)",
      "ShearReinforcement=1",
    ),
    NonnegativeArea1: areas("SurfaceReinforcement1"),
    NonnegativeArea2: areas("SurfaceReinforcement2"),
    NonnegativeArea3: notNegative("ShearReinforcement"),
  },
  IfcStructuralSurfaceMemberVarying: {
    WR61: needs("Thickness", 1),
    WR62: [THICKNESS_AT, "spot Items=(#point3,#origin3)"],
    WR63: [THICKNESS_AT, "spot Items=(#line3)"],
  },
};
