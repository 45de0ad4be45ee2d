// Constraints and instances in words.
import { printable, quote } from "../../diagnostics/wording.js";
import { type Amount, isNumeric, storedUnitOf, unitIn } from "../../ifc/amounts.js";
import { measureOf } from "../../ifc/measures.js";
import { converted } from "../../ifc/units.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Type } from "../../schema/types.js";
import type { Bound, Constraint } from "./constraint.js";
import type { Literal } from "./literals.js";
import type { Cardinality } from "./specification.js";
import { rounded, withUnit } from "./values.js";

const ITEMS_SHOWN = 8;

/** `a, b or c`. A long list is cut short, and says by how much. */
export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  const shown =
    items.length > ITEMS_SHOWN + 1 ? [...items.slice(0, ITEMS_SHOWN), `${items.length - ITEMS_SHOWN} others`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** `IfcDoor "D-12"`, or `IfcDoor #7` if it has no name. */
export function showInstance(it: InstanceView): string {
  const name = it.text("Name");
  return name ? `${it.entity.name} ${quote(name)}` : String(it);
}

/** A name, bare where that cannot be misread. */
export function showName(name: string): string {
  return /^[\p{L}\p{N}_-]{1,80}$/u.test(name) ? name : quote(name);
}

/** What a constraint on a name allows, to stand where the name would: `Name or Tag`, `matching "Pset_.*"`. */
export function showNames(constraint: Constraint, show = showName): string {
  return clauses(constraint, ({ text }) => show(text), printable, "matching").join(" and ") || "of any name";
}

/**
 * What a constraint on a value allows, to follow "be": `"EI30" or "EI60"`, `at least 0.9 m (900 mm)`.
 * Numbers are given in the units of `found` too, which is the value that the model has.
 */
export function showAllowed(constraint: Constraint, found?: Amount): string {
  // A point at its end would be taken for the sentence's.
  const number = (text: string) => inBothUnits(text.trim().replace(/\.$/, ".0"), found);
  const choice = ({ text, real, truth }: Literal) => {
    if (typeof found?.value === "string" || (real ?? truth) === undefined) return quote(text);
    return real === undefined ? printable(text) : number(text);
  };
  return clauses(constraint, choice, number, "a text that matches").join(" and ") || "anything";
}

/** What a message adds for a value that is missing, in the units that a value of its type would have. */
export function showDemand(constraint: Constraint | undefined, type: Type | undefined, holder: InstanceView): string {
  const example = { value: 0, type, measure: measureOf(type), ownUnit: undefined, holder };
  return constraint ? `; it must be ${showAllowed(constraint, example.measure && example)}` : "";
}

function clauses(
  { parts, limitsLength }: Constraint,
  choice: (literal: Literal) => string,
  number: (text: string) => string,
  matching: string,
): string[] {
  const { choices, patterns, bounds, minLength, maxLength } = parts;
  return [
    listOf(choices.map(choice), "or"),
    patterns.length > 0
      ? `${matching} ${listOf(
          patterns.map(({ source }) => quote(source)),
          "or",
        )}`
      : "",
    ...bounds.map((bound) => `${relationOf(bound)} ${bound.scale === "number" ? number(bound.text) : bound.text}`),
    limitsLength ? `${rangeOf(minLength, maxLength)} characters long` : "",
  ].filter(Boolean);
}

function relationOf({ isLower, isInclusive }: Bound): string {
  return isInclusive ? (isLower ? "at least" : "at most") : isLower ? "more than" : "less than";
}

function rangeOf(min: number, max: number): string {
  if (min === max) return String(min);
  return max === Infinity ? `at least ${min}` : min === 0 ? `at most ${max}` : `${min} to ${max}`;
}

function inBothUnits(text: string, found: Amount | undefined): string {
  const [stored, si] = found && isNumeric(found) ? [storedUnitOf(found), unitIn(found, "si")] : [];
  if (!stored || !si) return printable(text);
  const inModel = converted(Number(text), si, stored);
  const own = withUnit(text, si.name);
  return inModel === Number(text) || Number.isNaN(inModel)
    ? own
    : `${own} (${withUnit(rounded(inModel), stored.name)})`;
}

/** What a facet asks, from what it would ask if it were required. */
export function withCardinality(words: string, cardinality: Cardinality): string {
  return cardinality === "required" ? words : `${cardinality}: ${words}`;
}
