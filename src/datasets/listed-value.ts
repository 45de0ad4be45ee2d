import { type Amount, numberIn, storedUnitOf, unitIn } from "../ifc/amounts.js";
import type { Property } from "../ifc/properties.js";
import { Enum, Ref, type Value } from "../model/value.js";
import { baseOf } from "../schema/types.js";

type Scalar = string | number | boolean;

/** A property or quantity as it fits one cell. A number is in the project's unit, wherever it can be converted. */
export interface ListedValue {
  /** A list for a list or an enumerated value. A bounded, table or complex one is spelt out as text, with its units. */
  value: Scalar | Scalar[];
  /** Such as `mm` or `m²`. */
  unit?: string;
}

const TRUTHS: Record<string, Scalar> = { T: true, F: false, U: "UNKNOWN" };

/** Undefined if it is unset. */
export function listedValue({ fields, members }: Property): ListedValue | undefined {
  const [only] = fields;
  if (only && fields.length === 1) return listOf(only.amounts, only.isList);
  const parts = members
    ? members.map((member) => [member.name, listedValue(member)] as const)
    : fields.map(({ attribute, amounts, isList }) => [attribute, listOf(amounts, isList)] as const);
  const texts = parts.flatMap(([name, part]) => (part ? `${name}: ${valueText(part)}` : []));
  return texts.length > 0 ? { value: texts.join("; ") } : undefined;
}

/** With its unit, if it has one. */
export function valueText({ value, unit }: ListedValue): string {
  return [value].flat().join(", ") + (unit ? ` ${unit}` : "");
}

function listOf(amounts: Amount[], isList: boolean): ListedValue | undefined {
  const items = amounts.map(itemOf);
  const [first] = items;
  if (!first || !isList) return first;
  if (items.some(({ unit }) => unit !== first.unit)) return { value: items.map(valueText) };
  return { ...first, value: items.flatMap(({ value }) => value) };
}

function itemOf(amount: Amount): ListedValue {
  const number = numberIn(amount, "project");
  if (number === undefined) return { value: scalarOf(amount.value, amount) };
  const [value, unit] = Number.isNaN(number)
    ? [Number(amount.value), storedUnitOf(amount)]
    : [number, unitIn(amount, "project")];
  // JSON has no infinity, and a number cannot hold every integer.
  const isExact = Number.isFinite(value) && (typeof amount.value !== "bigint" || value !== Number(amount.value));
  return { value: isExact ? value : String(amount.value), ...(unit?.name && { unit: unit.name }) };
}

function scalarOf(value: Value, amount: Amount): Scalar {
  if (Array.isArray(value)) return value.map((item) => scalarOf(item, amount)).join(", ");
  if (value instanceof Ref) {
    const it = amount.holder.resolve(value);
    return it?.text("Name") ?? String(it ?? `#${value.id}`);
  }
  if (!(value instanceof Enum)) return String(value);
  const isItem = amount.type !== undefined && baseOf(amount.type).kind === "enumeration";
  return isItem ? value.name : (TRUTHS[value.name] ?? value.name);
}
