import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { explain } from "../operations/explain.js";
import type { FileReport } from "./verdict.js";

/** What a finding's specification or rule demands, or else what its code means. Names of options are in backticks. */
export async function explanationOf({ code, rule, specification }: Diagnostic, report: FileReport): Promise<string> {
  const asked = specification === undefined ? undefined : report.specifications?.[specification];
  if (asked) {
    const { description, appliesTo, requirements, instructions, cardinality } = asked;
    const demand = cardinality === "prohibited" ? "The model must have none." : labelled("Requires", requirements);
    const authors = (label: string, text = "") => text.trim() && label + text.trim().replace(/(?<![.!?])$/, ".");
    return [
      authors("", description),
      labelled("Applies to", appliesTo),
      demand,
      authors("Instructions: ", instructions),
    ]
      .filter(Boolean)
      .join(" ");
  }
  const explanation = (rule && (await explain(rule))) || (await explain(code));
  if (!explanation) return "";
  // A rule that differs between schemas has a line for each meaning, which starts with the editions that have it.
  const lines = explanation.text.split("\n");
  const own =
    lines.length > 1
      ? lines.find((line) =>
          line
            .split(":")[0]
            ?.split(", ")
            .includes(report.schema ?? ""),
        )
      : "";
  const whole = own ? own.slice(own.indexOf(":") + 2) : lines.join(" ");
  // A mistake in the published rule is of no concern to a model that plainly breaks it.
  const text = /^rule-/.test(code) ? whole : whole.replace(/ As published, .*/, "");
  // A rule's text says how things should be, and would be misread as saying how they are.
  return explanation.kind === "rule" ? `The rule: ${text}` : text;
}

function labelled(label: string, facets: readonly string[]): string {
  return facets.length > 0 ? `${label}: ${facets.join("; ").replace(/\.$/, "")}.` : "";
}
