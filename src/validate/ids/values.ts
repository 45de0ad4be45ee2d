// A model's values as IDS compares them, and as a message shows them.
import { printable, quote } from "../../diagnostics/wording.js";
import { type Amount, numberIn, storedUnitOf, unitIn } from "../../ifc/amounts.js";
import { describeValue } from "../../model/describe.js";
import { Binary, Enum, Ref, type Value } from "../../model/value.js";
import { isSound } from "../../model/view/soundness.js";
import { baseOf } from "../../schema/types.js";
import type { Constraint, Scalar } from "./constraint.js";

/** Thrown for a number that can be neither passed nor failed, because its unit leads to no SI unit. */
export class Incomparable {
  constructor(readonly amount: Amount) {}
}

/** Whether IDS takes it for no value: an empty text or list, or the logical UNKNOWN. */
export function isEmpty({ value, type }: Pick<Amount, "value" | "type">): boolean {
  if (value instanceof Enum) return value.name === "U" && type !== undefined && baseOf(type).kind === "logical";
  return value === null || value === "" || (Array.isArray(value) && value.length === 0);
}

/** Whether it gives none of the information that its type stands for: a number in place of a text, or a reference to nothing. */
export function isFaulty({ value, type, holder: { model } }: Amount): boolean {
  if (!type || isEmpty({ value, type })) return false;
  const base = baseOf(type);
  const dangles = (item: Value) => item instanceof Ref && model.rowOf(item.id) < 0;
  if (base.kind === "aggregate" && Array.isArray(value)) return value.every(dangles);
  if ((base.kind === "entity" || base.kind === "select") && value instanceof Ref) return dangles(value);
  return !(base.kind === "integer" && Number.isInteger(value)) && !isSound(value, base, model.population);
}

export function isFilledIn(amount: Amount): boolean {
  return !isEmpty(amount) && !isFaulty(amount);
}

/** Undefined for what cannot be compared with any value of an IDS: an instance or a list. */
export function scalarOf(amount: Amount): Scalar | undefined {
  const { value, type } = amount;
  if (typeof value === "string") return value;
  const kind = type && baseOf(type).kind;
  if (value instanceof Enum) return kind === "boolean" || kind === "logical" ? truthOf(value) : value.name;
  if (value instanceof Binary) return value.text.slice(1);
  const number = numberIn(amount, "si");
  if (number === undefined) return undefined;
  if (Number.isNaN(number)) throw new Incomparable(amount);
  if (kind !== "integer" || !Number.isInteger(number)) return number;
  return typeof value === "bigint" && Number(value) === number ? value : BigInt(number);
}

function truthOf({ name }: Enum): boolean | undefined {
  return name === "T" ? true : name === "F" ? false : undefined;
}

export function isAllowed(amount: Amount, constraint: Constraint): boolean {
  const scalar = scalarOf(amount);
  return scalar !== undefined && constraint.allows(scalar);
}

/** In upper case, as a `dataType` has it. Attributes of IFC2X3 often have a plain BOOLEAN where IFC4 has IfcBoolean. */
export function dataTypeOf({ type }: Pick<Amount, "type">): string {
  return type === undefined ? "an unknown type" : ("name" in type ? type.name : `Ifc${type.kind}`).toUpperCase();
}

/** Such as `"EI15"`, `true` or `800 mm (0.8 m)`. */
export function showAmount(amount: Amount): string {
  const number = numberIn(amount, "si");
  if (number === undefined) return showValue(amount.value, amount);
  const [stored, si] = [storedUnitOf(amount), unitIn(amount, "si")];
  const own = withUnit(String(amount.value), stored?.name);
  return number === Number(amount.value) || Number.isNaN(number)
    ? own
    : `${own} (${withUnit(rounded(number), si?.name)})`;
}

function showValue(value: Value, amount: Amount): string {
  if (typeof value === "string") return quote(value);
  if (!(value instanceof Enum)) return describeValue(amount.holder.model.sourceMap, value);
  return isEmpty(amount) ? "unknown" : printable(String(scalarOf(amount) ?? value.name));
}

export function withUnit(number: string, unit: string | undefined): string {
  return printable(unit ? `${number} ${unit}` : number);
}

/** A converted number, with digits enough to tell it from a limit that it just misses. */
export function rounded(number: number): string {
  return String(Number(number.toPrecision(10)));
}
