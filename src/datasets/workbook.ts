import type { Collector } from "../diagnostics/collector.js";
import { fail, IfcError } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import { plain } from "../table/cells.js";
import { mendedPart } from "../table/mend-workbook.js";
import { holdsCells, readWorkbook, type Sheet } from "../table/read-workbook.js";
import { storedCopy } from "../zip/stored-copy.js";
import { columnFor, isHeader, refuseHeaderless, TITLE_LINES } from "./header.js";
import { rowsBelow, type TableRow, type TextRow } from "./table.js";

/** Reading a workbook takes about 40 times the size of its XML in memory. */
const MOST_MEGABYTES = 40;

/** The rows of the sheet that is named, or else of the one that has the columns. */
export async function workbookRows(
  bytes: Uint8Array,
  name: string | undefined,
  limits: Limits,
  collector: Collector,
): Promise<TableRow[]> {
  const sheet = chosenSheet(await readWorkbook(await unpacked(bytes, limits)), name);
  const rows = textRows(sheet);
  const header = rows.find(isHeader) as TextRow;
  const below = rows.filter(({ line }) => line > header.line);
  const faulty = new Set<number>();
  for (const { line } of below) {
    sheet.rows[line - 1]?.forEach(({ address, text, fault, isLocalDate }, at) => {
      if (!columnFor(header.cells[at] ?? "")) return;
      if (isLocalDate) collector.report("table-local-date", { line }, address, text);
      if (!fault) return;
      collector.report("table-faulty-cell", { line }, address, fault);
      faulty.add(line);
    });
  }
  const sound = below.filter(({ line }) => !faulty.has(line));
  return rowsBelow({ ...header, cells: Array.from(header.cells, (cell) => cell ?? "") }, sound, collector);
}

async function unpacked(bytes: Uint8Array, limits: Limits): Promise<ArrayBuffer> {
  const refuseLarge = (size: number) => {
    if (size > MOST_MEGABYTES * 2 ** 20)
      fail("table-unreadable", {}, `its sheets unpack to more than ${MOST_MEGABYTES} MB. Save the table as CSV`);
  };
  const archive = new Blob([bytes as Uint8Array<ArrayBuffer>]);
  const copy = await storedCopy(archive, holdsCells, limits, refuseLarge, mendedPart).catch((error) => {
    if (!(error instanceof IfcError && error.code === "zip-malformed")) throw error;
    fail("table-unreadable", {}, error.message.replace(/^[^:]*: |\.$/g, ""));
  });
  if (!copy.names.some((name) => /(^|\/)workbook\d*\.xml$/i.test(name)))
    fail("table-unreadable", {}, "it is an archive, but no .xlsx workbook. Give the table as .xlsx or CSV");
  return copy.bytes;
}

function chosenSheet(sheets: Sheet[], name: string | undefined): Sheet {
  const namesOf = (some: Sheet[]) => some.map((sheet) => sheet.name);
  const keyOf = (text: string) => plain(text).toLowerCase();
  const allowed = sheets.filter((sheet) => name === undefined || keyOf(sheet.name) === keyOf(name));
  if (name !== undefined && allowed.length === 0) fail("table-unknown-sheet", {}, name, namesOf(sheets));
  const fitting = allowed.filter((sheet) => textRows(sheet, TITLE_LINES).some(isHeader));
  const visible = fitting.filter(({ isHidden }) => !isHidden);
  const best = visible.length > 0 ? visible : fitting;
  if (best.length > 1) fail("table-several-sheets", {}, namesOf(best));
  return best[0] ?? refuseHeaderless(allowed.flatMap((sheet) => textRows(sheet, TITLE_LINES)));
}

function textRows({ rows }: Sheet, count = rows.length): TextRow[] {
  return rows.slice(0, count).flatMap((cells, above) => ({ line: above + 1, cells: cells.map(({ text }) => text) }));
}
