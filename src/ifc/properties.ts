// The properties and quantities of objects, types, materials and profiles, in every schema.
import { keyOf, Typed } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { type Amount, amountsOf, numberIn } from "./amounts.js";
import { typesOf } from "./relations.js";

/** One attribute that holds a property's value, such as `NominalValue` or `UpperBoundValue`. */
export interface PropertyField {
  attribute: string;
  isList: boolean;
  /** None if it is unset. */
  amounts: Amount[];
}

export interface Property {
  name: string;
  /** `Name (2)` or the like, if a later member of its set has the same name and is no repeat of it. See `keyOfProperty`. */
  secondName?: string;
  /** The property or quantity; or the set itself, if it has its properties as attributes. */
  instance: InstanceView;
  /** One for most. A bounded or table value has several, and a complex one has none. */
  fields: PropertyField[];
  /** What a complex property or quantity holds. Undefined for others, and where nesting is too deep or circular. */
  members?: Property[];
}

/** One set, as one object, type, material or profile has it. */
export interface PropertySet {
  /** Its Name, or else its entity's. */
  name: string;
  instance: InstanceView;
  isQuantities: boolean;
  properties: Property[];
}

type NameTest = (name: string) => boolean;

/** For a set's name, the test for the names of its members; or undefined if none of them is wanted. */
export type PropertyFilter = (setName: string) => NameTest | undefined;

/** The attributes that hold a property's or a quantity's value. The others name, describe or explain it. */
const HOLDS_VALUE = /(Values?|^PropertyReference)$/;
const HOLDS_MEMBERS = /^(HasProperties|HasQuantities|Quantities|Properties|ExtendedProperties)$/;
/** The supertypes whose attributes say what a set is, and are none of its properties. */
const FRAMES = ["IfcRoot", "IfcMaterialProperties", "IfcProfileProperties"];
/** How deep complex properties are unfolded. */
const DEEPEST = 8;

/** The attribute in which a set or a complex property lists its members. Undefined if it has them as attributes. */
export function membersAttribute({ entity }: InstanceView): string | undefined {
  return entity.attributes.find(({ name }) => HOLDS_MEMBERS.test(name))?.name;
}

/** The instances of the sets that an object, type, material or profile has itself, each once. */
export function ownSetInstances(holder: InstanceView): InstanceView[] {
  const sets = [
    ...holder.refs("HasPropertySets"),
    ...definingRelations(holder).flatMap((relation) => relation.refs("RelatingPropertyDefinition")),
    ...(holder.is("IfcRoot") ? [] : holder.usedBy("IfcMaterialProperties", "Material")),
    ...(holder.is("IfcProfileDef") ? holder.usedBy("IfcProfileProperties", "ProfileDefinition") : []),
  ];
  return sets.length > 1 ? [...new Map(sets.map((set) => [set.row, set])).values()] : sets;
}

export function definingRelations(holder: InstanceView): InstanceView[] {
  return holder.usedBy("IfcRelDefinesByProperties", "RelatedObjects");
}

/**
 * The sets that a holder has itself, not through its type. In IFC2X3 it may override values in a shared one.
 * `wanted` spares the reading of other sets and members, which are most of a model's.
 */
export function ownSetsOf(holder: InstanceView, wanted?: PropertyFilter): PropertySet[] {
  const overrides = definingRelations(holder).filter((relation) => relation.is("IfcRelOverridesProperties"));
  return ownSetInstances(holder).flatMap((instance) => {
    const isWanted = wanted?.(nameOf(instance));
    if (wanted && !isWanted) return [];
    const set = readSet(instance, isWanted);
    const replacing = overrides
      .filter((relation) => relation.ref("RelatingPropertyDefinition")?.row === instance.row)
      .flatMap((relation) => relation.refs("OverridingProperties").map((property) => readProperty(property)));
    return replacing.length > 0 ? { ...set, properties: overridden(set.properties, replacing) } : set;
  });
}

export function readSet(instance: InstanceView, isWanted?: NameTest): PropertySet {
  const properties = membersOf(instance, [instance.row], isWanted) ?? attributesAsProperties(instance);
  return { name: nameOf(instance), instance, isQuantities: instance.is("IfcElementQuantity"), properties };
}

/** `within` has the rows of the set and the complex properties that it is in. */
export function readProperty(instance: InstanceView, within: readonly number[] = []): Property {
  const name = nameOf(instance);
  if (within.includes(instance.row) || within.length > DEEPEST) return { name, instance, fields: [] };
  const members = membersOf(instance, [...within, instance.row]);
  if (members) return { name, instance, fields: [], members };
  const holding = instance.entity.attributes.filter(({ name }) => HOLDS_VALUE.test(name));
  return { name, instance, fields: holding.map(({ name }) => fieldOf(instance, name)) };
}

/**
 * All sets of one kind that hold for an object, by a key that is the set's name wherever that is unique. The object's
 * own values override its type's one by one. A holder's sets of one name count as one if they agree. If they do not,
 * or if each describes a thing of its own as a door's panels do, the second has the key `Name (2)`, and so on.
 */
