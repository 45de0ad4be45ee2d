// Where a person looks for an instance in a modelling tool: at which element, on which storey, under which names.
import type { ElementLabel, Whereabouts } from "../diagnostics/diagnostic.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { materialsIn } from "./materials.js";
import { nearestOwnerOf } from "./owners.js";
import { ancestorsOf, isSpatial } from "./relations.js";

const PROPERTIES = ["IfcProperty", "IfcPhysicalQuantity", "IfcPropertyTemplate"];
const SETS = [
  "IfcPropertySetDefinition",
  "IfcPropertySetTemplate",
  "IfcExtendedProperties",
  "IfcMaterialProperties",
  "IfcProfileProperties",
];
/** The attributes by which a relationship, a set or a style names the material that it is about. */
const TO_MATERIAL = ["RelatingMaterial", "Material", "RepresentedMaterial", "ClassifiedMaterial"];
/** How deep properties may nest. It ends a circle in a faulty model. */
const DEEPEST = 8;
const MATERIALS_NAMED = 3;

/** The instances whose owners a fault concerns: the ends of a relationship, and otherwise the faulty one itself. */
export function concernedBy(it: InstanceView): InstanceView[] {
  return it.is("IfcRelationship") ? endsOf(it) : [it];
}

/** The object to name: the instance itself if it is one, an end of a relationship, or the nearest that uses it. */
export function elementFor(it: InstanceView): InstanceView | undefined {
  const [first] = concernedBy(it);
  return first && (first.is("IfcObjectDefinition") ? first : nearestOwnerOf(first));
}

/**
 * Elements come before the spaces that they are in or bound. A fault in the list of a storey's thousand elements is
 * not theirs, so a list of several counts only if the relationship has no other object.
 */
function endsOf(relationship: InstanceView): InstanceView[] {
  const { attributes } = relationship.entity;
  const sides = attributes.map(({ name }) => relationship.refs(name).filter((end) => end.is("IfcObjectDefinition")));
  // By the list as it is written, since a reference that dangles does not leave its neighbour to blame.
  const single = sides.filter(
    (side, i) => side.length === 1 && relationship.list(attributes[i]?.name ?? "").length < 2,
  );
  const rank = (end: InstanceView) => (isSpatial(end) ? 1 : end.is("IfcProduct") ? 0 : 2);
  return (single.length > 0 ? single : sides).flat().sort((a, b) => rank(a) - rank(b));
}

/** Each field appears where the model has it. */
export function whereaboutsOf(it: InstanceView): Whereabouts {
  const { properties, set } = propertyPathOf(it);
  // Several sets may share a property, and the element has to be one that has the set that is named.
  const element = elementFor(set && properties.length > 0 ? set : it);
  const around = element ? [element, ...ancestorsOf(element)] : [];
  const space = it.ref("RelatingSpace") ?? around.find((place) => place.is("IfcSpace"));
  const storey = [...around, ...(space ? ancestorsOf(space) : [])].find((place) => place.is("IfcBuildingStorey"));
  return withoutEmpty({
    element: element && labelOf(element),
    storey: storey && (storey.text("Name") || storey.text("LongName")),
    // A space's Name is usually its number, and its LongName what people call it.
    space: space && [...new Set([space.text("Name"), space.text("LongName")])].filter(Boolean).join(" "),
    propertySet: set?.text("Name"),
    property: namesOf(properties).join(" / "),
    material: materialNamesOf(set ?? it),
  });
}

function labelOf(element: InstanceView): ElementLabel {
  const { id, globalId } = element.model.sourceMap.placeOf(element.row);
  return {
    entity: element.entity.name,
    ...withoutEmpty({ id, name: element.text("Name"), globalId, tag: element.text("Tag") }),
  };
}

/** A property with the complex ones that it is in, outermost first, and their set. A relationship has only a set. */
function propertyPathOf(it: InstanceView): { properties: InstanceView[]; set: InstanceView | undefined } {
  const properties: InstanceView[] = [];
  let above: InstanceView | undefined = it.refs("RelatingPropertyDefinition")[0] ?? it;
  while (above?.isAny(PROPERTIES) && properties.length < DEEPEST) {
    properties.unshift(above);
    above = firstHolderOf(above);
  }
  return { properties, set: above?.isAny(SETS) ? above : undefined };
}

/** One that an object has, if there is such a one. */
function firstHolderOf(property: InstanceView): InstanceView | undefined {
  const { model, row } = property;
  let first: InstanceView | undefined;
  for (const user of model.index.referrers(row)) {
    const holder = model.instanceAt(user);
    if (!holder.isAny(SETS) && !holder.isAny(PROPERTIES)) continue;
    if (nearestOwnerOf(holder)) return holder;
    first ??= holder;
  }
  return first;
}

function materialNamesOf(it: InstanceView): string {
  const definition = TO_MATERIAL.map((name) => it.ref(name)).find(Boolean) ?? it;
  const names = [...new Set(namesOf(materialsIn(definition).flatMap(({ material }) => material ?? [])))];
  return [...names.slice(0, MATERIALS_NAMED), ...(names.length > MATERIALS_NAMED ? ["…"] : [])].join(", ");
}

function namesOf(instances: readonly InstanceView[]): string[] {
  return instances.flatMap((it) => it.text("Name") || []);
}

function withoutEmpty<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value)) as Partial<Fields>;
}
