import { type Code, definitionOf } from "../../diagnostics/codes.js";
import { quote } from "../../diagnostics/wording.js";
import { once, type ProfileRule, type RuleContext } from "./rule.js";

const HEADER_RECORDS = ["FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"];

export const grammarRules: ProfileRule[] = [
  {
    code: "SPF-GRAMMAR",
    severity: "error",
    summary:
      "An SPF file keeps to the strict grammar of ISO 10303-21: what the reader otherwise forgives with a warning, such as raw UTF-8, lower case or 1E-5, is an error.",
    demands: [once(checkGrammar)],
  },
];

/** The reader's other warnings about the text of an SPF file are all departures from its grammar. */
const ABOUT_MEANING: Code[] = ["spf-control-escape", "spf-second-record", "spf-tiny-number"];

function isLeniency(code: Code): boolean {
  const { check, severity } = definitionOf(code);
  return check === "syntax" && severity === "warning" && code.startsWith("spf-") && !ABOUT_MEANING.includes(code);
}

function checkGrammar({ model, format, failAt, supersede }: RuleContext): void {
  const { collector, sourceMap, population } = model;
  if (format !== "spf") return;
  const codes = collector.codes.filter(isLeniency);
  const failedLines = new Set<number | undefined>();
  if (codes.length > 0)
    for (const { code, row, line, column, entity, attribute, diagnostic } of collector.findings()) {
      if (!codes.includes(code)) continue;
      if (row < 0) failedLines.add(line);
      const site = { ...(row >= 0 && sourceMap.placeOf(row)), line: line || undefined, column: column || undefined };
      const cause = diagnostic()?.message ?? definitionOf(code).summary;
      failAt({ entity, ...site, attribute }, `The strict grammar does not allow this: ${cause}`);
    }
  for (const code of codes) supersede(code);
  for (const { type, line, column } of population.header)
    if (!HEADER_RECORDS.includes(type) && !failedLines.has(line))
      failAt(
        { line, column },
        `The header has the record ${quote(type)}; buildingSMART's service reads only the three required ones.`,
      );
}
