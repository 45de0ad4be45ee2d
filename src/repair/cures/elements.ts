// What later schemas ask of elements: where features are, how walls join, one material, and linings.
import { parentOf } from "../../ifc/relations.js";
import { Enum, integerOf, Typed, type Value } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Cure } from "../cure.js";
import type { Editor, NamedValues } from "../editor.js";
import { takeOut } from "../uses.js";

const containedFeature: Cure = {
  mends: "IfcFeatureElement.NotContained",
  summary:
    "An opening or another feature is where its element is, so it leaves the containment. If it has no element, its spatial structure only references it from then on.",
  apply(it, edit) {
    const containments = it.usedBy("IfcRelContainedInSpatialStructure", "RelatedElements");
    const structures = containments.flatMap((relation) => relation.ref("RelatingStructure") ?? []);
    for (const relation of containments) takeOut(relation, "RelatedElements", it, edit);
    if (parentOf(it)) return "taken out of its spatial structure, as it is where its element is";
    for (const { reference } of structures)
      edit.add("IfcRelReferencedInSpatialStructure", { RelatedElements: [it.reference], RelatingStructure: reference });
    return "referenced by its spatial structure, and no longer contained in it";
  },
};

const PRIORITIES = ["RelatingPriorities", "RelatedPriorities"];

const priorities: Cure = {
  mends: PRIORITIES.map((name) => `IfcRelConnectsPathElements.Normalized${name}`).join(" "),
  summary:
    "Priorities only say which layer of two walls prevails. If one is outside 0 to 100, all of the connection's are replaced by their ranks, which keeps their order.",
  apply(it, edit) {
    const order = [...new Set(PRIORITIES.flatMap((name) => it.numbers(name)))].sort((a, b) => a - b);
    if (order.length > 101 || !order.every(Number.isSafeInteger)) return undefined;
    // Where one wall has no list, the priorities of its layers hold, and ranks would change the order against those.
    if (PRIORITIES.some((name) => it.list(name).length === 0) && edit.once(haveLayersPriorities)) return undefined;
    const ranks = (name: string) => it.numbers(name).map((priority) => integerOf(order.indexOf(priority)));
    if (order.some((priority) => priority < 0 || priority > 100))
      edit.set(it, Object.fromEntries(PRIORITIES.map((name) => [name, ranks(name)])));
    return "its priorities replaced by their ranks";
  },
};

function haveLayersPriorities({ model }: Editor): boolean {
  return [...model.all("IfcMaterialLayer")].some((layer) => layer.has("Priority"));
}

const severalMaterials: Cure = {
  mends: "*.MaxOneMaterialAssociation",
  summary:
    "An element that is associated with the same material twice keeps one association. Several plain materials become the constituents of one set.",
  apply(it, edit) {
    const relations = it.usedBy("IfcRelAssociatesMaterial", "RelatedObjects");
    const given = relations.flatMap((relation) => relation.ref("RelatingMaterial") ?? []);
    const materials = [...new Map(given.map((material) => [material.row, material])).values()];
    const isOne = materials.length === 1;
    if (given.length < relations.length || !(isOne || materials.every((one) => one.is("IfcMaterial"))))
      return undefined;
    if (!isOne) {
      const set = edit.add("IfcMaterialConstituentSet", { MaterialConstituents: constituentsOf(materials, edit) });
      edit.copy(relations[0] as InstanceView, { RelatedObjects: [it.reference], RelatingMaterial: set.reference });
    }
    for (const relation of relations.slice(isOne ? 1 : 0)) takeOut(relation, "RelatedObjects", it, edit);
    return isOne ? "associated with its material only once" : "its materials made the constituents of one set";
  },
};

export function constituentsOf(materials: InstanceView[], edit: Editor): Value[] {
  return materials.map(({ reference }) => edit.add("IfcMaterialConstituent", { Material: reference }).reference);
}

const setOfTypeByRelationship: Cure = {
  mends: "IfcRelDefinesByProperties.NoRelatedTypeObject",
  summary: "A type that is given a property set by a relationship lists it among its own sets instead.",
  apply(it, edit) {
    const sets = it.refs("RelatingPropertyDefinition");
    if (sets.length === 0 || !sets.every((set) => set.is("IfcPropertySetDefinition"))) return undefined;
    for (const type of it.refs("RelatedObjects").filter((object) => object.is("IfcTypeObject"))) {
      const own = new Map([...type.refs("HasPropertySets"), ...sets].map(({ row, reference }) => [row, reference]));
      edit.set(type, { HasPropertySets: [...own.values()] });
      takeOut(it, "RelatedObjects", type, edit);
    }
    return "its sets listed by the types themselves";
  },
};

/** The enumerations of the standard's property sets have other words for these. */
const PROPERTY_ITEMS: Record<string, string> = { USERDEFINED: "OTHER", NOTDEFINED: "NOTKNOWN" };

/** A property that has the value of an attribute, and by default its name. */
export function propertyFrom(it: InstanceView, attribute: string, edit: Editor, Name = attribute): InstanceView {
  const [declared, value] = [it.attribute(attribute), it.stored(attribute)];
  const type = declared?.base.kind === "aggregate" ? declared.base.item : declared?.type;
  const typed = (item: Value) => new Typed(type && "name" in type ? type.name.toUpperCase() : "IFCREAL", item);
  if (Array.isArray(value)) return edit.add("IfcPropertyListValue", { Name, ListValues: value.map(typed) });
  if (!(value instanceof Enum))
    return edit.add("IfcPropertySingleValue", { Name, NominalValue: value === null ? null : typed(value) });
  const EnumerationValues = [new Typed("IFCLABEL", PROPERTY_ITEMS[value.name] ?? value.name)];
  return edit.add("IfcPropertyEnumeratedValue", { Name, EnumerationValues });
}

/** Whether a lining or panel has nothing that an ordinary set could not hold. */
export function canBeOrdinarySet(it: InstanceView): boolean {
  return it.stored("ShapeAspectStyle") === null;
}

/** Turns a set that has its properties as attributes, such as a door's lining, into one that lists them. */
export function makeOrdinarySet(it: InstanceView, edit: Editor, values: NamedValues): void {
  const own = it.entity.attributes.filter(({ owner }) => owner.name !== "IfcRoot").map(({ name }) => name);
  const given = own.filter((name) => it.has(name));
  // A set needs a property, but that needs no value.
  const names = given.length > 0 ? given : own.slice(0, 1);
  const HasProperties = names.map((name) => propertyFrom(it, name, edit).reference);
  edit.retype(it, "IfcPropertySet", { ...values, HasProperties });
}

const depthWithoutThickness: Cure = {
  mends: "IfcDoorLiningProperties.WR31 IfcDoorLiningProperties.WR32 IfcWindowLiningProperties.WR31",
  summary:
    "A lining that has only one of a depth and its thickness becomes an ordinary property set with the same name and values, which needs no such pairs.",
  apply(it, edit) {
    if (!canBeOrdinarySet(it)) return undefined;
    if (!it.is("IfcPropertySet")) makeOrdinarySet(it, edit, { Name: it.text("Name") ?? it.entity.name });
    return "made an ordinary property set";
  },
};

export const elements: Cure[] = [
  containedFeature,
  priorities,
  severalMaterials,
  setOfTypeByRelationship,
  depthWithoutThickness,
];
