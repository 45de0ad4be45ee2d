// Units, each resolved to a factor and an offset to SI.
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import { type Measure, MONETARY_UNIT, measureOfUnitType } from "./measures.js";
import { scaleOfPrefix, symbolOfSiUnit } from "./si.js";

/** A number in this unit is `number * factor + offset` in SI, where mass is in kilograms and angles are in radians. */
export interface Unit {
  /** A symbol such as `mm` or `W/(m²·K)`, a currency, or the name that the file gives it. */
  name: string;
  /** NaN if it leads to no SI unit: a currency, a unit that depends on its context, or a faulty one. */
  factor: number;
  offset: number;
  /** Such as LENGTHUNIT or USERDEFINED. */
  unitType: string | undefined;
}

/** Which units a query gives its numbers in. */
export type UnitSystem = "project" | "si";

/** How many units may be defined by one another. It ends a circle in a faulty model. */
const MAX_DEPTH = 8;
/** Exporters round factors to about seven digits. The two feet differ by twice this. */
const FACTOR_TOLERANCE = 1e-6;
const FAHRENHEIT = { factor: 5 / 9, offset: (459.67 * 5) / 9 };
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Resolves an IfcSIUnit, a conversion-based, derived or context-dependent unit, or a currency. */
export function unitOf(unit: InstanceView): Unit {
  const it = unit.lenient;
  return it.model.remember(resolveWhole, it);
}

function resolveWhole(it: InstanceView): Unit {
  return resolve(it, 0);
}

function resolve(it: InstanceView | undefined, depth: number): Unit {
  const unitType = it?.word("UnitType");
  const unknown = { name: it?.text("Name") ?? "", factor: Number.NaN, offset: 0, unitType };
  if (!it || depth > MAX_DEPTH) return unknown;
  if (it.is("IfcMonetaryUnit"))
    return { ...unknown, name: it.text("Currency") ?? it.word("Currency") ?? "", unitType: MONETARY_UNIT };
  if (it.is("IfcSIUnit")) return { ...siUnitNamed(it.word("Prefix") ?? "", it.word("Name") ?? ""), unitType };
  if (it.is("IfcDerivedUnit")) return { ...derivedUnit(it, depth), offset: 0, unitType };
  if (!it.is("IfcConversionBasedUnit")) return unknown;
  const conversion = it.ref("ConversionFactor");
  const base = resolve(conversion?.ref("UnitComponent"), depth + 1);
  const [scale, shift] = [conversion?.number("ValueComponent") || Number.NaN, it.number("ConversionOffset") ?? 0];
  if (unitType === "THERMODYNAMICTEMPERATUREUNIT" && isFahrenheit(unknown.name, scale, shift))
    return { ...unknown, ...FAHRENHEIT };
  // The offset is in the unit itself: it is what the base unit's zero reads there.
  return { ...unknown, factor: scale * base.factor, offset: base.offset - shift * scale * base.factor };
}

/** Writers disagree on which way the factor and the offset of this unit go, but all mean the same scale. */
function isFahrenheit(name: string, scale: number, shift: number): boolean {
  const hasItsDegree = [5 / 9, 9 / 5].some((degree) => Math.abs(scale - degree) < 1e-3);
  return /fahrenheit/i.test(name) || (hasItsDegree && shift !== 0);
}

/** An SI unit from its items of IfcSIPrefix, which may be empty, and of IfcSIUnitName. */
export function siUnitNamed(prefix: string, name: string): Omit<Unit, "unitType"> {
  const symbol = symbolOfSiUnit(prefix, name);
  const factor = symbol === undefined ? Number.NaN : scaleOfPrefix(prefix, name) / (name === "GRAM" ? 1000 : 1);
  return { name: symbol ?? prefix + name, factor, offset: name === "DEGREE_CELSIUS" ? 273.15 : 0 };
}

