import type { Diagnostic, Severity } from "../../diagnostics/diagnostic.js";
import { printable } from "../../diagnostics/wording.js";
import { elementsLabel } from "../../report/fault-facts.js";
import { type Fault, kindCounts } from "../../report/faults.js";
import { grouped, plural, SEVERITIES } from "../../report/findings.js";
import { titleOf } from "../../report/titles/title.js";
import { type FileReport, passes } from "../../report/verdict.js";
import { elementOf, placeLines } from "../../report/whereabouts.js";
import { button, byId, element, growingList } from "../dom.js";
import { elementsOf, type Match } from "../matches.js";
import type { Explorer } from "../view/explorer.js";
import type { FindingSearch } from "./finding-search.js";

const SEVERITY_NAMES: Record<Severity, string> = { error: "Errors", warning: "Warnings", info: "Notes" };
/** Up to this many faults all start open; of more, only the first does. */
const OPEN_FAULTS = 5;
const REPEATS_SHOWN = 3;
const TYPING_MILLISECONDS = 200;

/** The filter that was last asked for. An answer to an earlier one, or for an earlier model, is dropped. */
let turn = 0;

/** Shows each fault once with its count, as the terminal does, with filters that start cleared. */
export function showFindings(report: FileReport, search: FindingSearch, explorer: Explorer): void {
  const { faults } = search;
  const field = byId<HTMLInputElement>("search");
  const hidden = new Set<Severity>();
  const say = (text: string) => byId("findings").replaceChildren(element("p", "empty", text));
  const list = (matches?: Match[]) => {
    const shown = faults.flatMap((fault) => {
      const match = matches?.find(({ key }) => key === fault.key);
      return hidden.has(fault.findings[0].severity) || (matches && !match) ? [] : { fault, match };
    });
    const views = shown.map(({ fault, match }, index) =>
      Object.assign(faultView(fault, match, report, explorer), { open: shown.length <= OPEN_FAULTS || index === 0 }),
    );
    if (views.length > 0) byId("findings").replaceChildren(...views);
    else if (faults.length > 0) say("No finding matches the filters.");
    else say(passes(report) ? "Nothing to fix." : "The model has not been checked.");
  };
  const render = async () => {
    const [mine, query] = [++turn, field.value.trim().toLowerCase()];
    if (!query) return list();
    if (!search.isListed) {
      say(`Searching all ${grouped(countOf(faults))} findings…`);
      await new Promise((resolve) => setTimeout(resolve, TYPING_MILLISECONDS));
      if (mine !== turn) return;
    }
    const matches = await search.find(query).catch((error: Error) => error);
    if (mine !== turn || !matches) return;
    if (matches instanceof Error) say(matches.message);
    else list(matches);
  };
  const toggles = SEVERITIES.flatMap((severity) => {
    const count = countOf(faults.filter(({ findings }) => findings[0].severity === severity));
    const box = Object.assign(element("input", ""), { type: "checkbox", checked: true });
    box.addEventListener("change", () => {
      if (!hidden.delete(severity)) hidden.add(severity);
      void render();
    });
    return count === 0 ? [] : element("label", severity, box, `${SEVERITY_NAMES[severity]} (${grouped(count)})`);
  });
  byId("severities").replaceChildren(...toggles);
  byId("filters").hidden = toggles.length === 0;
  field.value = "";
  field.oninput = render;
  void render();
}

function countOf(faults: readonly Fault[]): number {
  return faults.reduce((sum, { count }) => sum + count, 0);
}

/** The first finding in full, and a line for each repeat. With a match, only the findings that the filter found. */
function faultView(fault: Fault, match: Match | undefined, report: FileReport, explorer: Explorer): HTMLElement {
  const { findings, count } = match ?? fault;
  const [first, ...repeats] = findings as [Diagnostic, ...Diagnostic[]];
  const kinds = match ? [] : kindCounts(fault);
  const unlisted = count - findings.length;
  const repeatView = (repeat: Diagnostic) =>
    element("li", "", placeView(repeat, explorer), repeat.message !== first.message && ` ${printable(repeat.message)}`);
  const explain = button("Explain", "link", async () => {
    const text = await (await import("../../report/explanation.js")).explanationOf(first, report);
    explain.replaceWith(element("span", "faint", printable(text.replaceAll("`", ""))));
  });
  const pickOut = () => explorer.pickOut(titleOf(fault), elementsOf(fault));
  return element(
    "details",
    `group ${first.severity}`,
    element(
      "summary",
      "",
      element("span", "badge", first.severity),
      element("strong", "", titleOf(fault)),
      element("span", "faint", match ? `${grouped(count)} of ${grouped(fault.count)}` : grouped(count)),
    ),
    findingView(first, explorer),
    repeats.length > 0 && element("div", "repeats", growingList(repeats, REPEATS_SHOWN, repeatView)),
    kinds.length > 0 && element("p", "repeats", `In all: ${kinds.join(", ")}.`),
    unlisted > 0 &&
      element("p", "repeats faint", `${plural(unlisted, "more finding")}, which the filter searches too.`),
    element("p", "repeats buttons", fault.affected && button(`Show ${elementsLabel(fault)}`, "link", pickOut), explain),
  );
}

/** Where a finding is. If it is about an element, a button chooses that. */
function placeView(finding: Diagnostic, explorer: Explorer): HTMLElement {
  const { file, line, column } = finding;
  const position = line && `${file ? `${printable(file)}, line` : "Line"} ${line}, column ${column ?? 1}`;
  const place = [position, ...placeLines(finding)].filter(Boolean).join(" · ");
  const subject = elementOf(finding);
  const show = subject && button("Show", "link", () => explorer.choose(subject));
  if (show) show.ariaLabel = `Show ${printable(subject.name || subject.entity)}`;
  return element("span", "faint", `${place} `, show);
}

function findingView(finding: Diagnostic, explorer: Explorer): HTMLElement {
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
  return element("div", "finding", element("p", "", printable(message)), placeView(finding, explorer), source);
}
