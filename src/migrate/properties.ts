import { Ref, type Value } from "../model/value.js";
import { type Attribute, type Entity, isKindOf, type Type } from "../schema/types.js";
import type { Carriers } from "./carry.js";
import type { Ledger } from "./ledger.js";
import type { Mapping } from "./mapping.js";
import type { Original } from "./original.js";
import { type Carried, LOST } from "./step.js";

/** An attribute's value that the target entity has no attribute for. */
export interface Leftover {
  attribute: Attribute;
  value: Value;
}

interface Tools {
  mapping: Mapping;
  carriers: Carriers;
  ledger: Ledger;
  /** The schema where the migration began. */
  origin: string;
}

/** Gives an instance its leftovers as properties, each under its attribute's name. `values` are its new values. */
export function keepAsProperties(
  old: Original,
  leftovers: readonly Leftover[],
  target: Entity,
  values: Value[],
  tools: Tools,
): void {
  const attach = holderOf(old, target, values, tools);
  const properties = leftovers.flatMap((leftover) => {
    const made = attach ? propertiesFor(old, leftover, tools) : [];
    if (made.length > 0) tools.ledger.count("property", `${old.entity.name}.${leftover.attribute.name}`);
    else tools.ledger.dropAttribute(old, leftover.attribute);
    return made;
  });
  if (properties.length > 0) attach?.(properties);
}

/** How an instance of this entity gets properties; undefined if it can have none. */
function holderOf(
  old: Original,
  target: Entity,
  values: Value[],
  { mapping: { target: schema }, origin }: Tools,
): ((properties: Ref[]) => void) | undefined {
  const is = (name: string) => isKindOf(target, schema.entity(name) as Entity);
  const append = (name: string, items: Ref[]) => {
    const at = target.attributes.findIndex((attribute) => attribute.name === name);
    values[at] = [values[at] ?? [], items].flat();
  };
  const Name = `${origin}_${old.entity.name}`;
  const setOf = (HasProperties: Ref[]) => old.add("IfcPropertySet", { Name, HasProperties });
  if (is("IfcPropertySet")) return (properties) => append("HasProperties", properties);
  if (is("IfcExtendedProperties")) return (properties) => append("Properties", properties);
  if (is("IfcTypeObject")) return (properties) => append("HasPropertySets", [setOf(properties)]);
  if (is("IfcProfileDef"))
    return (Properties) => old.add("IfcProfileProperties", { Name, Properties, ProfileDefinition: old.reference });
  if (!is("IfcObjectDefinition")) return undefined;
  return (properties) =>
    old.add("IfcRelDefinesByProperties", {
      RelatedObjects: [old.reference],
      RelatingPropertyDefinition: setOf(properties),
    });
}

/** None if the value cannot be a property. */
function propertiesFor(old: Original, { attribute, value }: Leftover, { mapping, carriers }: Tools): Ref[] {
  const { name: Name, base } = attribute;
  const carried = (item: Value, from: Type, select: string): Carried => {
    const carry = carriers.between(from, mapping.target.named.get(select) as Type);
    return carry ? carry(item, { old, keepName: () => {}, losePart: () => old.lose(Name) }) : item;
  };
  const measure = old.resolve(value);
  if (measure?.is("IfcMeasureWithUnit")) {
    const NominalValue = carried(
      measure.stored("ValueComponent"),
      measure.entity.attributes[0]?.type as Type,
      "IFCVALUE",
    );
    const Unit = measure.stored("UnitComponent");
    return NominalValue === LOST ? [] : [old.add("IfcPropertySingleValue", { Name, NominalValue, Unit })];
  }
  const isList = base.kind === "aggregate" && Array.isArray(value);
  const [items, type] = isList ? [value, base.item] : [[value], attribute.type];
  const all = (select: string, test: (item: Value) => boolean) => {
    const results = items.map((item) => carried(item, type, select));
    return results.length > 0 && results.every((item) => item !== LOST && test(item))
      ? (results as Value[])
      : undefined;
  };
  const simple = all("IFCVALUE", (item) => !(item instanceof Ref));
  if (simple && isList) return [old.add("IfcPropertyListValue", { Name, ListValues: simple })];
  if (simple) return [old.add("IfcPropertySingleValue", { Name, NominalValue: simple[0] as Value })];
  return (all("IFCOBJECTREFERENCESELECT", (item) => item instanceof Ref) ?? []).map((PropertyReference, i) =>
    old.add("IfcPropertyReferenceValue", { Name: isList ? `${Name}_${i + 1}` : Name, PropertyReference }),
  );
}
