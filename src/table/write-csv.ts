import { guarded } from "./cells.js";

/** A number is written as it is, and a text so that it stays text. */
export type Cell = string | number | undefined;

/** Tells spreadsheets that the text is UTF-8. */
export const BYTE_ORDER_MARK = "\ufeff";

/** One row, as RFC 4180 has it, with its line break. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map((cell) => (typeof cell === "string" ? quoted(guarded(cell)) : (cell ?? ""))).join(",")}\r\n`;
}

/**
 * The lines of a table. Excel takes a file for UTF-8 only if it has a byte order mark, which trips up scripts, so plain
 * ASCII gets none. `rows` is called twice, to find that out without keeping the rows.
 */
export function* csvLines(rows: () => Iterable<readonly Cell[]>): Generator<string> {
  let mark = isBeyondAscii(rows()) ? BYTE_ORDER_MARK : "";
  for (const cells of rows()) {
    yield mark + csvLine(cells);
    mark = "";
  }
}

function isBeyondAscii(rows: Iterable<readonly Cell[]>): boolean {
  for (const cells of rows) if (cells.some((cell) => typeof cell === "string" && /[^\0-\x7f]/.test(cell))) return true;
  return false;
}

/** A spreadsheet may split at semicolons or tabs too, so those are quoted as well. */
function quoted(text: string): string {
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
