import { quote } from "../diagnostics/wording.js";
import { type Attribute, baseOf, type Entity, type Type } from "../schema/types.js";
import type { SourceMap } from "./source-map.js";
import { Binary, Enum, Ref, Typed, type Value } from "./value.js";

const PRIMITIVES = {
  real: "a real",
  number: "a number",
  integer: "an integer",
  boolean: "true or false",
  logical: "true, false or unknown",
  string: "a string",
  binary: "a binary",
};

/** What a type expects, for a message. */
export function describeType(type: Type): string {
  if (type.kind === "aggregate")
    return `${type.collection === "array" ? "an" : "a"} ${type.collection} of ${describeItems(type.item)}`;
  if (type.kind === "defined") return `${type.name} (${describeType(baseOf(type))})`;
  if (type.kind === "select") {
    const names = type.members.map(({ name }) => name);
    return `${type.name} (${names.length > 5 ? `${names.slice(0, 4).join(", ")} and ${names.length - 4} more` : names.join(" or ")})`;
  }
  return "name" in type ? type.name : PRIMITIVES[type.kind];
}

function describeItems(type: Type): string {
  if (type.kind === "aggregate") return `${type.collection}s of ${describeItems(type.item)}`;
  return describeType(type).replace(/^an? (\w+)$/, (_, noun) => (noun === "binary" ? "binaries" : `${noun}s`));
}

export function describeBounds(min: number, max: number): string {
  if (min === max) return `exactly ${min}`;
  if (max === Infinity) return `at least ${min}`;
  return min === 0 ? `at most ${max}` : `${min} to ${max}`;
}

/** An attribute, or the part of its value that `path` leads to through lists and typed values. */
export function describePart(entity: string, attribute: Attribute, path: readonly (number | string)[]): string {
  const { base } = attribute;
  const hasRows = base.kind === "aggregate" && base.itemBase.kind === "aggregate";
  let text = `${entity}.${attribute.name}`;
  let rest = "";
  for (const [depth, step] of path.entries()) {
    if (typeof step === "number") rest += `, ${hasRows && depth === 0 ? "row" : "item"} ${step + 1}`;
    else if (rest === "") text += ` (${step})`;
    else rest += ` (${step})`;
  }
  return rest === "" ? text : `${text}${rest},`;
}

/** An instance's id, or else its line. */
export function describeId(sourceMap: SourceMap, row: number): string {
  return sourceMap.label(sourceMap.population.idAt(row)) ?? `on line ${sourceMap.lineAt(row)}`;
}

/** An instance, by its entity and its id or line. */
export function describeRow(sourceMap: SourceMap, row: number): string {
  return `${sourceMap.population.nameAt(row)} ${describeId(sourceMap, row)}`;
}

/** What was found, for a message. */
export function describeValue(sourceMap: SourceMap, value: Value): string {
  const { population } = sourceMap;
  if (value === null) return "no value ($)";
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "number")
    return `the real ${Number.isInteger(value) && Math.abs(value) < 1e21 ? value.toFixed(1) : value}`;
  if (typeof value === "bigint") return `the integer ${String(value).slice(0, 40)}`;
  if (Array.isArray(value) && value.length === 0) return "an empty list";
  if (Array.isArray(value)) return `a list of ${value.length} ${value.length === 1 ? "item" : "items"}`;
  if (value instanceof Enum) return `the enumeration value ${quote(value.name)}`;
  if (value instanceof Binary) return "a binary";
  if (value instanceof Typed)
    return `a value of type ${population.schema.valueType(value.type)?.name ?? quote(value.type)}`;
  if (!(value instanceof Ref)) return "*";
  const row = population.rowOf(value.id);
  return row < 0 ? `a reference to ${sourceMap.label(value.id)}` : describeRow(sourceMap, row);
}

/** A few entities that can stand for an abstract one. */
export function describeConcreteSubtypes(entity: Entity): string {
  const concrete = ({ subtypes }: Entity): string[] =>
    subtypes.flatMap((subtype) => (subtype.abstract ? concrete(subtype) : [subtype.name]));
  return concrete(entity).slice(0, 3).join(", ");
}
