import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printable, quote } from "../diagnostics/wording.js";
import { factsOf } from "./fault-facts.js";
import { type Fault, faultsOf, kindCounts } from "./faults.js";
import { grouped, namesOf, plural, positionOf, tally, wrapped } from "./findings.js";
import { schemaLabel } from "./info-text.js";
import type { Paint } from "./paint.js";
import { idsSummary, specificationLines } from "./specifications.js";
import { withoutIds, withoutRepeats } from "./statements.js";
import { titleOf } from "./titles/title.js";
import { checksNotRun, checksRun, type FileReport, outcomeOf, passes, remarkOn } from "./verdict.js";
import { elementOf, namesLine, placeLines } from "./whereabouts.js";

const REPEATS_SHOWN = 4;
const LINES_SHOWN = 12;

/** For people: the kinds of fault, each fault once with its source line, then its repeats and its kinds, then the verdict and the checks. */
export function validationText(report: FileReport, paint: Paint): string {
  const { file, omitted, checks } = report;
  const faults = faultsOf(report);
  const lines = [
    ...openingLines(file, faults, paint),
    ...faults.flatMap((fault) => [
      ...findingLines(file, fault.findings[0], paint),
      ...repeatLines(file, fault, paint),
      "",
    ]),
    ...omitted.map(
      ({ code, count }) =>
        `The list is cut short: ${plural(count, "more finding")} of ${code}, counted above. Raise --max-findings, or use --format csv.`,
    ),
    ...specificationLines(report, paint),
    verdictLine(report, paint),
    ...(checks.length > 0 ? [paint("faint", `  Checks run: ${checksRun(report)}`)] : []),
    ...checksNotRun(report).map((line) => paint("faint", `  ${printable(line)}`)),
  ];
  return `${lines.join("\n")}\n`;
}

/** A single fault needs no list before it. */
function openingLines(file: string, faults: readonly Fault[], paint: Paint): string[] {
  if (faults.length < 2) return [];
  const lines = faults.map(
    (fault) => `  ${titleOf(fault)} ${paint(fault.findings[0].severity, `(${factsOf(fault)})`)}`,
  );
  return [
    `${paint("strong", printable(file))} has ${faults.length} kinds of fault, the most harmful first:`,
    ...lines,
    "",
  ];
}

/** The verdict on a file in one line, which says why if the file was not checked. */
export function summaryLine(report: FileReport, paint: Paint): string {
  if (report.checks.length > 0) return verdictLine(report, paint);
  const cause = printable(report.diagnostics[0]?.message ?? "Every check was left out.");
  return `${paint("strong", printable(report.file))}: ${paint("error", "not checked")}. ${cause}`;
}

function verdictLine(report: FileReport, paint: Paint): string {
  const { file, schema } = report;
  const verdict = paint(
    passes(report) ? "good" : "error",
    `${outcomeOf(report)}${schema ? ` ${schemaLabel(schema)}` : ""}`,
  );
  const [counts, remark, ids] = [tally(report), remarkOn(report), idsSummary(report, paint)];
  return `${paint("strong", printable(file))}: ${verdict}${counts && `, ${counts}`}${remark && `; ${remark}`}${ids && `; ${ids}`}`;
}

export function findingLines(file: string, finding: Diagnostic, paint: Paint): string[] {
  const { severity, message, excerpt, line } = finding;
  const lines = [
    `${paint("strong", `${positionOf(file, finding)}:`)} ${paint(severity, severity)}: ${printable(message)} ${paint("faint", `[${namesOf(finding)}]`)}`,
  ];
  for (const place of placeLines(finding)) lines.push(`  ${place}`);
  if (excerpt) {
    lines.push(`  ${paint("faint", `${line} |`)} ${excerpt.text}`);
    lines.push(
      `  ${paint("faint", `${" ".repeat(String(line).length)} |`)} ${" ".repeat(excerpt.column - 1)}${paint(severity, "^")}`,
    );
  }
  return lines;
}

function repeatLines(file: string, fault: Fault, paint: Paint): string[] {
  const { count, findings } = fault;
  if (count < 2) return [];
  const [first, ...repeats] = findings;
  // An IDS's message has its element's name and its instructions, which are shown already.
  const gistOf = (finding: Diagnostic) =>
    finding.specification === undefined ? finding.message : withoutRepeats(finding, "It", first.message);
  const shown = repeats.slice(0, REPEATS_SHOWN).map((repeat) => {
    const { id, storey } = repeat;
    const message = gistOf(repeat);
    const element = elementOf(repeat);
    const named =
      element && `${element.entity} ${element.name ? quote(element.name) : (element.globalId ?? element.id)}`;
    const names = [named, storey && `storey ${quote(storey)}`, namesLine(repeat)].filter(Boolean).join(", ");
    const isNews = withoutIds(message) !== withoutIds(gistOf(first));
    const detail = printable([id, names && `(${names})`, isNews && message].filter(Boolean).join(" "));
    return `    ${positionOf(file, repeat)}${detail && `: ${detail}`}`;
  });
  const lines = [...new Set(repeats.slice(REPEATS_SHOWN).flatMap(({ line }) => line ?? []))];
  const others = lines.length > LINES_SHOWN || count > findings.length ? " and others" : "";
  if (lines.length > 0)
    shown.push(`    and on ${lines.length > 1 ? "lines" : "line"} ${lines.slice(0, LINES_SHOWN).join(", ")}${others}`);
  const kinds = kindCounts(fault);
  return [
    paint("faint", `  ${grouped(count - 1)} more like this${shown.length > 0 ? ":" : "."}`),
    ...shown,
    ...(kinds.length > 0 ? wrapped(`  ${grouped(count)} in all:`, kinds, "    ") : []),
  ];
}
