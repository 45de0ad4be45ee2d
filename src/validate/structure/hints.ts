import { suggestion } from "../../diagnostics/wording.js";
import { Binary, Enum, Typed, type Value } from "../../model/value.js";
import { SCHEMA_NAMES } from "../../schema/editions.js";
import { attributesElsewhere } from "../../schema/entity-schemas.js";
import type { Schema } from "../../schema/schema.js";
import { type BaseType, baseOf, type Entity, type SelectType, type Type } from "../../schema/types.js";

const TRUTH_WORDS: Record<string, string> = { TRUE: ".T.", FALSE: ".F.", UNKNOWN: ".U." };

/**
 * A sentence on the cause, with a space before it, where a value of the wrong kind is a known slip. Otherwise nothing.
 * `isWrapped` says whether the value is the content of a typed value.
 */
export function hintForMisfit(schema: Schema, value: Value, expected: BaseType, isWrapped: boolean): string {
  if (value === null) return isWrapped ? " The wrapper is empty: for no value, leave out the wrapper too." : "";
  if (value instanceof Typed) {
    const type = schema.valueType(value.type);
    const needless = type && baseOf(type).kind === expected.kind;
    return needless ? ` The wrapper ${value.type}(…) is needless: only the value of a select names its type.` : "";
  }
  if (value instanceof Binary && expected.kind === "binary") {
    if (/^[1-3]$/.test(value.text)) return " Its first digit counts unused bits, but no digits follow it.";
    const found = value.text === "" ? "is missing" : `is ${value.text.charAt(0)}`;
    return ` Its first digit ${found}, but must be 0 to 3: it counts the unused bits, and the data comes after it.`;
  }
  if (value instanceof Enum && (expected.kind === "boolean" || expected.kind === "logical")) {
    if (expected.kind === "boolean" && /^U(NKNOWN)?$/.test(value.name)) return " Only a logical can be unknown.";
    return Object.hasOwn(TRUTH_WORDS, value.name) ? ` SPF spells it ${TRUTH_WORDS[value.name]}` : "";
  }
  if (typeof value === "string" && expected.kind === "enumeration" && expected.items.has(value.toUpperCase()))
    return ` SPF writes it between points, without quotes: .${value.toUpperCase()}.`;
  if (expected.kind === "aggregate") return " Even a single item needs brackets around it.";
  if (expected.kind !== "select") return "";
  const lists = [...expected.values.values()].filter((member) => baseOf(member).kind === "aggregate");
  const example = Array.isArray(value) && lists.length === 1 ? `, as in ${lists[0]?.name.toUpperCase()}(…)` : "";
  return expected.values.size > 0 ? ` The value of a select must name its type${example}.` : "";
}

/** As `hintForMisfit`, for a typed value that is no member of its select. */
export function hintForMember(schema: Schema, value: Typed, select: SelectType): string {
  const members = [...select.values.values()];
  let type: Type | undefined = schema.valueType(value.type);
  if (!type)
    return suggestion(
      value.type,
      members.map(({ name }) => name),
    );
  while (type.kind === "defined") {
    const underlying: Type = type.underlying;
    const member = members.find((candidate) => candidate === underlying);
    if (member) return ` A select takes only the types that it lists: write it as ${member.name}.`;
    type = underlying;
  }
  return "";
}

/** As `hintForMisfit`, for a record that has as many values as another schema gives its entity. */
export function hintForCount(schema: Schema, entity: Entity, found: number): string {
  const own = entity.attributes.map(({ name }) => name);
  const at = SCHEMA_NAMES.indexOf(schema.edition.family);
  for (const other of [...SCHEMA_NAMES.slice(at + 1), ...SCHEMA_NAMES.slice(0, at).reverse()]) {
    const theirs = attributesElsewhere(entity.name, other);
    if (theirs?.length !== found) continue;
    const age = SCHEMA_NAMES.indexOf(other) > at ? "later" : "earlier";
    const [shorter, longer] = found > own.length ? [own, theirs] : [theirs, own];
    const differing = longer.filter((name) => !shorter.includes(name));
    // Where attributes were also renamed, it cannot be told which are the added ones.
    if (differing.length !== longer.length - shorter.length) return ` That is its form in the ${age} schema ${other}.`;
    const [names, isOne] = [differing.join(", "), differing.length === 1];
    return found > own.length
      ? ` The extra ${isOne ? "value is" : "values are"} probably ${names}, ${isOne ? "an attribute" : "attributes"} of the ${age} schema ${other}. Leave ${isOne ? "it" : "them"} out in ${schema.name}.`
      : ` That is its form in the ${age} schema ${other}, without ${names}.`;
  }
  return "";
}
