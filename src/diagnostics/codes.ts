import { commandCodes } from "./codes/command.js";
import { conversionCodes } from "./codes/conversion.js";
import { datasetsCodes } from "./codes/datasets.js";
import { dialectCodes } from "./codes/dialect.js";
import { idsCodes } from "./codes/ids.js";
import { inputCodes } from "./codes/input.js";
import { linksCodes } from "./codes/links.js";
import { migrationCodes } from "./codes/migration.js";
import { modelCodes } from "./codes/model.js";
import { profileCodes } from "./codes/profile.js";
import { structureCodes } from "./codes/structure.js";
import { syntaxCodes } from "./codes/syntax.js";
import { whereCodes } from "./codes/where.js";
import { xsdCodes } from "./codes/xsd.js";
import type { Definition, Diagnostic, Site } from "./diagnostic.js";

/** Every diagnostic code. Codes are public: add new ones, and never rename one. */
export const CODES = {
  ...inputCodes,
  ...syntaxCodes,
  ...dialectCodes,
  ...conversionCodes,
  ...modelCodes,
  ...xsdCodes,
  ...structureCodes,
  ...whereCodes,
  ...profileCodes,
  ...idsCodes,
  ...migrationCodes,
  ...datasetsCodes,
  ...linksCodes,
  ...commandCodes,
};

export type Code = keyof typeof CODES;

/** The codes that say that input was left out. */
export type DropCode = { [C in Code]: (typeof CODES)[C] extends { drops: true } ? C : never }[Code];

/** The arguments of a code's message. */
export type Details<C extends Code> = Parameters<(typeof CODES)[C]["message"]>;

export function definitionOf(code: Code): Definition {
  return CODES[code];
}

export function isCode(text: string): text is Code {
  return Object.hasOwn(CODES, text);
}

const PUBLIC_FIELDS = [
  "file",
  "line",
  "column",
  "id",
  "entity",
  "globalId",
  "attribute",
  "rule",
  "specification",
  "owner",
] as const;

export function createDiagnostic<C extends Code>(code: C, site: Site, ...details: Details<C>): Diagnostic {
  const { check, severity, message } = definitionOf(code);
  const known = PUBLIC_FIELDS.filter((field) => site[field] !== undefined).map((field) => [field, site[field]]);
  return { check, code, severity, message: message(...(details as never[])), ...Object.fromEntries(known) };
}
