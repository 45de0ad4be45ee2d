import { type Cells, HEADINGS, REMARK_HEADINGS } from "../datasets/columns.js";
import type { DatasetList, DatasetUse } from "../operations/datasets.js";
import { guarded } from "../table/cells.js";

const COLUMNS = Object.keys(HEADINGS) as (keyof Cells)[];

/** The lines of a table that `attach` reads, with one row for each object and dataset, as RFC 4180 has it. */
export function* datasetsCsv({ datasets }: Pick<DatasetList, "datasets">): Generator<string> {
  // Excel takes a file for UTF-8 only if it has a byte order mark, which trips up scripts. Plain ASCII needs none.
  const mark = datasets.some(isBeyondAscii) ? "\ufeff" : "";
  yield mark + lineOf([...Object.values(HEADINGS), ...REMARK_HEADINGS]);
  for (const use of datasets) for (const cells of rowsOf(use)) yield lineOf(cells);
}

function* rowsOf(use: DatasetUse): Generator<string[]> {
  for (const { globalId, name, entity, viaType } of use.objects) {
    const object: Cells = { globalId, objectName: name };
    const fields: Cells = use;
    yield [...COLUMNS.map((column) => object[column] ?? fields[column] ?? ""), entity, viaType ? "yes" : ""];
  }
}

function isBeyondAscii(use: DatasetUse): boolean {
  for (const cells of rowsOf(use)) if (cells.some((cell) => /[^\0-\x7f]/.test(cell))) return true;
  return false;
}

/** A spreadsheet may split at semicolons or tabs too, so those are quoted as well. */
function lineOf(cells: string[]): string {
  const quoted = (text: string) => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return `${cells.map((cell) => quoted(guarded(cell))).join(",")}\r\n`;
}
