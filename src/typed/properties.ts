// What the `ifc/` layer knows of an object, as the plain values that a program gets.
import { fail } from "../diagnostics/error.js";
import { type Amount, amountsOf, numberIn, storedUnitOf, unitIn } from "../ifc/amounts.js";
import { classificationsOf } from "../ifc/classifications.js";
import { materialsOf } from "../ifc/materials.js";
import { effectiveSetsOf, keyOfProperty, type Property, type PropertyField } from "../ifc/properties.js";
import { projectUnits, type UnitSystem } from "../ifc/units.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import { baseOf } from "../schema/types.js";
import { Handle, type Handles } from "./handles.js";
import type { AssignedClassification, MaterialUse, ProjectUnit, PropertyOptions, UnitOptions } from "./query-types.js";
import type { AnyInstance } from "./types.js";

const SYSTEMS: readonly UnitSystem[] = ["project", "si"];

function systemOf({ units = "project" }: UnitOptions): UnitSystem {
  return SYSTEMS.includes(units) ? units : fail("invalid-option", {}, "system of units", String(units), SYSTEMS);
}

/** The property sets or the quantity sets of an object, as values by set and name. */
export function plainSetsOf(
  object: InstanceView,
  kind: "properties" | "quantities",
  handles: Handles,
  options: PropertyOptions,
): Record<string, Record<string, unknown>> {
  const system = systemOf(options);
  const leaf = (amount: Amount): unknown => {
    const { type } = amount;
    let value = numberIn(amount, system) ?? handles.programValue(amount.value, type && baseOf(type)) ?? null;
    if (!options.withUnits || value instanceof Handle || value === null) return value;
    let unit = unitIn(amount, system)?.name;
    // With its unit beside it, a number that cannot be converted misleads no one.
    if (Number.isNaN(value)) [value, unit] = [Number(amount.value), storedUnitOf(amount)?.name];
    return { type: type && "name" in type ? type.name : (type?.kind ?? ""), value, ...(unit && { unit }) };
  };
  const ofField = ({ isList, amounts }: PropertyField) =>
    isList ? amounts.map(leaf) : amounts[0] ? leaf(amounts[0]) : null;
  const ofProperty = ({ instance, fields, members }: Property): unknown => {
    if (members) return byName(members);
    if (fields.length === 0) return handles.at(instance.row);
    if (fields.length === 1) return ofField(fields[0] as PropertyField);
    return Object.fromEntries(fields.map((field) => [field.attribute, ofField(field)]));
  };
  const byName = (properties: Property[]) =>
    Object.fromEntries(properties.map((one) => [keyOfProperty(one), ofProperty(one)]));
  return Object.fromEntries(Array.from(effectiveSetsOf(object, kind), ([key, set]) => [key, byName(set.properties)]));
}

export function plainMaterialsOf(object: InstanceView, handles: Handles, options: UnitOptions): MaterialUse[] {
  const system = systemOf(options);
  return materialsOf(object).map(({ material, part, set }) => {
    const [thickness] = part ? amountsOf(part, "LayerThickness") : [];
    return defined({
      name: material?.text("Name"),
      category: material?.text("Category"),
      thickness: thickness && numberIn(thickness, system),
      fraction: part?.number("Fraction"),
      material: instanceOf(material, handles),
      part: instanceOf(part, handles),
      set: instanceOf(set, handles),
    });
  });
}

export function plainClassificationsOf(object: InstanceView, handles: Handles): AssignedClassification[] {
  return classificationsOf(object).map(({ instance, code, name, system }) => ({
    ...defined({ code, name, system: system?.text("Name"), edition: system?.text("Edition") }),
    reference: instanceOf(instance, handles) as AnyInstance,
  }));
}

export function plainUnitsOf(model: ModelView): Record<string, ProjectUnit> {
  return Object.fromEntries(
    Array.from(projectUnits(model), ([unitType, { name, factor, offset }]) => [
      unitType,
      Number.isNaN(factor) ? { name } : { name, factor, offset },
    ]),
  );
}

function instanceOf(it: InstanceView | undefined, handles: Handles): AnyInstance | undefined {
  return it && (handles.at(it.row) as unknown as AnyInstance);
}

function defined<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}
