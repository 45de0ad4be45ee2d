// Respells a value that plainly means one thing, in the form that its type asks for.
import { measureOf } from "../ifc/measures.js";
import type { Population } from "../model/population.js";
import { DERIVED, Enum, Ref, Typed, type Value } from "../model/value.js";
import { isSound } from "../model/view/soundness.js";
import { type AggregateType, baseOf, type SelectType, type Type, type ValueType } from "../schema/types.js";

const TRUTHS = new Map(
  ["TRUE", "FALSE", "UNKNOWN"].flatMap((word) => [word, word.charAt(0)].map((key) => [key, new Enum(word.charAt(0))])),
);

/** Whether a value that is not of its type says nothing at all: `$`, `*`, `''` or `()`, with or without a wrapper. */
export function saysNothing(value: Value): boolean {
  if (value instanceof Typed) return saysNothing(value.value);
  return value === null || value === DERIVED || value === "" || (Array.isArray(value) && value.every(saysNothing));
}

/** Undefined if the value has no plain reading in that type. */
export function fitted(value: Value, type: Type, population: Population): Value | undefined {
  const base = baseOf(type);
  if (isSound(value, base, population)) return value;
  if (base.kind === "select") return inSelect(value, base, population);
  if (value instanceof Typed) {
    const wrapper = population.schema.valueType(value.type);
    // An area where a length belongs is more than a slip of spelling.
    const isSameMeasure = wrapper && (!measureOf(wrapper) || measureOf(wrapper) === measureOf(type));
    return isSameMeasure ? fitted(value.value, type, population) : undefined;
  }
  switch (base.kind) {
    case "aggregate":
      return inList(value, base, population);
    case "entity":
      return Array.isArray(value) && value.length === 1 ? fitted(value[0] as Value, type, population) : undefined;
    case "integer":
      return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
    case "string":
      if (value instanceof Enum && !TRUTHS.has(value.name)) return value.name;
      return typeof value === "bigint" && !base.fixed && !isDate(type) ? String(value) : undefined;
    case "enumeration":
      return base.items.has(wordIn(value)) ? new Enum(wordIn(value)) : undefined;
    case "boolean":
    case "logical": {
      const truth = TRUTHS.get(wordIn(value));
      return truth && isSound(truth, base, population) ? truth : undefined;
    }
    default:
      return undefined;
  }
}

/** The nearest type that a type is defined by and that a select lists, as IfcLengthMeasure is for a positive length. */
export function moreGeneralIn(select: SelectType, type: Type | undefined): ValueType | undefined {
  for (let inner = type; inner?.kind === "defined"; inner = inner.underlying) {
    const { underlying } = inner;
    const member = underlying.kind === "defined" && select.values.get(underlying.name.toUpperCase());
    if (member) return member;
  }
  return undefined;
}

function inSelect(value: Value, select: SelectType, population: Population): Value | undefined {
  const as = (member: ValueType | undefined, content: Value) => {
    const fit = member && fitted(content, member, population);
    return member && fit !== undefined ? new Typed(member.name.toUpperCase(), fit) : undefined;
  };
  const { values } = select;
  if (value instanceof Typed) {
    const member = values.get(value.type) ?? moreGeneralIn(select, population.schema.valueType(value.type));
    const wider = value.type === "IFCBOOLEAN" ? "IFCLOGICAL" : value.type === "IFCINTEGER" ? "IFCREAL" : "";
    return as(member, value.value) ?? as(values.get(wider), value.value);
  }
  if (value instanceof Ref) return undefined;
  const [only, other] = [...values.values()].filter((member) => isSound(value, baseOf(member), population));
  if (!other) return as(only, value);
  // A bare number might be of any measure. A text or a truth has none.
  if (typeof value === "string") return as(values.get(value.length > 255 ? "IFCTEXT" : "IFCLABEL"), value);
  return value instanceof Enum ? as(values.get("IFCBOOLEAN"), value) : undefined;
}

function inList(value: Value, list: AggregateType, population: Population): Value | undefined {
  // In a list whose order counts, a gap stands for something. Lines of text are the exception.
  const mayClose = list.collection === "set" || list.itemBase.kind === "string";
  const items = (Array.isArray(value) ? value : [value])
    .filter((item) => !mayClose || !saysNothing(item) || isSound(item, list.itemBase, population))
    .map((item) => fitted(item, list.item, population));
  const fits = items.length >= list.min && items.length <= list.max;
  return fits && items.every((item) => item !== undefined) ? items : undefined;
}

function wordIn(value: Value): string {
  if (value instanceof Enum) return value.name;
  return typeof value === "string" ? value.replace(/^\.(\w+)\.$/, "$1").toUpperCase() : "";
}

function isDate(type: Type): boolean {
  return type.kind === "defined" && /^Ifc(Date|Time|DateTime|Duration)$/.test(type.name);
}
