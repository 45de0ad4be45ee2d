// Finding the header of a table of datasets, and what its headings stand for.
import type { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import { suggestion } from "../diagnostics/wording.js";
import { type Cells, HEADINGS, OBJECT_HEADINGS, REMARK_HEADINGS } from "./columns.js";

export type Column = keyof Cells;

/** A row that may be the header. */
interface Candidate {
  line: number;
  cells: readonly string[];
}

/** How far down the header may be. */
export const TITLE_LINES = 200;

const keyOf = (heading: string) => heading.toLowerCase().replace(/[\s"_.-]/g, "");
const COLUMNS = new Map(Object.entries(HEADINGS).map(([column, heading]) => [keyOf(heading), column as Column]));
const REMARKS = new Set([...REMARK_HEADINGS, ...Object.values(OBJECT_HEADINGS)].map(keyOf));

export function columnFor(heading: string): Column | undefined {
  return COLUMNS.get(keyOf(heading));
}

/** Whether a row has the columns that are needed. */
export function isHeader({ cells }: Candidate): boolean {
  return lacking(columnsIn(cells)) === undefined;
}

/** Says what the row that is most like a header lacks. */
export function refuseHeaderless(candidates: readonly Candidate[]): never {
  let closest: { line: number; columns: Column[] } | undefined;
  for (const { line, cells } of candidates) {
    const columns = columnsIn(cells);
    if (columns.length > (closest?.columns.length ?? 0)) closest = { line, columns };
  }
  fail("table-no-header", { line: closest?.line }, closest && lacking(closest.columns));
}

/** The column that each heading stands for, if any. */
export function columnsOf(headings: readonly string[], line: number, collector: Collector): (Column | undefined)[] {
  const columns = headings.map((heading) => columnFor(heading));
  // A list of objects may also have columns for properties, which are headed `Set.Name`.
  const listsObjects = headings.some((heading) => keyOf(heading) === keyOf(OBJECT_HEADINGS.entity));
  headings.forEach((heading, at) => {
    const column = columns[at];
    if (column && columns.indexOf(column) < at) collector.report("table-repeated-column", { line }, HEADINGS[column]);
    const isRemark = REMARKS.has(keyOf(heading)) || (listsObjects && /.\../.test(heading));
    if (!column && heading !== "" && !isRemark)
      collector.report("table-unknown-column", { line }, heading, suggestion(heading, Object.values(HEADINGS)));
  });
  return columns;
}

function columnsIn(cells: readonly string[]): Column[] {
  return cells.flatMap((heading) => columnFor(heading) ?? []);
}

function lacking(columns: Column[]): string | undefined {
  if (!columns.includes("dataset")) return HEADINGS.dataset;
  if (columns.includes("globalId") || columns.includes("objectName")) return undefined;
  return `${HEADINGS.globalId} or ${HEADINGS.objectName}`;
}
