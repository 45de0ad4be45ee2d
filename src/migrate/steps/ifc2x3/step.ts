import type { Step } from "../../step.js";
import { IFC4_CURES } from "../ifc4.js";
import { OLD_FORMS, STRICTER_FOR_PROXIES } from "../old-forms.js";
import { DATES } from "./dates.js";
import { GEOMETRY } from "./geometry.js";
import { MANAGEMENT } from "./management.js";
import { resolveOverrides } from "./overrides.js";
import { PRODUCTS } from "./products.js";
import { PROFILES } from "./profiles.js";
import { RESOURCES } from "./resources.js";
import { STRUCTURAL } from "./structural.js";

export const FROM_IFC2X3: Step = {
  from: "IFC2X3",
  to: "IFC4",
  entities: {
    ...DATES,
    ...OLD_FORMS,
    ...PROFILES,
    ...GEOMETRY,
    ...MANAGEMENT,
    ...PRODUCTS,
    ...RESOURCES,
    ...STRUCTURAL,
  },
  items: {
    "IfcChangeActionEnum.MODIFIEDADDED": "ADDED",
    "IfcChangeActionEnum.MODIFIEDDELETED": "DELETED",
    "IfcRoleEnum.COMISSIONINGENGINEER": "COMMISSIONINGENGINEER",
  },
  types: { IfcNullStyle: null },
  prepare: (edit, tally) =>
    resolveOverrides(edit, () => tally.count("entity", "IfcRelOverridesProperties", "IfcRelDefinesByProperties")),
  deprecates: true,
  cures: [
    ...IFC4_CURES,
    "CorrectChangeAction",
    "North2D",
    "ApplicableItems",
    "ApplicableOnlyToItems",
    "HasObjectName",
    "MinutesInRange",
    "SecondsInRange",
    "MicrosecondsInRange",
    "IfcDoorLiningProperties.WR31",
    "IfcDoorLiningProperties.WR32",
    "IfcWindowLiningProperties.WR31",
  ],
  stricter: [
    ...STRICTER_FOR_PROXIES,
    "IfcStructuralCurveConnection.Axis",
    "IfcStructuralCurveMember.Axis",
    "IfcRepresentationItem.LayerAssignment",
    "IfcTimeSeries.HasExternalReference",
    // These can only matter for an instance of a supertype that has become abstract.
    "IfcProductDefinitionShape.ShapeOfProduct",
    "IfcShapeModel.OfShapeAspect",
    // A usage that nothing uses is left out.
    "IfcMaterialUsageDefinition.AssociatedTo",
    // IFC2X3 has these limits too, as a rule or under another name.
    "IfcCovering.CoversElements",
    "IfcObject.IsTypedBy",
    "IfcObjectDefinition.Nests",
    "IfcSystem.ServicesBuildings",
    "IfcTypeObject.Types",
  ],
};
