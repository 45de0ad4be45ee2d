import { definitionOf, isCode } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { EDITIONS } from "../schema/editions.js";
import type { SpecificationResult } from "../validate/ids/result.js";
import { loadRuleBook } from "../validate/rules/books.js";
import type { FileReport } from "./verdict.js";

/** What a finding's specification or rule demands, or else what its code means. Names of options are in backticks. */
export async function explanationOf(finding: Diagnostic, report: FileReport): Promise<string> {
  const { code, specification } = finding;
  const asked = specification === undefined ? undefined : report.specifications?.[specification];
  if (asked) return demandOfSpecification(asked);
  const demand = await demandOfRule(finding, report);
  // A rule's text says how things should be, and would be misread as saying how they are.
  return demand ? `The rule: ${demand}` : isCode(code) ? definitionOf(code).summary : "";
}

/** As the edition that judged the file has it. Unlike `explain`, this loads no other edition's rules. */
async function demandOfRule({ check, code, rule }: Diagnostic, report: FileReport): Promise<string | undefined> {
  if (!rule) return undefined;
  if (check === "profile") return (await import("../validate/profile/catalogue.js")).PROFILE_RULES.get(rule)?.summary;
  const edition =
    EDITIONS.find(({ title }) => title === report.edition) ?? EDITIONS.find(({ id }) => id === report.schema);
  if (check !== "where" || !edition) return undefined;
  const book = await loadRuleBook(edition.id);
  const [owner = ""] = rule.split(".");
  const known = [...book.ofEntity(owner), ...book.ofType(owner), ...book.ofModel()].find(({ name }) => name === rule);
  // A mistake in the published rule is of no concern to a model that plainly breaks it.
  const erratum = /^rule-(intent|erratum)$/.test(code) && known?.rule.erratum;
  return [known?.rule.summary, erratum].filter(Boolean).join(" ");
}

function demandOfSpecification(specification: SpecificationResult): string {
  const { description = "", appliesTo, requirements, instructions = "", cardinality } = specification;
  const sentences = [
    sentence("", description),
    sentence("Applies to: ", appliesTo.join("; ")),
    cardinality === "prohibited" ? "The model must have none." : sentence("Requires: ", requirements.join("; ")),
    sentence("Instructions: ", instructions),
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Empty if the text is. An author's line breaks are only the layout of the IDS file. */
function sentence(lead: string, text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line && lead + line + (/[.!?]$/.test(line) ? "" : ".");
}
