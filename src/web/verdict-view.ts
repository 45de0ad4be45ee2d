import type { Check } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";
import { tally } from "../report/findings.js";
import { schemaLabel } from "../report/info-text.js";
import { type FileReport, outcomeOf, passes, remarkOn } from "../report/verdict.js";
import { byId, element } from "./dom.js";

const CHECK_NAMES: Record<Check, string> = {
  syntax: "Syntax",
  xsd: "XSD",
  structure: "Structure",
  where: "Schema rules",
  profile: "buildingSMART's rules",
  links: "Links",
  ids: "IDS",
};

export function isReadable({ checks }: FileReport): boolean {
  return checks.includes("structure");
}

export function verdictOf(report: FileReport): string {
  if (outcomeOf(report) === "not checked") return "Not checked";
  if (!isReadable(report) || !report.schema) return "Cannot be read";
  return `${passes(report) ? "Valid" : "Not valid"} ${schemaLabel(report.schema)}`;
}

export function showVerdict(report: FileReport): void {
  const { file, checks, skipped } = report;
  const { idsVerdict = "passed" } = report;
  byId("verdict").className =
    !passes(report) || idsVerdict === "failed" ? "error" : idsVerdict === "passed" ? "good" : "warning";
  byId("verdict-title").textContent = verdictOf(report) + (report.idsVerdict ? `, IDS ${idsVerdict}` : "");
  const nothing = checks.length > 0 ? "no errors or warnings" : "none of the checks has run";
  const detail = [tally(report) || nothing, remarkOn(report)].filter(Boolean).join("; ");
  byId("verdict-detail").textContent = `${printable(file)}: ${detail}`;
  const inPart = skipped.filter(({ check }) => checks.includes(check));
  byId("checks").replaceChildren(
    ...checks.map((check) => element("li", "badge", `${CHECK_NAMES[check]} checked`)),
    ...skipped
      .filter((skip) => !inPart.includes(skip))
      .map(({ check, reason }) =>
        Object.assign(element("li", "badge skipped", `${CHECK_NAMES[check]} not checked`), { title: reason }),
      ),
  );
  byId("caveats").textContent = inPart.map(({ check, reason }) => `${CHECK_NAMES[check]}: ${reason}.`).join(" ");
}
