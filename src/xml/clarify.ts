import { Binary, Enum, FALSE, Ref, TRUE, Typed, UNKNOWN, type Value } from "../model/value.js";
import { type BaseType, baseOf, type SelectType } from "../schema/types.js";

const TRUTH = new Map(Object.entries({ T: TRUE, F: FALSE, U: UNKNOWN, TRUE, FALSE, UNKNOWN }));

/**
 * What a faulty value plainly means, in the form that its type has: `.TRUE.` is `.T.`, and a bare list in a select is
 * the one member that is a list. Gives back its very argument if that is sound, or has no one meaning.
 */
export function clarify(value: Value, type: BaseType): Value {
  if (Array.isArray(value) && type.kind === "aggregate") {
    const items = value.map((item) => clarify(item, type.itemBase));
    return items.every((item, i) => Object.is(item, value[i])) ? value : items;
  }
  if (type.kind === "select") return inSelect(value, type);
  if (type.kind === "aggregate") return value;
  const inner =
    value instanceof Typed ? value.value : Array.isArray(value) && value.length === 1 ? value[0] : undefined;
  if (inner !== undefined) return clarify(inner, type);
  const word = value instanceof Enum ? value.name : typeof value === "string" ? value.toUpperCase() : "";
  if (type.kind === "enumeration") return typeof value === "string" && type.items.has(word) ? new Enum(word) : value;
  if (type.kind !== "boolean" && type.kind !== "logical") return value;
  return value instanceof Enum && word.length === 1 ? value : (TRUTH.get(word) ?? value);
}

function inSelect(value: Value, select: SelectType): Value {
  if (value === null || value instanceof Ref) return value;
  if (value instanceof Typed) {
    const member = select.values.get(value.type);
    const content = member ? clarify(value.value, baseOf(member)) : value.value;
    return Object.is(content, value.value) ? value : new Typed(value.type, content);
  }
  const fitting = [...select.values].filter(([, member]) => fits(value, baseOf(member)));
  if (fitting.length === 1) return new Typed(fitting[0]?.[0] as string, value);
  return fitting.length === 0 && Array.isArray(value) && value.length === 1
    ? inSelect(value[0] as Value, select)
    : value;
}

function fits(value: Value, type: BaseType): boolean {
  switch (type.kind) {
    case "aggregate":
      return (
        Array.isArray(value) &&
        value.length >= type.min &&
        value.length <= type.max &&
        value.every((item) => fits(item, type.itemBase))
      );
    case "entity":
    case "select":
      return value instanceof Ref;
    case "enumeration":
      return value instanceof Enum && type.items.has(value.name);
    case "boolean":
    case "logical":
      return value instanceof Enum && (value.name === "T" || value.name === "F");
    case "binary":
      return value instanceof Binary;
    case "string":
      return typeof value === "string";
    default:
      return typeof value === "bigint" || (typeof value === "number" && type.kind !== "integer");
  }
}
