// What belongs to what, where the schema says so only in its definitions.

import type { ModelView } from "../model/view/model-view.js";
import type { Attribute, Entity } from "../schema/types.js";

/** The attributes by which a style, layer or aspect names the shape that it is for. */
const DECORATIONS = new Map([
  ["IfcStyledItem", "Item"],
  ["IfcIndexedColourMap", "MappedTo"],
  ["IfcIndexedTextureMap", "MappedTo"],
  ["IfcTextureMap", "MappedTo"],
  ["IfcPresentationLayerAssignment", "AssignedItems"],
  ["IfcShapeAspect", "PartOfProductDefinitionShape"],
]);

/** What says more about an instance, each with the attribute that names that instance. */
const DESCRIPTIONS = [
  ["IfcRelDefinesByProperties", "RelatedObjects"],
  ["IfcRelDefinesByType", "RelatedObjects"],
  ["IfcRelAssociates", "RelatedObjects"],
  ["IfcRelContainedInSpatialStructure", "RelatedElements"],
  ["IfcRelVoidsElement", "RelatingBuildingElement"],
  ["IfcRelProjectsElement", "RelatingElement"],
  ["IfcRelAdheresToElement", "RelatingElement"],
  ["IfcMaterialDefinitionRepresentation", "RepresentedMaterial"],
  ["IfcMaterialProperties", "Material"],
] as const;

/** What a shape is made of. */
const SHAPE_PARTS = [
  "IfcRepresentation",
  "IfcRepresentationItem",
  "IfcRepresentationMap",
  "IfcProfileDef",
  "IfcGridAxis",
];
/** What holds such parts. */
const SHAPES = ["IfcProductRepresentation", "IfcRepresentation", "IfcRepresentationMap", "IfcShapeAspect", "IfcGrid"];

export function isDecoration(attribute: Attribute | undefined): boolean {
  return attribute !== undefined && DECORATIONS.get(attribute.owner.name) === attribute.name;
}

/** Whether `source`, which refers to `row` by an attribute, gives it properties, a type, a place, features or parts. */
export function describes(model: ModelView, source: number, by: Attribute, row: number): boolean {
  if (by.name !== "RelatingObject")
    return DESCRIPTIONS.some(([entity, name]) => by.name === name && model.isA(source, entity));
  return model.isA(row, "IfcElement");
}

export function isShape(model: ModelView, row: number): boolean {
  return SHAPES.some((name) => model.isA(row, name));
}

export function isShapePart(model: ModelView, row: number): boolean {
  return SHAPE_PARTS.some((name) => model.isA(row, name));
}

export function isRelationship(entity: Entity | undefined): boolean {
  return entity?.lineage.some(({ name }) => name.endsWith("Relationship")) === true;
}

/** Whether an attribute is one of the things that a relationship relates, and not its owner history or geometry. */
export function isSide(model: ModelView, relationship: number, attribute: Attribute, target: number): boolean {
  if (!isRelationship(model.entityAt(relationship))) return false;
  return attribute.name.startsWith("Relat") || model.isA(target, "IfcRoot") || !model.isA(relationship, "IfcRoot");
}
