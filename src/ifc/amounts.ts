// Values together with their types and units.
import { Typed, type Value } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { baseOf, type Type } from "../schema/types.js";
import { type Measure, MONETARY_UNIT, measureOf, measureOfUnitType } from "./measures.js";
import { converted, projectUnitFor, siUnitFor, type Unit, type UnitSystem, unitOf } from "./units.js";

/** One value as it is stored, with all that is needed to understand it. */
export interface Amount {
  /** Without the name of its type. A list only where that type is one, as IfcComplexNumber is. */
  value: Value;
  /** Such as IfcLengthMeasure or IfcLabel. Undefined if the schema lacks the type that the value names. */
  type: Type | undefined;
  /** By its own unit's type if it has one, and otherwise by its type. */
  measure: Measure | undefined;
  /** The unit that it names itself. */
  ownUnit: Unit | undefined;
  /** The instance that holds it. */
  holder: InstanceView;
}

/** The attribute that gives another its unit. An entity's other values go by `Unit`, if it has one. */
const UNIT_ATTRIBUTES: Record<string, string> = {
  DefiningValues: "DefiningUnit",
  DefinedValues: "DefinedUnit",
  ValueComponent: "UnitComponent",
};

/** The attributes that an entity's own unit is for. Others, such as a scale, an exponent or a time step, are not in it. */
const IN_OWN_UNIT = /Value|^(Eastings|Northings|(Orthogonal)?Height|(First|Second)Coordinate)$/;

export function unitAttributeFor(attribute: string): string {
  return UNIT_ATTRIBUTES[attribute] ?? "Unit";
}

/** The unit instance that an attribute is in, if that is not left to the project. */
export function ownUnitOf(it: InstanceView, attribute: string): InstanceView | undefined {
  if (!IN_OWN_UNIT.test(attribute)) return undefined;
  if (it.is("IfcCoordinateOperation")) return it.ref("TargetCRS")?.ref("MapUnit");
  if (it.is("IfcPropertyEnumeratedValue")) return it.ref("EnumerationReference")?.ref("Unit");
  return it.ref(unitAttributeFor(attribute));
}

/** The value of an attribute, or each item if it is a list. None if it is unset. */
export function amountsOf(holder: InstanceView, name: string): Amount[] {
  const [attribute, stored] = [holder.attribute(name), holder.value(name)];
  if (!attribute || stored === null) return [];
  const unit = ownUnitOf(holder, name);
  const ownUnit = unit && unitOf(unit);
  const amountOf = (item: Value, declared: Type): Amount => {
    const type = item instanceof Typed ? holder.model.schema.valueType(item.type) : declared;
    const measure = measureOfUnitType(ownUnit?.unitType) ?? measureOf(type);
    return { value: item instanceof Typed ? item.value : item, type, measure, ownUnit, holder };
  };
  const { type } = attribute;
  if (type.kind === "aggregate" && Array.isArray(stored)) return stored.map((item) => amountOf(item, type.item));
  return [amountOf(stored, type)];
}

export function isNumeric({ value, type }: Amount): boolean {
  return (typeof value === "number" || typeof value === "bigint") && (!type || baseOf(type).kind !== "string");
}

/** The unit that a number is stored in. Undefined for text, and for a count or ratio that names none. */
export function storedUnitOf(amount: Amount): Unit | undefined {
  const { ownUnit, measure, holder } = amount;
  return isNumeric(amount) ? (ownUnit ?? (measure && projectUnitFor(holder.model, measure))) : undefined;
}

/**
 * The unit in which a query gives a number. SI has no money, so that is in the project's currency in both systems.
 * A number of no known measure stays in its own unit, since nothing says which other would fit.
 */
export function unitIn(amount: Amount, system: UnitSystem): Unit | undefined {
  const { measure, holder } = amount;
  const stored = storedUnitOf(amount);
  if (!stored || !measure) return stored;
  if (system === "si" && measure.unitType !== MONETARY_UNIT) return siUnitFor(measure);
  const unit = projectUnitFor(holder.model, measure);
  return measure.unitType === MONETARY_UNIT && unit.name === "" ? stored : unit;
}

/** A number in the unit that `unitIn` gives; NaN if it cannot be converted. Undefined if the value is no number. */
export function numberIn(amount: Amount, system: UnitSystem): number | undefined {
  if (!isNumeric(amount)) return undefined;
  const [from, to] = [storedUnitOf(amount), unitIn(amount, system)];
  return from && to ? converted(Number(amount.value), from, to) : Number(amount.value);
}
