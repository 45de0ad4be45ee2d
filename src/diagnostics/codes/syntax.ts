import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";
import { quote, suggestion } from "../wording.js";
import { describeOutcome, spfCodes } from "./spf.js";

/** Faults in the text of an SPF, XML or EXPRESS file, and in what it says about its schema. */
export const syntaxCodes = {
  ...spfCodes,
  "xml-malformed": {
    check: "syntax",
    severity: "error",
    summary: "The text is not well-formed XML.",
    message: (problem: string) => `The XML is not well-formed: ${problem}.`,
  },
  "xml-doctype": {
    check: "syntax",
    severity: "error",
    summary: "The document has a DOCTYPE. ifcXML needs none, and its entities could read files or exhaust memory.",
    message: () => "A DOCTYPE is not allowed in ifcXML. Remove it, and write out any entities that it defines.",
  },
  "not-ifcxml": {
    check: "syntax",
    severity: "error",
    summary: "The document is XML of another kind, such as IfcConvert's XML, mvdXML or IDS.",
    message: (kind: string) => `This is not ifcXML: it is ${kind}.`,
  },
  "file-truncated": {
    check: "syntax",
    severity: "error",
    summary: "The file ends before its content does.",
    message: (where: string) => `The file is cut short: it ends ${where}.`,
  },
  "duplicate-id": {
    check: "structure",
    severity: "error",
    forgiven: true,
    summary:
      "Two instances have the same id. References go to the first. In SPF, a second record that differs is refused, or in a lossy conversion skipped.",
    message: (id: string, firstLine: number, record?: "same" | "refused") =>
      record === "same"
        ? `This record repeats the ${id} on line ${firstLine}. It is read once.`
        : `The id ${id} is already used on line ${firstLine}.${record ? describeOutcome(record) : ""}`,
  },
  "unknown-schema": {
    check: "syntax",
    severity: "error",
    summary: "The file names no schema, or one that is not supported.",
    message: (declared: string | undefined, known: readonly string[], successor?: string) =>
      `${declared ? `The schema ${quote(declared)} is not supported` : "The file does not say which schema it uses"}. ` +
      (successor
        ? `${successor} came after it, and has most of its entities: try ${option("schema", successor)}.`
        : `Choose one of ${known.join(", ")} with ${option("schema")}.`),
  },
  "schema-mismatch": {
    check: "structure",
    severity: "warning",
    summary: "The file uses entities that its schema lacks, and has fewer errors in another schema, which has them.",
    message: (declared: string, entity: string, fitting: string) =>
      `${declared} has no ${entity}. ${fitting} has every entity that this file uses, and fits it better: try ${option("schema", fitting)}.`,
  },
  "schema-edition": {
    check: "syntax",
    severity: "info",
    summary: "SPF calls every edition of IFC4 `IFC4`. The file fits an earlier one, and is read by that.",
    message: (edition: string, entity: string, latest: string) =>
      `The file is read as ${edition}: its ${entity} fits that edition, and not ${latest}.`,
  },
  "schema-revision": {
    check: "syntax",
    severity: "info",
    summary: "The file declares another revision of its schema than the one that it is judged by.",
    message: (declared: string, used: string, isBuiltIn: boolean) =>
      `The file declares ${quote(declared)}, and is judged as ${used}.` +
      (isBuiltIn ? ` To judge it by its own schema, give that EXPRESS file with ${option("express")}.` : ""),
  },
  "non-finite-number": {
    check: "syntax",
    severity: "error",
    forgiven: true,
    summary: "A real is NaN or infinite. It is written as `NaN` or `INF` in XML, and as `$` in SPF.",
    message: (text: string) => `${quote(text)} is not a finite number. It becomes NaN or INF in XML, and $ in SPF.`,
  },
  "express-malformed": {
    check: "syntax",
    severity: "error",
    aborts: true,
    summary: "The EXPRESS schema given with `--express` cannot be read.",
    message: (problem: string) => `The EXPRESS schema cannot be read: ${problem}.`,
  },
  "limit-exceeded": {
    check: "syntax",
    severity: "error",
    aborts: true,
    summary: "The input passes one of the adjustable limits.",
    message: (what: string, limit: string, value: number) =>
      `${what} passes the limit ${limit} (${value}). If you trust the file, raise it with ${option("limits")}.`,
  },
  "invalid-option": {
    check: "syntax",
    severity: "error",
    aborts: true,
    summary: "An option has a value that cannot be used.",
    message: (option: string, value: string, choices: readonly string[]) =>
      `${quote(value)} is not a valid ${option}.` +
      (choices.length <= 10 ? ` Choose one of ${choices.join(", ")}.` : suggestion(value, choices)),
  },
} satisfies Record<string, Definition>;