export function effectiveSetsOf(object: InstanceView, kind: "properties" | "quantities"): Map<string, PropertySet> {
  const effective = new Map<string, PropertySet>();
  for (const holder of [...typesOf(object), object]) {
    const sets = ownSetsOf(holder).filter(({ isQuantities }) => isQuantities === (kind === "quantities"));
    for (const [key, set] of keyed(sets)) effective.set(key, merged(effective.get(key), set));
  }
  return effective;
}

/** One holder's sets by the keys that `effectiveSetsOf` describes. `onKey` is told the key of each. */
export function keyed(
  sets: readonly PropertySet[],
  onKey?: (set: PropertySet, key: string) => void,
): Map<string, PropertySet> {
  const byKey = new Map<string, PropertySet>();
  const names = new Set(sets.map(({ name }) => name));
  for (const set of sets) {
    let key = set.name;
    const isTaken = () => (key !== set.name && names.has(key)) || (byKey.has(key) && !canMerge(byKey.get(key), set));
    for (let number = 2; isTaken(); number++) key = `${set.name} (${number})`;
    byKey.set(key, merged(byKey.get(key), set));
    onKey?.(set, key);
  }
  return byKey;
}

/** What queries call a property. Members of one set share it only if they have the same value. */
export function keyOfProperty({ name, secondName }: Property): string {
  return secondName ?? name;
}

/** Whether two sets list their members, and give no name two values. */
export function canMerge(first: PropertySet | undefined, second: PropertySet): boolean {
  if (!first || first.name !== second.name || !membersAttribute(first.instance) || !membersAttribute(second.instance))
    return false;
  const known = new Map(first.properties.map((property) => [keyOfProperty(property), property]));
  return second.properties.every((property) => {
    const other = known.get(keyOfProperty(property));
    return !other || contentKeyOf(other) === contentKeyOf(property);
  });
}

/** A text that two properties of one model share just when they have the same values, whatever their units. */
export function contentKeyOf({ fields, members }: Property): string {
  if (members) return JSON.stringify(members.map((member) => [member.name, contentKeyOf(member)]).sort());
  const keyOfAmount = (amount: Amount) => {
    const number = numberIn(amount, "si");
    const type = amount.type && "name" in amount.type ? amount.type.name : "";
    const isConverted = number !== undefined && !Number.isNaN(number) && amount.measure !== undefined;
    return isConverted ? `${type} ${number}` : `${keyOf(new Typed(type, amount.value))} ${amount.ownUnit?.name}`;
  };
  return JSON.stringify(fields.map(({ attribute, amounts }) => [attribute, amounts.map(keyOfAmount)]));
}

function merged(earlier: PropertySet | undefined, set: PropertySet): PropertySet {
  return earlier ? { ...set, properties: overridden(earlier.properties, set.properties) } : set;
}

function overridden(properties: readonly Property[], replacing: readonly Property[]): Property[] {
  return [...new Map([...properties, ...replacing].map((property) => [keyOfProperty(property), property])).values()];
}

function membersOf(it: InstanceView, path: readonly number[], isWanted?: NameTest): Property[] | undefined {
  const list = membersAttribute(it);
  if (list === undefined) return undefined;
  const members = isWanted ? it.refs(list).filter((member) => isWanted(nameOf(member))) : it.refs(list);
  return withSecondNames(members.map((member) => readProperty(member, path)));
}

/** A faulty set may give one name several values. The last keeps the name, and none is hidden. */
function withSecondNames(members: Property[]): Property[] {
  if (members.length < 2) return members;
  const taken = new Set(members.map(({ name }) => name));
  if (taken.size === members.length) return members;
  const keys = new Map<string, Map<string, string>>();
  for (const member of members.toReversed()) {
    const byContent = keys.get(member.name) ?? new Map<string, string>();
    // A complex member stands for a thing, and a wall may well have two equal layers.
    const content = member.members ? `#${member.instance.row}` : contentKeyOf(member);
    let key = byContent.get(content) ?? member.name;
    if (byContent.size > 0 && !byContent.has(content))
      for (let number = byContent.size + 1; taken.has(key); number++) key = `${member.name} (${number})`;
    taken.add(key);
    keys.set(member.name, byContent.set(content, key));
    if (key !== member.name) member.secondName = key;
  }
  return members;
}

/** A set such as IfcDoorLiningProperties has its properties as attributes. */
function attributesAsProperties(instance: InstanceView): Property[] {
  return instance.entity.attributes
    .filter(({ name, owner }) => !FRAMES.includes(owner.name) && instance.has(name))
    .map(({ name }) => ({ name, instance, fields: [fieldOf(instance, name)] }));
}

function fieldOf(it: InstanceView, attribute: string): PropertyField {
  const isList = it.attribute(attribute)?.type.kind === "aggregate" && Array.isArray(it.value(attribute));
  return { attribute, isList, amounts: amountsOf(it, attribute) };
}

function nameOf(it: InstanceView): string {
  return it.text("Name") ?? it.entity.name;
}
