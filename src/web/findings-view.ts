import type { Diagnostic, Severity } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";
import { type Fault, faultsOf, kindCounts } from "../report/faults.js";
import { countOf, type Findings, grouped, namesOf, plural, SEVERITIES } from "../report/findings.js";
import { titleOf } from "../report/titles/title.js";
import { placeLines } from "../report/whereabouts.js";
import { byId, element, growingList } from "./dom.js";

const SEVERITY_NAMES: Record<Severity, string> = { error: "Errors", warning: "Warnings", info: "Notes" };
/** Up to this many faults all start open; of more, only the first does. */
const OPEN_FAULTS = 5;
const REPEATS_SHOWN = 3;

/** Shows each fault once with its count, as the terminal does, with filters that start cleared. */
export function showFindings(findings: Findings): void {
  const search = byId<HTMLInputElement>("search");
  const hidden = new Set<Severity>();
  const faults = faultsOf(findings);
  const render = () => renderFaults(faults, search.value.trim().toLowerCase(), hidden);
  const present = SEVERITIES.filter((severity) => countOf(findings, severity) > 0);
  const toggles = present.map((severity) => {
    const box = Object.assign(element("input", ""), { type: "checkbox", checked: true });
    box.addEventListener("change", () => {
      if (!hidden.delete(severity)) hidden.add(severity);
      render();
    });
    return element("label", severity, box, `${SEVERITY_NAMES[severity]} (${grouped(countOf(findings, severity))})`);
  });
  byId("severities").replaceChildren(...toggles);
  byId("filters").hidden = present.length === 0;
  search.value = "";
  search.oninput = render;
  render();
}

function renderFaults(faults: Fault[], query: string, hidden: Set<Severity>): void {
  const matches = (finding: Diagnostic) =>
    `${namesOf(finding)} ${finding.message} ${placeLines(finding).join(" ")}`.toLowerCase().includes(query);
  const shown = faults.flatMap((fault) => {
    const findings = hidden.has(fault.findings[0].severity) ? [] : fault.findings.filter(matches);
    return findings.length > 0 ? [{ fault, findings }] : [];
  });
  const views = shown.map(({ fault, findings }, index) =>
    Object.assign(faultView(fault, findings, query !== ""), { open: shown.length <= OPEN_FAULTS || index === 0 }),
  );
  const nothing = element("p", "empty", faults.length > 0 ? "No finding matches the filters." : "Nothing to fix.");
  byId("findings").replaceChildren(...(views.length > 0 ? views : [nothing]));
}

/** The first finding in full, and a line for each repeat. */
function faultView(fault: Fault, findings: Diagnostic[], filtered: boolean): HTMLDetailsElement {
  const [first, ...repeats] = findings as [Diagnostic, ...Diagnostic[]];
  const count = filtered ? `${grouped(findings.length)} of ${grouped(fault.count)}` : grouped(fault.count);
  const kinds = kindCounts(fault);
  const unlisted = fault.count - fault.findings.length;
  const repeatView = (repeat: Diagnostic) =>
    element(
      "li",
      "",
      element("span", "faint", placeOf(repeat)),
      repeat.message !== first.message && ` ${printable(repeat.message)}`,
    );
  return element(
    "details",
    `group ${first.severity}`,
    element(
      "summary",
      "",
      element("span", "badge", first.severity),
      element("strong", "", titleOf(fault)),
      element("span", "faint", count),
    ),
    findingView(first),
    repeats.length > 0 && element("div", "repeats", growingList(repeats, REPEATS_SHOWN, repeatView)),
    kinds.length > 0 && element("p", "repeats", `In all: ${kinds.join(", ")}.`),
    unlisted > 0 && element("p", "repeats faint", `${plural(unlisted, "more finding")} in the CSV report.`),
  );
}

function placeOf(finding: Diagnostic): string {
  const { line, column } = finding;
  return [line && `Line ${line}, column ${column ?? 1}`, ...placeLines(finding)].filter(Boolean).join(" · ");
}

function findingView(finding: Diagnostic): HTMLElement {
  const { message, line, excerpt } = finding;
  const source =
    excerpt &&
    element(
      "pre",
      "",
      element("span", "line-number", String(line)),
      excerpt.text.slice(0, excerpt.column - 1),
      element("mark", "", excerpt.text.slice(excerpt.column - 1)),
    );
  return element(
    "div",
    "finding",
    element("p", "", printable(message)),
    element("p", "faint", placeOf(finding)),
    source,
  );
}
