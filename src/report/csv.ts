import { definitionOf, isCode } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";
import { plural } from "./findings.js";
import type { FileReport } from "./verdict.js";

type Cell = string | number | undefined;

const COLUMNS: Record<string, (finding: Diagnostic) => Cell> = {
  severity: ({ severity }) => severity,
  check: ({ check }) => check,
  code: ({ code }) => code,
  rule: ({ rule }) => rule,
  message: ({ message }) => message,
  line: ({ line }) => line,
  column: ({ column }) => column,
  entity: ({ entity }) => entity,
  id: ({ id }) => id,
  globalId: ({ globalId }) => globalId,
  attribute: ({ attribute }) => attribute,
  ownerEntity: ({ owner }) => owner?.entity,
  ownerId: ({ owner }) => owner?.id,
  ownerGlobalId: ({ owner }) => owner?.globalId,
  ownerName: ({ owner }) => owner?.name,
};

/** The mark at the start tells spreadsheets that the text is UTF-8. */
export const CSV_HEAD = `\ufeff${row(["file", ...Object.keys(COLUMNS)])}`;

/** A table for spreadsheets, after RFC 4180, with a row for each finding. */
export function csv(reports: readonly FileReport[]): string {
  return CSV_HEAD + reports.flatMap(csvRows).join("");
}

/** Follow-ons have no row, as they have no count. Where a cap has cut the list, a row says by how much. */
export function csvRows({ file, diagnostics, omitted }: FileReport): string[] {
  const cuts = omitted.map(({ code, severity, count }) => ({
    check: isCode(code) ? definitionOf(code).check : "syntax",
    code,
    severity,
    message: `${plural(count, "more finding")} of this code, not listed.`,
  }));
  return [...diagnostics.filter(({ duplicate }) => !duplicate), ...cuts].map((finding) =>
    row([file, ...Object.values(COLUMNS).map((cellOf) => cellOf(finding))]),
  );
}

function row(cells: Cell[]): string {
  return `${cells.map((cell) => (typeof cell === "string" ? field(cell) : (cell ?? ""))).join(",")}\r\n`;
}

/**
 * An apostrophe keeps a spreadsheet from taking text for a formula. One goes after a semicolon too, since where that
 * is the list separator, a spreadsheet starts a cell there whatever the quotes say.
 */
function field(text: string): string {
  const inert = printable(text).replace(/(^|;)(?=[\s"]*[=+\-@].)/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
