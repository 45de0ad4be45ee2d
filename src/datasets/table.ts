import { CsvError, parse } from "csv-parse/browser/esm/sync";
import type { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import { suggestion } from "../diagnostics/wording.js";
import { unguarded } from "../table/cells.js";
import { type Cells, HEADINGS, REMARK_HEADINGS } from "./columns.js";

/** A row that is not empty. */
export interface TableRow extends Cells {
  /** As a spreadsheet counts it, from 1. */
  line: number;
}

type Column = keyof Cells;

const DELIMITERS = [",", ";", "\t", "|"];
/** How far down the header may be. */
const TITLE_LINES = 200;

const keyOf = (heading: string) => heading.toLowerCase().replace(/[\s"_.-]/g, "");
const COLUMNS = new Map(Object.entries(HEADINGS).map(([column, heading]) => [keyOf(heading), column as Column]));

/** Reads the rows below the header. Faults in single rows and columns go to the collector. */
export function readTable(text: string, collector: Collector): TableRow[] {
  const lines = text.replace(/^\ufeff+/, "").split(/\r\n?|\n/);
  const { above, delimiter } = findHeader(lines);
  const [headings = [], ...records] = parseRecords(lines, delimiter, above);
  const columns = columnsOf(headings, above + 1, collector);
  return records.flatMap((cells, i) => {
    const row: TableRow = { line: above + 2 + i };
    // Tables that were joined repeat their header.
    if (cells.length === headings.length && cells.every((cell, at) => cell === headings[at])) return [];
    const stray = cells.find((cell, at) => cell !== "" && at >= headings.length);
    if (stray !== undefined) {
      collector.report("table-extra-cell", { line: row.line }, row.line, stray, delimiter);
      return [];
    }
    cells.forEach((cell, at) => {
      const column = columns[at];
      if (column && cell !== "") row[column] = unguarded(cell);
      else if (cell !== "" && headings[at] === "")
        collector.report("table-no-heading", { line: row.line }, row.line, cell);
    });
    return Object.keys(row).length > 1 ? [row] : [];
  });
}

/** The header is the first line that has the columns needed, by any delimiter. */
function findHeader(lines: string[]): { above: number; delimiter: string } {
  let closest: { line: number; columns: Column[] } | undefined;
  for (const [above, line] of lines.slice(0, TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const columns = line.split(delimiter).flatMap((heading) => COLUMNS.get(keyOf(heading)) ?? []);
      if (lacking(columns) === undefined) return { above, delimiter };
      if (columns.length > (closest?.columns.length ?? 0)) closest = { line: above + 1, columns };
    }
  }
  if (closest) fail("table-no-header", { line: closest.line }, lacking(closest.columns));
  if (lines.every((line) => line.trim() === "")) fail("table-unreadable", {}, "it is empty");
  fail("table-no-header", {}, undefined);
}

function lacking(columns: Column[]): string | undefined {
  if (!columns.includes("dataset")) return HEADINGS.dataset;
  if (columns.includes("globalId") || columns.includes("objectName")) return undefined;
  return `${HEADINGS.globalId} or ${HEADINGS.objectName}`;
}

function parseRecords(lines: string[], delimiter: string, above: number): string[][] {
  const parsed = (part: string[], rowsBefore: number, lenient: boolean) => {
    const dialect = { delimiter, record_delimiter: "\n", ltrim: delimiter !== "\t", relax_column_count: true };
    try {
      return parse(part.join("\n"), { ...dialect, relax_quotes: lenient });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const line = rowsBefore + Number(error.records) + 1;
      fail("table-unreadable", { line }, `row ${line} has a quote that is misplaced or never closed`);
    }
  };
  // Quotes within a cell are common in filters, and people who type a table do not double them.
  const records = parsed(lines.slice(above), above, true);
  let start = above;
  records.forEach((cells, i) => {
    const end = start + cells.join().split("\n").length;
    // A record of several lines must be quoted properly, or a stray quote would swallow the rows below it.
    if (end > start + 1) parsed(lines.slice(start, end), above + i, false);
    start = end;
  });
  return records.map((cells) => cells.map((cell) => cell.trim()));
}

function columnsOf(headings: string[], line: number, collector: Collector): (Column | undefined)[] {
  const columns = headings.map((heading) => COLUMNS.get(keyOf(heading)));
  headings.forEach((heading, at) => {
    const column = columns[at];
    if (column && columns.indexOf(column) < at) collector.report("table-repeated-column", { line }, HEADINGS[column]);
    if (!column && heading !== "" && !REMARK_HEADINGS.some((remark) => keyOf(remark) === keyOf(heading)))
      collector.report("table-unknown-column", { line }, heading, suggestion(heading, Object.values(HEADINGS)));
  });
  return columns;
}
