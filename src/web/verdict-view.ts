import type { Check } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";
import { tally } from "../report/findings.js";
import { schemaLabel } from "../report/info-text.js";
import type { FileReport } from "../report/validation-text.js";
import { byId, element } from "./dom.js";

const CHECK_NAMES: Record<Check, string> = {
  syntax: "Syntax",
  xsd: "XSD",
  structure: "Structure",
  where: "WHERE rules",
  profile: "buildingSMART's rules",
};

export function showVerdict(report: FileReport): void {
  const { file, valid, schema, checks, skipped, format } = report;
  const readable = checks.includes("structure");
  byId("verdict").className = valid ? "good" : "error";
  byId("verdict-title").textContent =
    readable && schema ? `${valid ? "Valid" : "Not valid"} ${schemaLabel(schema)}` : "Cannot be read";
  byId("verdict-detail").textContent = `${printable(file)}: ${tally(report) || "no errors or warnings"}`;
  byId("checks").replaceChildren(
    ...checks.map((check) => element("li", "badge", `${CHECK_NAMES[check]} checked`)),
    ...skipped.map(({ check, reason }) =>
      Object.assign(element("li", "badge skipped", `${CHECK_NAMES[check]} not checked`), { title: reason }),
    ),
  );
  byId("convert").hidden = !readable;
  byId("convert").textContent = format === "spf" ? "Download as ifcXML" : "Download as .ifc";
}
