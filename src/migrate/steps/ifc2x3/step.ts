import type { Step } from "../../step.js";
import { DOOR_AND_WINDOW_STYLES } from "../doors-and-windows.js";
import { DATES } from "./dates.js";
import { GEOMETRY } from "./geometry.js";
import { MANAGEMENT } from "./management.js";
import { PRODUCTS } from "./products.js";
import { RESOURCES } from "./resources.js";
import { STRUCTURAL } from "./structural.js";

export const FROM_IFC2X3: Step = {
  from: "IFC2X3",
  to: "IFC4",
  entities: {
    ...DATES,
    ...DOOR_AND_WINDOW_STYLES,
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
  stricter: [
    "IfcStructuralCurveConnection.Axis",
    "IfcStructuralCurveMember.Axis",
    "IfcRepresentationItem.LayerAssignment",
    "IfcTimeSeries.HasExternalReference",
    // These can only matter for an instance of a supertype that has become abstract.
    "IfcProductDefinitionShape.ShapeOfProduct",
    "IfcShapeModel.OfShapeAspect",
    // A usage that nothing uses is refused.
    "IfcMaterialUsageDefinition.AssociatedTo",
    // IFC2X3 has these limits too, as a rule or under another name.
    "IfcCovering.CoversElements",
    "IfcObject.IsTypedBy",
    "IfcObjectDefinition.Nests",
    "IfcSystem.ServicesBuildings",
    "IfcTypeObject.Types",
  ],
};
