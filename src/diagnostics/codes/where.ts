import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";

/** Each rule words its own findings. */
const asWorded = (sentence: string) => sentence;

/** The WHERE and global rules of the schema. */
export const whereCodes = {
  "where-rule": {
    check: "where",
    severity: "error",
    summary: "An instance or a value breaks a WHERE rule of the schema. The finding names the rule.",
    message: asWorded,
  },
  "global-rule": {
    check: "where",
    severity: "error",
    summary: "The model breaks a global rule of the schema. The finding names the rule.",
    message: asWorded,
  },
  "rule-intent": {
    check: "where",
    severity: "warning",
    summary: "An instance is what a rule means to forbid, but a mistake in the rule as published lets it pass.",
    message: (sentence: string) => `${sentence} The rule as published lets this pass by mistake.`,
  },
  "rule-erratum": {
    check: "where",
    severity: "warning",
    summary:
      "An instance is right, and fails a rule as published, or as in the file given with `--express`, only by a known mistake in that rule.",
    message: (entity: string, rule: string, erratum: string) =>
      `This ${entity} is right, and the rule ${rule} is at fault. ${erratum}`,
  },
  "rule-not-evaluated": {
    check: "where",
    severity: "warning",
    summary:
      "A rule of the file given with `--express` could not be evaluated, so it neither passed nor failed. It is reported once.",
    message: (rule: string, why: string) => `The rule ${rule} cannot be evaluated: ${why}.`,
  },
  "reference-name-or-information": {
    check: "where",
    severity: "error",
    summary: "A dataset or document reference has both a name and its information object, or neither.",
    message: asWorded,
  },
  "reference-unidentified": {
    check: "where",
    severity: "error",
    summary: "An external reference has no identification, location or name.",
    message: asWorded,
  },
  "material-not-allowed": {
    check: "where",
    severity: "error",
    summary: "A material is associated with something that cannot have one.",
    message: asWorded,
  },
  "express-not-found": {
    check: "where",
    severity: "warning",
    summary:
      "The folder given with `--express` has no schema for this file, so the built-in tables and rules are used.",
    message: (schema: string) =>
      `The EXPRESS folder has no schema for ${schema}; the built-in tables and rules are used.`,
  },
  "express-mismatch": {
    check: "where",
    severity: "error",
    aborts: true,
    summary: "The EXPRESS file is of another schema than the model.",
    message: (express: string, model: string) =>
      `The EXPRESS file is ${express}, but the model is ${model}. Give a folder of schemas, or ${option("schema", express)} to read it as that.`,
  },
} satisfies Record<string, Definition>;