/** Within a product, a temperature is a difference, so offsets play no part. */
function derivedUnit(it: InstanceView, depth: number): Pick<Unit, "name" | "factor"> {
  const powers = it.refs("Elements").map((element) => ({
    ...resolve(element.ref("Unit"), depth + 1),
    exponent: element.number("Exponent") ?? Number.NaN,
  }));
  const factor = powers.reduce((product, { factor, exponent }) => product * factor ** exponent, 1);
  const terms = (sign: number) =>
    powers.filter(({ exponent }) => exponent * sign > 0).map(({ name, exponent }) => raised(name, exponent * sign));
  const [above, below] = [terms(1).join("·") || "1", terms(-1)];
  const spelt = below.length === 0 ? above : `${above}/${below.length > 1 ? `(${below.join("·")})` : below[0]}`;
  const usual = Math.abs(factor - 1) < 1e-12 ? measureOfUnitType(it.word("UnitType"))?.siName : undefined;
  return { name: usual ?? it.text("Name") ?? spelt, factor: powers.length > 0 ? tidied(factor) : Number.NaN };
}

function raised(name: string, exponent: number): string {
  if (exponent === 1) return name;
  const power = String(exponent).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)] as string);
  return (/^[\p{L}°]+$/u.test(name) ? name : `(${name})`) + power;
}

/** The units that the project assigns, by unit type. If it assigns two of one type, the first holds. */
export function projectUnits(model: ModelView): ReadonlyMap<string, Unit> {
  return model.lenient.shared(assignedUnits);
}

function assignedUnits(model: ModelView): Map<string, Unit> {
  const units = new Map<string, Unit>();
  for (const unit of projectOf(model)?.ref("UnitsInContext")?.refs("Units").map(unitOf) ?? [])
    if (unit.unitType && unit.unitType !== "USERDEFINED" && !units.has(unit.unitType)) units.set(unit.unitType, unit);
  return units;
}

/** The project, or in a file that has none, its library. */
export function projectOf(model: ModelView): InstanceView | undefined {
  return model.first("IfcProject") ?? model.first("IfcProjectLibrary");
}

/** The unit that a measure is in, unless a value has its own: the project's, or SI where the project assigns none. */
export function projectUnitFor(model: ModelView, measure: Measure): Unit {
  return projectUnits(model).get(measure.unitType) ?? siUnitFor(measure);
}

export function siUnitFor({ unitType, siName }: Measure): Unit {
  return { name: siName, factor: unitType === MONETARY_UNIT ? Number.NaN : 1, offset: 0, unitType };
}

/** Whether a number means the same in both. Names count only for units that lead to no SI unit. */
export function isSameUnit(a: Unit, b: Unit): boolean {
  if (Number.isNaN(a.factor) || Number.isNaN(b.factor))
    return Object.is(a.factor, b.factor) && a.name.toUpperCase() === b.name.toUpperCase();
  const isClose = (x: number, y: number) => Math.abs(x - y) <= FACTOR_TOLERANCE * Math.max(Math.abs(x), Math.abs(y));
  return isClose(a.factor, b.factor) && isClose(a.offset, b.offset);
}

/** A number in another unit. NaN if the units differ and one of them leads to no SI unit. */
export function converted(number: number, from: Unit, to: Unit): number {
  const isExactlySame = from.factor === to.factor && from.offset === to.offset;
  if (isExactlySame || (Number.isNaN(from.factor) && isSameUnit(from, to))) return number;
  const shift = from.offset - to.offset;
  // A sum is only as exact as its larger term, so 32 °F would otherwise be 6e-14 °C.
  const scaled = shift === 0 ? number * from.factor : Number((number * from.factor + shift).toFixed(10));
  return tidied(scaled / to.factor);
}

/** Without the error that binary arithmetic leaves in the last digits: 2.1, and not 2.1000000000000005. */
function tidied(number: number): number {
  return Number(number.toPrecision(15));
}
