import { type Cells, HEADINGS, REMARK_HEADINGS } from "../datasets/columns.js";
import type { DatasetList, DatasetUse } from "../operations/datasets.js";
import { csvLines } from "../table/write-csv.js";

const COLUMNS = Object.keys(HEADINGS) as (keyof Cells)[];

/** The lines of a table that `attach` reads, with one row for each object and dataset. */
export function datasetsCsv({ datasets }: Pick<DatasetList, "datasets">): Generator<string> {
  return csvLines(function* () {
    yield [...Object.values(HEADINGS), ...REMARK_HEADINGS];
    for (const use of datasets) yield* rowsOf(use);
  });
}

function* rowsOf(use: DatasetUse): Generator<string[]> {
  for (const { globalId, name, entity, viaType } of use.objects) {
    const object: Cells = { globalId, objectName: name };
    const fields: Cells = use;
    yield [...COLUMNS.map((column) => object[column] ?? fields[column] ?? ""), entity, viaType ? "yes" : ""];
  }
}
