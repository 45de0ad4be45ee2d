import { option } from "../diagnostics/advice.js";
import type { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import { unguarded } from "../table/cells.js";
import { tableText } from "../table/decode.js";
import { CsvText } from "../table/read-csv.js";
import type { Cells } from "./columns.js";
import { columnsOf, isHeader, refuseHeaderless, TITLE_LINES } from "./header.js";

/** A row that is not empty. */
export interface TableRow extends Cells {
  /** As a spreadsheet counts it, from 1. */
  line: number;
}

/** The texts of a row's cells. */
export interface TextRow {
  line: number;
  cells: readonly string[];
}

/** How to read a table. */
export interface TableOptions {
  /** For a CSV table that is not in UTF-8 or UTF-16, such as `windows-1250`. */
  tableEncoding?: string;
  /** The sheet of a workbook to read. It is needed only if several have the columns. */
  sheet?: string;
}

/** Reads the rows below the header of a CSV file or a workbook. Faults in single rows and columns go to the collector. */
export async function readTable(
  bytes: Uint8Array,
  { tableEncoding, sheet }: TableOptions,
  limits: Limits,
  collector: Collector,
): Promise<TableRow[]> {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] as number) < 8) {
    const { workbookRows } = await import("./workbook.js");
    return workbookRows(bytes, sheet, limits, collector);
  }
  const csv = new CsvText(tableText(bytes, tableEncoding, collector));
  if (csv.isEmpty) fail("table-unreadable", {}, "it is empty");
  if (sheet !== undefined) fail("table-unreadable", {}, `it is no workbook, so leave out ${option("sheet")}`);
  const splits = [...csv.splits(TITLE_LINES)];
  const header = splits.find(isHeader) ?? refuseHeaderless(splits);
  const [headings = [], ...records] = csv.recordsFrom(header);
  const rows = records.flatMap((cells, i) => {
    const line = header.line + 1 + i;
    const stray = cells.find((cell, at) => cell !== "" && at >= headings.length);
    if (stray !== undefined) collector.report("table-extra-cell", { line }, line, stray, header.delimiter);
    return stray === undefined ? { line, cells } : [];
  });
  return rowsBelow({ line: header.line, cells: headings }, rows, collector);
}

/** Gives each cell to the column that its heading names. */
export function rowsBelow(header: TextRow, rows: readonly TextRow[], collector: Collector): TableRow[] {
  const headings = header.cells;
  const columns = columnsOf(headings, header.line, collector);
  return rows.flatMap(({ line, cells }) => {
    // Tables that were joined repeat their header.
    if (cells.length === headings.length && headings.every((heading, at) => heading === (cells[at] ?? ""))) return [];
    const row: TableRow = { line };
    cells.forEach((cell, at) => {
      const column = columns[at];
      if (column && cell !== "") row[column] = unguarded(cell);
      else if (cell !== "" && !headings[at]) collector.report("table-no-heading", { line }, line, cell);
    });
    return Object.keys(row).length > 1 ? [row] : [];
  });
}
