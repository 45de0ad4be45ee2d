import type { Findings } from "../../diagnostics/diagnostic.js";
import type { LoadOptions } from "../../job/load.js";
import type { InstanceSummary } from "../../model/summary.js";
import { datasets } from "../../operations/datasets.js";
import { info } from "../../operations/info.js";
import { targetsFrom } from "../../operations/migrate.js";
import { objects } from "../../operations/objects.js";
import { datasetsCsv } from "../../report/datasets-csv.js";
import { objectsCsv } from "../../report/objects-table.js";
import { editionById } from "../../schema/editions.js";
import type { Table } from "../messages.js";
import type { Work } from "./work.js";

export const summarise: Work<"summarise"> = async (file, reading) => {
  // A malformed record is in the report, and need not keep the rest from being shown.
  const tolerant: LoadOptions = { ...reading, lossy: true };
  const found = await info(file, tolerant);
  const documents = found.associations.filter(({ kind }) => kind === "document");
  // Before IFC4X4, a dataset is a document that is marked as one.
  const uses = documents.length > 0 ? (await datasets(file, tolerant)).datasets : [];
  // In ifcXML, documents need no ids, and may all be on one line.
  const keyOf = (it: InstanceSummary | undefined) => JSON.stringify(it && [it.id, it.line, it.entity, it.name]);
  const marked = new Map(uses.map((use) => [keyOf(use.relating), use]));
  for (const document of documents) {
    const use = marked.get(keyOf(document.relating)) ?? marked.get(keyOf(document.parent));
    if (use) Object.assign(document, { kind: "dataset", filter: use.filter });
  }
  return { info: found, targets: await targetsFrom(editionById(found.schema)) };
};

export const listDatasets: Work<"listDatasets"> = async (file, reading) => {
  const list = await datasets(file, reading);
  return tableOf(datasetsCsv(list), list);
};

export const listObjects: Work<"listObjects"> = async (file, reading, options) => {
  const list = await objects(file, { ...reading, ...options });
  return tableOf(objectsCsv(list), list);
};

function tableOf(lines: Iterable<string>, { diagnostics, omitted, kinds }: Findings): Table {
  return { table: new Blob([...lines]), findings: { diagnostics, omitted, kinds } };
}
