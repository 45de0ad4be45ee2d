import type { InstanceView } from "../../../model/view/model-view.js";
import { required } from "../patterns/presence.js";
import { each, eachIs, oneOwner, refIs } from "../patterns/references.js";
import type { Bindings, Rule, Since } from "../rule.js";
import { itemsFitShapeType, itemsFitTopologyType } from "./representation-types.js";

export const representations = (since: Since): Bindings => ({
  IfcProduct: {
    WR1: placedIfShaped((shape) => shape.is("IfcProductDefinitionShape")),
    PlacementForShapeRepresentation: placedIfShaped((shape) =>
      shape.refs("Representations").some((representation) => representation.is("IfcShapeRepresentation")),
    ),
  },
  IfcProductDefinitionShape: { "WR11 OnlyShapeModel": eachIs("Representations", "IfcShapeModel") },
  IfcMaterialDefinitionRepresentation: {
    "WR11 OnlyStyledRepresentations": eachIs("Representations", "IfcStyledRepresentation"),
  },
  IfcRepresentationMap: { ApplicableMappedRepr: refIs("MappedRepresentation", "IfcShapeModel") },

  IfcShapeModel: {
    WR11: oneOwner("product, map or shape aspect", ["OfProductRepresentation", "RepresentationMap", "OfShapeAspect"]),
  },
  IfcShapeRepresentation: {
    "WR21 CorrectContext": refIs("ContextOfItems", "IfcGeometricRepresentationContext"),
    "WR22 NoTopologicalItem": each(
      "Items",
      "be geometry, which of topological items only an IfcVertexPoint, IfcEdgeCurve or IfcFaceSurface is",
      (item) =>
        !item.is("IfcTopologicalRepresentationItem") ||
        item.isAny(["IfcVertexPoint", "IfcEdgeCurve", "IfcFaceSurface"]),
    ),
    "WR23 HasRepresentationType": required("RepresentationType"),
    "WR24 CorrectItemsForType": itemsFitShapeType(since),
    HasRepresentationIdentifier: required("RepresentationIdentifier"),
  },
  IfcTopologyRepresentation: {
    WR21: eachIs("Items", "IfcTopologicalRepresentationItem"),
    WR22: required("RepresentationType"),
    WR23: itemsFitTopologyType(),
  },
  IfcStyledRepresentation: { "WR21 OnlyStyledItems": eachIs("Items", "IfcStyledItem") },

  IfcPresentationLayerAssignment: {
    ApplicableItems: eachIs(
      "AssignedItems",
      "IfcShapeRepresentation",
      "IfcGeometricRepresentationItem",
      "IfcMappedItem",
    ),
  },
  IfcPresentationLayerWithStyle: {
    ApplicableOnlyToItems: eachIs("AssignedItems", "IfcGeometricRepresentationItem", "IfcMappedItem"),
  },
});

function placedIfShaped(isShape: (representation: InstanceView) => boolean): Rule {
  return {
    summary: "A product with a shape must have an ObjectPlacement.",
    attribute: "ObjectPlacement",
    check(it) {
      const shape = it.has("ObjectPlacement") ? undefined : it.ref("Representation");
      return shape && it.model.remember(isShape, shape)
        ? `has the shape ${shape} but no ObjectPlacement; a product with a shape needs one`
        : undefined;
    },
  };
}
