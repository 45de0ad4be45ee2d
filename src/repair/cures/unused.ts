// Instances that nothing uses, or that hold nothing.
import { isRelationship, standsAlone, tieOf } from "../../ifc/dependence.js";
import { frameOfAxes, WORLD } from "../../ifc/placements.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { admits, type BaseType, leafOf } from "../../schema/types.js";
import type { Cure } from "../cure.js";
import type { Editor } from "../editor.js";
import { saysNothing } from "../fitting.js";
import { clearAway, clearIfUnused, isUsed, isWhole } from "../uses.js";

const REMOVED = "removed, as nothing uses it";

/** Whether a broken reference may have been meant for an instance, which then only looks unused. */
function mayBeMeant({ entity }: InstanceView, edit: Editor): boolean {
  return edit.once(typesOfBrokenReferences).some((type) => admits(type, entity));
}

function typesOfBrokenReferences({ faults, model }: Editor): BaseType[] {
  const types = new Set<BaseType>();
  for (const { code, row, attribute = "" } of faults) {
    if (code !== "dangling-reference" && code !== "wrong-reference-type") continue;
    const declared = model.at(row)?.attribute(attribute);
    if (declared) types.add(leafOf(declared.type));
  }
  return [...types];
}

const unusedPlacement: Cure = {
  mends: "inverse-cardinality",
  summary:
    "A placement of no product is removed. The placements that were relative to it become relative to the one above it, and stay where they are.",
  apply(it, edit, { attribute }) {
    if (attribute !== "PlacesObject" || mayBeMeant(it, edit)) return undefined;
    const below = it.users();
    if (below.length === 0) return clearAway(it, edit) ? REMOVED : undefined;
    if (!below.every((user) => user.is("IfcLocalPlacement") && isWhole(user) && user.row !== it.row)) return undefined;
    const [axes, above] = [it.ref("RelativePlacement"), it.ref("PlacementRelTo")];
    const frame = axes && frameOfAxes(axes);
    const isInPlane = above?.ref("RelativePlacement")?.is("IfcAxis2Placement2D");
    if (!frame || (it.has("PlacementRelTo") && !above?.is("IfcObjectPlacement"))) return undefined;
    const oldAxes = below.map((placement) => placement.ref("RelativePlacement"));
    // Where it moves nothing, those below keep their numbers as they are.
    if (JSON.stringify([frame.origin, frame.x, frame.z]) === JSON.stringify([WORLD.origin, WORLD.x, WORLD.z]))
      for (const placement of below) edit.set(placement, { PlacementRelTo: it.stored("PlacementRelTo") });
    else if (isInPlane) return undefined;
    if (!clearAway(it, edit)) return undefined;
    for (const old of oldAxes) clearIfUnused(old, edit);
    return "removed, as it places no product; those relative to it stay where they were";
  },
};

const unusedPiece: Cure = {
  mends: `inverse-cardinality IfcShapeModel.WR11 IfcGridAxis.WR2 IfcDoorLiningProperties.WR35 IfcDoorPanelProperties.WR31 IfcDoorPanelProperties.ApplicableToType IfcWindowLiningProperties.WR34 IfcWindowPanelProperties.ApplicableToType`,
  summary:
    "A shape, a material's layer or usage, or another piece that must belong to something and that nothing uses is removed, with what only it used.",
  apply(it, edit, { attribute, rule }) {
    const isLacking = rule !== undefined || it.entity.inverses.some(({ name, min }) => name === attribute && min > 0);
    if (!isLacking || mayBeMeant(it, edit)) return undefined;
    const isPiece = !standsAlone(it.entity) || it.is("IfcPropertySetDefinition");
    return isPiece && !isUsed(it) && clearAway(it, edit) ? REMOVED : undefined;
  },
};

/** By entity, the list without which an instance says nothing. Relationships, layers and the like have it in their tie. */
const CONTENTS: Record<string, string> = {
  IfcPropertySet: "HasProperties",
  IfcElementQuantity: "Quantities",
  IfcMaterialProperties: "Properties",
  IfcProfileProperties: "Properties",
  IfcStyledItem: "Styles",
  IfcShapeRepresentation: "Items",
  IfcProductDefinitionShape: "Representations",
};

const holdsNothing: Cure = {
  mends: "aggregate-size missing-attribute",
  summary: "A relationship, layer, property set, styled item or shape whose list of members is empty is removed.",
  apply(it, edit, { attribute = "" }) {
    const isSide = isRelationship(it.entity) && attribute.startsWith("Related");
    const isContent = isSide || attribute === CONTENTS[it.entity.name] || attribute === tieOf(it.entity)?.subject;
    if (!isContent || it.attribute(attribute)?.base.kind !== "aggregate") return undefined;
    // In XML, such a list may be lost with an element that could not be read.
    if (!saysNothing(it.stored(attribute)) || edit.model.sourceMap.unread?.orphans.has(it.reference.id))
      return undefined;
    return removeEmpty(it, edit) ? "removed, as it holds nothing" : undefined;
  },
};

function removeEmpty(it: InstanceView, edit: Editor): boolean {
  if (it.is("IfcProductDefinitionShape") && it.usedBy("IfcShapeAspect", "PartOfProductDefinitionShape").length > 0)
    return false;
  // A shape that lists a styled item has that item's geometry only through it.
  if (it.is("IfcStyledItem") && it.has("Item") && it.usedBy("IfcShapeModel", "Items").length > 0) return false;
  const [shape, other] = it.usedBy("IfcProductDefinitionShape", "Representations");
  const isAllOfShape = shape && !other && shape.list("Representations").length === 1;
  return isAllOfShape ? removeEmpty(shape, edit) : clearAway(it, edit);
}

export const unused: Cure[] = [unusedPlacement, unusedPiece, holdsNothing];
