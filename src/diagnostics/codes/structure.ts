import type { Definition } from "../diagnostic.js";
import { inverseMessage } from "../inverse-wording.js";
import { nearest, quote, suggestion } from "../wording.js";

function error<Message extends Definition["message"]>(summary: string, message: Message) {
  return { check: "structure", severity: "error", summary, message } as const;
}

/** What the schema's declarations require of a model. `subject` is `Entity.Attribute`. */
export const structureCodes = {
  "unknown-entity": error(
    "The schema has no such entity.",
    (
      name: string,
      schema: string,
      known: Iterable<string>,
      elsewhere?: { name: string; schemas: readonly string[] },
    ) =>
      elsewhere && !elsewhere.schemas.includes(schema)
        ? `${schema} has no entity ${elsewhere.name}. It belongs to ${all(elsewhere.schemas)}.`
        : `${schema} has no entity ${name}.${nearEntity(name, known)}`,
  ),
  "abstract-entity": error(
    "An instance is of an abstract entity.",
    (name: string, subtypes: string) => `${name} is abstract; expected one of its subtypes, such as ${subtypes}.`,
  ),
  "attribute-count": error(
    "An SPF record has too many or too few values.",
    (
      entity: string,
      found: number,
      expected: number,
      attributes: readonly { name: string }[] = [],
      hint?: () => string,
    ) => {
      const names = attributes.map(({ name }) => name);
      const listed = names.length > 4 ? `, from ${names[0]} to ${names.at(-1)}` : `, for ${names.join(", ")}`;
      return `${entity} has ${found} ${found === 1 ? "value" : "values"}; expected ${expected}${names.length > 0 ? listed : ""}.${hint?.() ?? ""}`;
    },
  ),
  "missing-attribute": error(
    "A required attribute has no value.",
    (subject: string, expected: string) => `${subject} is required, but has no value; expected ${expected}.`,
  ),
  "derived-attribute": error(
    "A derived attribute is not `*`, or one that is not derived is.",
    (subject: string, derived: boolean, found: string) =>
      derived
        ? `${subject} is derived, so SPF must have * for it, and ifcXML nothing; found ${found}.`
        : `${subject} is not derived, so it cannot be *. Give it a value, or $ for none.`,
  ),
  "wrong-type": error(
    "A value is not of its attribute's type, or not a member of its select.",
    (subject: string, found: string, expected: string, hint: string) =>
      `${subject} has ${found}; expected ${expected}.${hint}`,
  ),
  "unknown-enumeration-value": error(
    "A value is not among its enumeration's items.",
    (subject: string, found: string, type: string, items: readonly string[]) =>
      `${subject} has ${quote(found)}, which is not in ${type}.` +
      (suggestion(found, items) ||
        ` Expected ${items.slice(0, 6).join(", ")}${items.length > 6 ? ` or one of ${items.length - 6} more` : ""}.`),
  ),
  "wrong-reference-type": error(
    "A reference leads to an instance of an entity that the attribute does not take.",
    (subject: string, found: string, expected: string) => `${subject} refers to ${found}; expected ${expected}.`,
  ),
  "dangling-reference": error(
    "A reference names an id that no instance has.",
    (subject: string, id: string) => `${subject} refers to ${id}, which is not in the model.`,
  ),
  "aggregate-size": error(
    "A list, set or array has too many or too few items.",
    (subject: string, found: number, expected: string, canBeUnset = false) =>
      `${subject} has ${found} ${found === 1 ? "item" : "items"}; expected ${expected}.` +
      (found === 0 && canBeUnset ? " To give none, leave it unset ($)." : ""),
  ),
  "duplicate-item": error(
    "A set or a unique list holds the same item twice.",
    (subject: string, item: string) => `${subject} holds ${item} more than once; its items must be unique.`,
  ),
  "string-width": error(
    "A string or binary is longer than its type allows, or not of its fixed length.",
    (subject: string, found: string, expected: string) => `${subject} has ${found}; expected ${expected}.`,
  ),
  "invalid-global-id": error(
    "A GlobalId is not 22 characters of IFC's base 64, starting with 0 to 3.",
    (subject: string, found: string) =>
      `${subject} is ${quote(found)}, ${faultOfGlobalId(found)}; expected 22 characters from 0-9, A-Z, a-z, _ and $, the first of them 0 to 3.`,
  ),
  "invalid-date": error(
    "A date, time or duration is not in its ISO 8601 form.",
    (subject: string, found: string, expected: string) => `${subject} is ${quote(found)}; expected ${expected}.`,
  ),
  "inverse-cardinality": error(
    "Nothing uses an instance that must be used, or more use it than the schema allows.",
    inverseMessage,
  ),
  "duplicate-global-id": error(
    "Two instances have the same GlobalId.",
    (globalId: string, other: string) => `The GlobalId ${quote(globalId)} is already that of ${other}.`,
  ),
  "not-unique": error(
    "Two instances have the same values where a UNIQUE rule forbids it.",
    (attributes: string, rule: string, other: string) =>
      `${attributes} must be unique (${rule}), but ${other} has the same.`,
  ),
  "invalid-header": error(
    "The SPF header lacks a record, or has one with the wrong values.",
    (record: string, problem: string) => `The header's ${record} ${problem}.`,
  ),
  "header-time-stamp": {
    check: "structure",
    severity: "warning",
    summary: "The time stamp in the SPF header is not an ISO 8601 date and time.",
    message: (found: string) =>
      `The header's time stamp is ${quote(found)}; expected a date and time such as 2026-01-15T09:30:00.`,
  },
  "integer-for-real": {
    check: "structure",
    severity: "warning",
    summary: "An integer stands where SPF wants a real. It has the same value.",
    message: (subject: string, found: string) =>
      `${subject} has the integer ${found}; a real is written with a point, as ${found}.0.`,
  },
} satisfies Record<string, Definition>;

function all(names: readonly string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join();
}

function faultOfGlobalId(text: string): string {
  if (text.length !== 22) return `which has ${text.length} ${text.length === 1 ? "character" : "characters"}`;
  const foreign = /[^\w$]/u.exec(text)?.[0];
  return foreign === undefined ? `which starts with ${text.charAt(0)}` : `which has ${quote(foreign)}`;
}

/** The prefix that all entities share does not make two names alike. */
function nearEntity(name: string, known: Iterable<string>): string {
  if (!/^ifc/i.test(name)) return suggestion(name, known);
  const rests = Array.from(known, (entity) => entity.slice(3));
  const best = rests.includes(name.slice(3)) ? name.slice(3) : nearest(name.slice(3), rests);
  return best === undefined ? "" : ` Did you mean Ifc${best}?`;
}
