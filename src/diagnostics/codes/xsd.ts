import type { Definition } from "../diagnostic.js";
import { quote, suggestion } from "../wording.js";

/** The verdict of the XSD engine, in plain words. */
export const xsdCodes = {
  "xsd-unexpected-element": {
    check: "xsd",
    severity: "error",
    summary: "The XSD does not allow an element at its place.",
    message: (name: string, parent: string, expected: string, known: Iterable<string>, advice: string) =>
      `${name} is not allowed here in ${parent}${expected ? `; expected ${expected}` : ""}.${suggestion(name, known)}${advice}`,
  },
  "xsd-missing-element": {
    check: "xsd",
    severity: "error",
    summary: "An element lacks a child that the XSD requires.",
    message: (parent: string, expected: string) => `${parent} lacks ${expected || "a child element"}.`,
  },
  "xsd-unexpected-attribute": {
    check: "xsd",
    severity: "error",
    summary: "The XSD does not allow an XML attribute on its element.",
    message: (name: string, element: string) => `The XML attribute ${name} is not allowed on ${element}.`,
  },
  "xsd-invalid-value": {
    check: "xsd",
    severity: "error",
    summary: "A value does not fit its XSD type.",
    message: (subject: string, value: string | undefined, problem: string, known: Iterable<string>) =>
      value === undefined
        ? `${subject} ${problem}.`
        : `${subject} is ${quote(value)}, which ${problem}.${suggestion(value, known)}`,
  },
  "xsd-invalid-type": {
    check: "xsd",
    severity: "error",
    summary: "An element's type is abstract, unknown or not allowed at its place.",
    message: (element: string, problem: string) => `${element} ${problem}.`,
  },
  "xsd-violation": {
    check: "xsd",
    severity: "error",
    summary: "The document breaks the XSD in another way; the message is the engine's.",
    message: (subject: string, problem: string) => `${subject}: ${problem}`,
  },
  "xsd-unavailable": {
    check: "xsd",
    severity: "warning",
    summary: "The XSD check did not run, or not on the whole document. The other checks did.",
    message: (why: string) => `The XSD check did not run: ${why}.`,
  },
  "xsd-unusable": {
    check: "xsd",
    severity: "error",
    aborts: true,
    summary: "The XSD given with `--xsd` cannot be read or does not compile.",
    message: (problem: string) => `The XSD cannot be used: ${problem}`,
  },
  "xsd-engine-failed": {
    check: "xsd",
    severity: "error",
    aborts: true,
    summary: "The XSD engine did not start, or stopped before it gave a verdict.",
    message: (engine: string, problem: string) => `The XSD engine ${engine} gave no verdict: ${problem}.`,
  },
} satisfies Record<string, Definition>;
