import { suggestion } from "../../diagnostics/wording.js";
import { Binary, Enum, Typed, type Value } from "../../model/value.js";
import type { Schema } from "../../schema/schema.js";
import { type BaseType, baseOf, type SelectType, type Type } from "../../schema/types.js";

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
