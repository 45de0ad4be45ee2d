import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printable, quote } from "../diagnostics/wording.js";
import { type Fault, faultsOf, kindCounts } from "./faults.js";
import { grouped, namesOf, ownerOf, plural, positionOf, subjectOf, tally, wrapped } from "./findings.js";
import { schemaLabel } from "./info-text.js";
import type { Paint } from "./paint.js";
import { idsSummary, specificationLines } from "./specifications.js";
import { checksNotRun, checksRun, type FileReport, outcomeOf, passes, remarkOn } from "./verdict.js";

const REPEATS_SHOWN = 4;
const LINES_SHOWN = 12;

/** For people: each fault once with its source line, then its repeats and its kinds, then the verdict and the checks. */
export function validationText(report: FileReport, paint: Paint): string {
  const { file, omitted, checks } = report;
  const lines = [
    ...faultsOf(report).flatMap((fault) => [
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
  if (subjectOf(finding)) lines.push(`  in ${subjectOf(finding)}`);
  if (ownerOf(finding)) lines.push(`  of ${ownerOf(finding)}`);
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
  const shown = repeats.slice(0, REPEATS_SHOWN).map((repeat) => {
    const { id, owner, message } = repeat;
    const element = owner && `(of ${owner.entity} ${owner.name ? quote(owner.name) : (owner.globalId ?? owner.id)})`;
    const detail = printable([id, element, message !== first.message && message].filter(Boolean).join(" "));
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
