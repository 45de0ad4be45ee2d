import type { Definition } from "../diagnostic.js";
import { printable, quote } from "../wording.js";

/** Information Delivery Specifications. None of these has a part in whether a file is valid IFC. */
export const idsCodes = {
  "ids-failed": {
    check: "ids",
    severity: "error",
    summary:
      "The model does not meet a specification of the IDS: an element lacks what is required, or the model lacks a required element, or has a prohibited one.",
    message: (sentences: string) => sentences,
  },
  "ids-nothing-selected": {
    check: "ids",
    severity: "warning",
    summary: "An optional specification applies to nothing in the model, so it shows nothing about it.",
    message: (name: string) => `The specification ${quote(name)} selects nothing in this model.`,
  },
  "ids-not-checked": {
    check: "ids",
    severity: "warning",
    summary:
      "A fault in the IDS, or a record or unit of the model that cannot be read, leaves one specification without a verdict. The others are checked.",
    message: (name: string, cause: string) => `The specification ${quote(name)} cannot be checked in full. ${cause}`,
  },
  "ids-fault": {
    check: "ids",
    severity: "warning",
    summary:
      "The IDS departs from its standard, in a way that still lets it be checked. The message says how it is read.",
    message: (sentences: string) => sentences,
  },
  "ids-trap": {
    check: "ids",
    severity: "warning",
    summary:
      "The IDS probably does not mean what it says, as with `^` in a pattern, or a value that its data type cannot have. It is checked as it is written.",
    message: (sentences: string) => sentences,
  },
  "ids-unknown-name": {
    check: "ids",
    severity: "warning",
    summary:
      "The IDS names an entity, attribute or data type that the model's schema lacks, so nothing matches that name.",
    message: (sentences: string) => sentences,
  },
  "ids-subtypes-left-out": {
    check: "ids",
    severity: "warning",
    summary:
      "The model has subtypes of an entity that the IDS names, and they do not match: IFCWALL does not select an IfcWallStandardCase.",
    message: (sentences: string) => sentences,
  },
  "ids-unusable": {
    check: "ids",
    severity: "error",
    aborts: true,
    summary:
      "What was given as an IDS is none: it is not well-formed XML, is another kind of document, or has no specification.",
    message: (file: string, cause: string) => `${printable(file)} cannot be used as an IDS. ${cause}`,
  },
} satisfies Record<string, Definition>;
