import { aggregates, needs, nests, userDefined, values } from "../parts.js";

/** A relationship of one instance to a list, which must not hold it. */
const notToItself = (one, entity, list = "RelatedObjects") => [
  `${one}=#${entity} ${list}=(#${entity}.2)`,
  `${list}=(#${entity}.2,#${entity})`,
];
const twoEnds = (from, to, entity) => [`${from}=#${entity} ${to}=#${entity}.2`, `${to}=#${entity}`];
const priorities = (list) => [
  `${list}=(0,1)`,
  `${list}=(0,-1)`,
  `${list}=(101)`,
  `[IFC4_FINAL] ${list}=(2)`,
  `[IFC4_ADD1..] ok: ${list}=(100)`,
];
const groups = (members, name = "grouping") =>
  `${name} IfcRelAssignsToGroup RelatingGroup=#it RelatedObjects=(${members})`;

export const CASES = {
  "IfcRelDecomposes IfcRelAggregates IfcRelNests": { "WR31 NoSelfReference": notToItself("RelatingObject", "IfcWall") },
  IfcRelNests: { WR1: ["RelatingObject=#IfcTask RelatedObjects=(#IfcTask.2)", "RelatedObjects=(#IfcTask.2,#IfcMove)"] },
  IfcRelDeclares: { NoSelfReference: notToItself("RelatingContext", "IfcProjectLibrary", "RelatedDefinitions") },
  IfcRelPositions: { NoSelfReference: notToItself("RelatingPositioningElement", "IfcReferent", "RelatedProducts") },
  IfcRelAssigns: {
    WR1: [
      "RelatedObjectsType=.PRODUCT. RelatedObjects=(#IfcWall)",
      "RelatedObjects=(#IfcWall,#IfcGroup)",
      "ok: RelatedObjectsType=.NOTDEFINED.",
    ],
  },
  IfcRelAssignsToActor: { "WR1 NoSelfReference": notToItself("RelatingActor", "IfcActor") },
  IfcRelAssignsToControl: { "WR1 NoSelfReference": notToItself("RelatingControl", "IfcCostItem") },
  IfcRelAssignsToGroup: { "WR1 NoSelfReference": notToItself("RelatingGroup", "IfcGroup") },
  IfcRelAssignsToProcess: { "WR1 NoSelfReference": notToItself("RelatingProcess", "IfcTask") },
  IfcRelAssignsToProduct: { "WR1 NoSelfReference": notToItself("RelatingProduct", "IfcWall") },
  IfcRelAssignsToResource: { "WR1 NoSelfReference": notToItself("RelatingResource", "IfcCrewResource") },
  IfcRelAssignsTasks: {
    WR1: values("RelatedObjects", "(#IfcTask)", "(#IfcTask,#IfcTask.2)"),
    WR2: values("RelatedObjects", "(#IfcTask)", "(#IfcWall)"),
    WR3: values("RelatingControl", "#IfcWorkPlan", "#IfcCostItem"),
  },
  IfcRelSchedulesCostItems: {
    WR11: values("RelatedObjects", "(#IfcCostItem)", "(#IfcCostItem,#IfcWall)"),
    WR12: values("RelatingControl", "#IfcCostSchedule", "#IfcCostItem"),
  },
  IfcRelAssociates: { WR21: values("RelatedObjects", "(#IfcWall,#IfcPropertySet)", "(#IfcRelAggregates)") },
  IfcRelAssociatesMaterial: {
    "WR21 NoVoidElement": values(
      "RelatedObjects",
      "(#IfcWall)",
      "(#IfcOpeningElement)",
      "(#IfcWall,#IfcVirtualElement)",
    ),
    WR22: values("RelatedObjects", "(#IfcSite,#IfcWallType)", "(#IfcGroup)"),
    AllowedElements: [
      ...values(
        "RelatedObjects",
        "(#IfcWall,#IfcWallType,#IfcDistributionPort,#IfcStructuralCurveMember)",
        "(#IfcSite)",
      ),
      "[..IFC4X2] ok: RelatedObjects=(#IfcDoorStyle)",
    ],
  },
  IfcRelDefinesByProperties: {
    NoRelatedTypeObject: [
      "RelatedObjects=(#IfcWall) RelatingPropertyDefinition=#IfcPropertySet",
      "RelatedObjects=(#IfcWall,#IfcWallType)",
    ],
  },
  IfcRelOverridesProperties: { WR1: values("RelatedObjects", "(#IfcWall)", "(#IfcWall,#IfcSlab)") },
  "IfcRelConnectsElements IfcRelInterferesElements": {
    "WR31 NoSelfReference NotSelfReference": twoEnds("RelatingElement", "RelatedElement", "IfcWall"),
  },
  IfcRelConnectsPorts: { NoSelfReference: twoEnds("RelatingPort", "RelatedPort", "IfcDistributionPort") },
  IfcRelConnectsPathElements: {
    NormalizedRelatingPriorities: priorities("RelatingPriorities"),
    NormalizedRelatedPriorities: priorities("RelatedPriorities"),
  },
  IfcRelSequence: {
    "WR1 AvoidInconsistentSequence": twoEnds("RelatingProcess", "RelatedProcess", "IfcTask"),
    CorrectSequenceType: userDefined("SequenceType", "UserDefinedSequenceType"),
  },
  IfcProject: {
    "WR31 HasName": needs("Name"),
    "WR32 CorrectContext": values(
      "RepresentationContexts",
      "(#IfcGeometricRepresentationContext)",
      "(#IfcGeometricRepresentationSubContext)",
    ),
    "WR33 NoDecomposition": [aggregates("#it", "#IfcSite"), aggregates("#IfcSite", "#it")],
    HasOwnerHistory: needs("OwnerHistory", "#IfcOwnerHistory"),
  },
  IfcSpatialStructureElement: {
    WR41: [
      aggregates("#IfcProject", "#it"),
      "ok: aggregation RelatingObject=#IfcSite",
      "aggregation - => a part of nothing",
      "aggregation RelatingObject=#IfcWall => a part of IfcWall",
      `[IFC2X3] aggregation -; ${nests("#IfcSite", "#it")} => by IfcRelNests`,
    ],
  },
  "IfcRelContainedInSpatialStructure IfcRelReferencedInSpatialStructure": {
    WR31: values("RelatedElements", "(#IfcWall)", "(#IfcWall,#IfcSpace)"),
  },
  IfcRelReferencedInSpatialStructure: {
    AllowedRelatedElements: values("RelatedElements", "(#IfcWall,#IfcSpace)", "(#IfcBuilding)"),
  },
  IfcRelSpaceBoundary: {
    "WR1 CorrectPhysOrVirt": [
      "PhysicalOrVirtualBoundary=.PHYSICAL. RelatedBuildingElement=#IfcWall",
      "RelatedBuildingElement=#IfcVirtualElement => is PHYSICAL",
      "PhysicalOrVirtualBoundary=.VIRTUAL. => is VIRTUAL",
      "ok: PhysicalOrVirtualBoundary=.VIRTUAL. RelatedBuildingElement=#IfcVirtualElement",
      "[IFC4_FINAL..] ok: PhysicalOrVirtualBoundary=.VIRTUAL. RelatedBuildingElement=#IfcOpeningElement",
    ],
  },
  IfcZone: {
    WR1: [
      groups("#IfcSpace,#IfcZone"),
      groups("#IfcWall"),
      `[IFC4_FINAL..] ok: ${groups("#IfcSpatialZone")}`,
      `[IFC4_FINAL..] warns: ${groups("#IfcWall", "second")}`,
    ],
  },
  IfcAsset: { WR1: [groups("#IfcWall"), groups("#IfcWall,#IfcSpace")] },
  IfcInventory: { WR41: [groups("#IfcSpace,#IfcFurnishingElement"), groups("#IfcWall")] },
};
