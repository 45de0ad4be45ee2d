// How representations are labelled, and what layers hold.
import type { InstanceView } from "../../model/view/instance-view.js";
import { sinceIn } from "../../validate/rules/rule-book.js";
import { shapeTypeFor } from "../../validate/rules/subjects/representation-types.js";
import type { Cure } from "../cure.js";

const wrongShapeType: Cure = {
  mends: "IfcShapeRepresentation.CorrectItemsForType IfcShapeRepresentation.WR24",
  summary:
    "A representation whose items are not what its RepresentationType says gets the narrowest type that fits them.",
  apply(it, edit) {
    const { schema } = edit.model;
    const type = edit.model.judge((items) => shapeTypeFor(items, sinceIn(schema.edition.id)), it.refs("Items"));
    if (!type) return undefined;
    edit.set(it, { RepresentationType: type });
    return `given the RepresentationType ${type}, which fits its items`;
  },
};

const missingIdentifier: Cure = {
  mends: "IfcShapeRepresentation.HasRepresentationIdentifier",
  summary:
    "A representation without an identifier gets the one of the representations that it is mapped into, or else that of its context. If there is none, it gets an empty one.",
  apply(it, edit) {
    const mappedInto = it
      .usedBy("IfcRepresentationMap", "MappedRepresentation")
      .flatMap((map) => map.usedBy("IfcMappedItem", "MappingSource"))
      .flatMap((item) => item.usedBy("IfcShapeRepresentation", "Items"));
    const [only, other] = new Set(mappedInto.flatMap((user) => user.text("RepresentationIdentifier") || []));
    const context = it.ref("ContextOfItems");
    const ofContext = context?.is("IfcGeometricRepresentationSubContext") && context.text("ContextIdentifier");
    const identifier = (!other && only) || ofContext || "";
    edit.set(it, { RepresentationIdentifier: identifier });
    return identifier ? "given the identifier of its context, or of where it is mapped" : "given an empty identifier";
  },
};

const layersOf = (it: InstanceView) => it.usedBy("IfcPresentationLayerAssignment", "AssignedItems");
const isItem = (it: InstanceView) => it.isAny(["IfcGeometricRepresentationItem", "IfcMappedItem"]);

/** The items through which something that a layer may not hold is drawn. Undefined if that is not plain. */
function itemsFor(member: InstanceView, layer: InstanceView): InstanceView[] | undefined {
  const items = member.refs(member.is("IfcStyledItem") ? "Item" : "Items");
  if (items.length === 0 || !items.every(isItem)) return undefined;
  // An item's own layer overrides its representation's.
  const free = items.filter((item) => layersOf(item).every(({ row }) => row === layer.row));
  if (member.is("IfcStyledItem")) return free.length > 0 ? free : undefined;
  const isOnLayer = (holder: InstanceView) => layersOf(holder).some(({ row }) => row === layer.row);
  return free.every((item) => item.usedBy("IfcRepresentation", "Items").every(isOnLayer)) ? free : undefined;
}

const layerOfWholes: Cure = {
  mends: "IfcPresentationLayerWithStyle.ApplicableOnlyToItems IfcPresentationLayerAssignment.ApplicableItems",
  summary:
    "A layer that may not hold a representation or a styled item holds their geometric items instead. An item that has a layer of its own keeps that.",
  apply(it, edit) {
    const mayHold = (member: InstanceView) =>
      isItem(member) || (member.is("IfcShapeRepresentation") && !it.is("IfcPresentationLayerWithStyle"));
    const members = it.refs("AssignedItems").map((member) => (mayHold(member) ? [member] : itemsFor(member, it)));
    if (!members.every((items) => items !== undefined)) return undefined;
    const distinct = new Map(members.flat().map(({ row, reference }) => [row, reference]));
    if (distinct.size === 0) return undefined;
    edit.set(it, { AssignedItems: [...distinct.values()] });
    return "given the geometric items of what it held";
  },
};

export const presentation: Cure[] = [wrongShapeType, missingIdentifier, layerOfWholes];
