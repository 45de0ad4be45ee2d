import { convertBinary, type Workbook } from "@borgar/xlsx-convert";
import { format, getFormatDateInfo } from "numfmt";
import { fail } from "../diagnostics/error.js";
import { printable, quote } from "../diagnostics/wording.js";
import { REGIONAL_FORMAT } from "./mend-workbook.js";

type Worksheet = Workbook["sheets"][number];
type StoredCell = Worksheet["cells"][string];

/** A cell as a person sees it. */
export interface SheetCell {
  /** Such as `C7`. */
  address: string;
  text: string;
  /** Why it has no text that can be trusted. */
  fault?: string;
  /** It is a date that each computer shows in its own way, so `text` has it as in ISO 8601. */
  isLocalDate?: boolean;
}

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** The cells that are not empty, by row and column. Both count from 0, and have gaps. */
  rows: SheetCell[][];
}

/** The two formats that stand for "as this computer writes dates", and what is used in their place. */
const LOCAL_DATES = new Map([
  ["m/d/yy", "yyyy-mm-dd"],
  ["m/d/yy h:mm", "yyyy-mm-dd hh:mm"],
]);
/** A format may also ask for the system's long date or time. */
const SYSTEM_FORMAT = /^\[\$-(?:(F800|x-sysdate)|F400|x-systime)\]/i;
/** From 1900 to 1904, where some workbooks start to count their dates. */
const DAYS_TO_1904 = 1462;
/** A spreadsheet keeps 15 digits, and puts zeros in place of the rest. */
const MOST_EXACT = 1e15;

/** Whether an entry of an `.xlsx` archive bears on the text of its cells. */
export function holdsCells(name: string): boolean {
  return /\.(xml|rels)$/i.test(name) && !/\/(\w+sheets\/_rels|drawings|charts|pivot\w+|externalLinks)\//i.test(name);
}

/**
 * The sheets of an `.xlsx` archive whose entries have been through `mendedPart`. The library inflates without a limit,
 * so the caller must have seen to that.
 */
export async function readWorkbook(archive: ArrayBuffer): Promise<Sheet[]> {
  const options = { cellFormulas: true, skipMerged: false, skipStyledEmptyCells: true };
  const workbook = await convertBinary(archive, "table.xlsx", options).catch((error: Error) =>
    fail("table-unreadable", {}, `it is not a sound .xlsx workbook (${printable(error.message)}). Save it again`),
  );
  return workbook.sheets.flatMap((sheet) => ({
    name: sheet.name,
    isHidden: Boolean(sheet.hidden),
    rows: rowsOf(sheet, workbook),
  }));
}

function rowsOf(sheet: Worksheet, workbook: Workbook): SheetCell[][] {
  const rows: SheetCell[][] = [];
  for (const [address, stored] of Object.entries(sheet.cells)) {
    const cell = { address, ...shown(stored, workbook) };
    if (cell.text === "" && !cell.fault) continue;
    const [row, column] = positionOf(address);
    rows[row] ??= [];
    rows[row][column] = cell;
  }
  for (const range of sheet.merges ?? []) merge(rows, range);
  return rows;
}

/** A merged cell is seen in each of its rows. The cells that it covers may keep values, which nobody sees. */
function merge(rows: SheetCell[][], range: string): void {
  const [first = "", last = first] = range.split(":");
  const [[top, left], [bottom, right]] = [positionOf(first), positionOf(last)];
  const cell = rows[top]?.[left];
  for (let row = top; row <= Math.min(bottom, rows.length - 1); row++) {
    const cells = rows[row];
    if (!cells) continue;
    for (let column = left; column <= Math.min(right, cells.length - 1); column++) delete cells[column];
    if (cell) cells[left] = cell;
  }
}

function positionOf(address: string): [row: number, column: number] {
  const [, letters, digits] =
    /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(address) ??
    fail("table-unreadable", {}, `it has a cell at ${printable(address)}, which is no address`);
  const column = [...(letters as string)].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return [Number(digits) - 1, column - 1];
}

function shown(
  { v: value, t: type, f: formula, s: style }: StoredCell,
  workbook: Workbook,
): Omit<SheetCell, "address"> {
  const { epoch, fullCalcOnLoad } = workbook.calculationProperties ?? {};
  if (type === "e") return faulty(`it shows the error ${value}`);
  // A program that writes formulas without working them out stores no result, or a zero.
  if (formula !== undefined && (value === undefined || value === null || (value === 0 && fullCalcOnLoad)))
    return faulty("its formula has not been worked out. Open the workbook in a spreadsheet program, and save it");
  if (typeof value === "boolean") return { text: value ? "TRUE" : "FALSE" };
  const pattern = workbook.styles?.[style ?? 0]?.numberFormat ?? "General";
  if (typeof value === "number") return shownNumber(value, pattern, epoch === 1904);
  const text = (value ?? "").trim();
  // A format may add to a text too, as "BH-"@ does, or hide it, as ;;; does.
  if (text === "" || pattern === "@" || !/[@;]/.test(pattern)) return { text };
  const formatted = format(pattern, value, { throws: false, invalid: text, nbsp: false }).trim();
  return formatted === "" ? faulty(`its format hides the text ${quote(text)}`) : { text: formatted };
}

function shownNumber(value: number, pattern: string, countsFrom1904: boolean): Omit<SheetCell, "address"> {
  if (!(Math.abs(value) < MOST_EXACT))
    return faulty("its number has more digits than a spreadsheet keeps. Format the cell as text, and enter it again");
  // In a narrow column such a number is cut short, and the formula bar has it whole.
  if (/^(General|@)$/i.test(pattern)) return { text: String(Number(value.toPrecision(15))) };
  const standard = standardFormFor(pattern, value);
  try {
    const shift = countsFrom1904 && showsDay(standard ?? pattern) ? DAYS_TO_1904 : 0;
    const options = { dateErrorThrows: true, dateSpanLarge: false, nbsp: false };
    const text = format(standard ?? pattern, value + shift, options).trim();
    return text === "" ? faulty(`its format hides the number ${value}`) : { text, isLocalDate: standard !== undefined };
  } catch {
    return faulty(`its number ${value} cannot be shown in its format ${pattern}`);
  }
}

/** What is used in place of a format that each computer shows in its own way. Undefined for any other. */
function standardFormFor(pattern: string, value: number): string | undefined {
  // One such format is a date in one country and a time in another, so the value decides.
  if (pattern === REGIONAL_FORMAT)
    return value < 1 ? "hh:mm:ss" : Number.isInteger(value) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss";
  const system = SYSTEM_FORMAT.exec(pattern);
  return system ? (system[1] ? "yyyy-mm-dd" : "hh:mm:ss") : LOCAL_DATES.get(pattern);
}

function showsDay(pattern: string): boolean {
  const { year, month, day } = getFormatDateInfo(pattern);
  return year || month || day;
}

function faulty(fault: string): Omit<SheetCell, "address"> {
  return { text: "", fault };
}
