import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";

const NOTED = "The closest standard form is written, with an exact note.";

function note(summary: string, problem: string) {
  return {
    check: "structure",
    severity: "warning",
    summary: `${summary} ${NOTED}`,
    message: (subject: string) => `${subject} ${problem}. ${NOTED}`,
  } as const;
}

/** What writing has to say. Every code that starts with `note-` means that an exact note was written. */
export const conversionCodes = {
  "note-list-item": note(
    "An item of a list of strings is empty or has white space, and ifcXML separates the items by spaces.",
    "has an item that is empty or has a space, which an ifcXML list cannot hold",
  ),
  "note-character": note("A string has a character that XML 1.0 forbids.", "has a character that XML forbids"),
  "note-no-inverse": note(
    "ifcXML omits the attribute, and its target has no inverse element, or no room left in it.",
    "is carried by an inverse element in ifcXML, and its target has none with room for it",
  ),
  "note-list-shape": note(
    "A list is empty or ragged in a way that its flattened form does not show.",
    "has a shape that its ifcXML form does not show",
  ),
  "note-value": note(
    "A value is of a kind that the attribute's XML form cannot hold.",
    "has a value that its ifcXML form cannot hold",
  ),
  "note-attribute-count": note("An instance has too many or too few values.", "has too many or too few values"),
  "note-unknown-entity": {
    check: "structure",
    severity: "warning",
    summary: "The schema lacks the entity, so the instance is written as an exact note alone.",
    message: (entity: string) => `${entity} is not in the schema, so it is written as an exact note alone.`,
  },
  "repeated-inverse": {
    check: "xsd",
    severity: "warning",
    summary: "`HasOpenings`, `HasProjections` or `HasFillings` repeats, which the XSD as published does not allow.",
    message: (inverse: string, schema: string) =>
      `${inverse} occurs more than once here, which only the repaired XSD allows. ` +
      (schema === "IFC4X3"
        ? "The XSD as published does not compile."
        : `For a recipient who checks with the XSD as published, convert with ${option("unrepairedXsd")}.`),
  },
  "namespace-misfit": {
    check: "structure",
    severity: "error",
    summary:
      "The namespace asked for is that of another edition, in which one of the model's values would mean something else.",
    message: (subject: string, other: string) =>
      `${subject} would become ${other} in the edition of that namespace, which means something else. ` +
      `Keep the model's own namespace, or migrate it with ${option("toSchema", "IFC4")}.`,
  },
  "infinite-not-compared": {
    check: "structure",
    severity: "warning",
    summary: "`diff` met a real that is infinite or too large for a double, and cannot tell it from another such.",
    message: () => "A real here is infinite or too large for a double, so its value is not known.",
  },
  "lossy-refused": {
    check: "structure",
    severity: "error",
    summary: "The output cannot hold some of the input, and dropping it was not allowed.",
    message: (cause: string) => `${cause} The output cannot hold this; use ${option("lossy")} to drop it.`,
  },
  "strict-refused": {
    check: "structure",
    severity: "error",
    summary: "A strict conversion met an error, needed an exact note, or would have left something out.",
    message: () =>
      "Nothing is written: a strict conversion allows no errors and no exact notes, and leaves nothing out.",
  },
} satisfies Record<string, Definition>;
