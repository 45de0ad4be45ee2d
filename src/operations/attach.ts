import { concatBytes } from "../bytes/byte-writer.js";
import { type Attached, applyPlan } from "../datasets/apply.js";
import { hasOwnDatasets } from "../datasets/documents.js";
import { FileFinder } from "../datasets/links/finder.js";
import { linksAddedBy } from "../datasets/links/model-links.js";
import { Plan } from "../datasets/plan.js";
import { warnOfSecondFilters } from "../datasets/second-filters.js";
import { keepInherited, surplusOf } from "../datasets/surplus.js";
import type { TableOptions, TableRow } from "../datasets/table.js";
import { definitionOf, isCode } from "../diagnostics/codes.js";
import { Collector } from "../diagnostics/collector.js";
import type { Findings } from "../diagnostics/diagnostic.js";
import { fail, IfcError } from "../diagnostics/error.js";
import { chunksOf, type Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { checkLinks, findersFor } from "../job/links.js";
import { filesInArchive } from "../job/listed-files.js";
import type { Files } from "../job/nearby-files.js";
import type { OutputArchive } from "../job/output-archive.js";
import { pourInto, type Sink } from "../job/sink.js";
import { keepWaiting } from "../job/waiting-source.js";
import type { SourceMap } from "../model/source-map.js";
import { type ConvertOptions, convertWith, type WriteReport } from "./convert.js";

/** How to attach datasets. */
export interface AttachOptions extends ConvertOptions, TableOptions {
  /** Attaches to a model of a schema before IFC4X4, as documents that are marked as datasets. */
  asDocuments?: boolean;
  /** Removes the links and references that the table lacks from the datasets that it names. */
  replace?: boolean;
  /** The files beside the table. Relative locations are looked for there if they are not among `files`. */
  tableFiles?: Files;
}

/** What was attached and written. */
export interface AttachReport extends WriteReport {
  attached: Attached;
  /** What there is to say about the table and its locations. A finding's `line` is its row. */
  table: Findings;
}

/**
 * Adds the datasets of a table, in CSV or an `.xlsx` workbook, to a model, and writes the result as `convert` does.
 * Rejects with an `IfcError`, before any output, if the table has faults. Their codes start with `table-`.
 */
export async function attach(model: Source, table: Source, sink: Sink, options: AttachOptions): Promise<AttachReport> {
  const releases = [model, table].map(keepWaiting);
  // Only a warning can be ignored: passing over a faulty row would lose it.
  const ignore = options.ignore?.filter(
    (code) => isCode(code) && (definitionOf(code).severity !== "error" || definitionOf(code).forgiven),
  );
  const collector = new Collector({ maxFindings: options.maxFindings, ignore }, true);
  try {
    return await pourInto(sink, async (write) => {
      const job = Job.forgiving(options);
      const rows = await rowsOf(table, options, job, collector);
      let attached: Attached | undefined;
      const edit = async (sourceMap: SourceMap, archive: OutputArchive | undefined) => {
        const plan = planFor(sourceMap, rows, options, collector);
        if (options.replace) keepInherited(plan);
        else warnOfSecondFilters(plan, collector);
        await checkLinks(linksAddedBy(plan), await placesFor(archive, options), job, collector);
        attached = applyPlan(plan, options.replace ? surplusOf(plan, collector) : undefined, collector);
      };
      const report = await convertWith(model, write, options, edit, options.tableFiles);
      return { ...report, attached: attached as Attached, table: collector.result() };
    });
  } catch (error) {
    for (const release of releases) release();
    throw error;
  }
}

async function rowsOf(table: Source, options: AttachOptions, job: Job, collector: Collector): Promise<TableRow[]> {
  const chunks: Uint8Array[] = [];
  let { tableEncoding } = options;
  const onText = () => {
    tableEncoding = "utf-8";
  };
  try {
    // Not `slice`, which in a Node buffer shares the memory.
    for await (const chunk of chunksOf(table, job, onText)) chunks.push(new Uint8Array(chunk));
  } finally {
    job.closeStreams();
  }
  const { readTable } = await import("../datasets/table.js");
  return readTable(concatBytes(chunks), { ...options, tableEncoding }, job.limits, collector);
}

/** Fails with all the faults of the table, if it has any. */
function planFor(sourceMap: SourceMap, rows: TableRow[], options: AttachOptions, collector: Collector): Plan {
  const { schema } = sourceMap.population;
  const plan = new Plan(sourceMap, collector);
  if (hasOwnDatasets(schema) && options.asDocuments) fail("documents-not-needed", {});
  if (!hasOwnDatasets(schema) && !options.asDocuments && !plan.hasDatasets)
    fail("no-datasets-in-schema", {}, schema.name, options.toSchema !== undefined);
  if (rows.length === 0 && !collector.hasErrors) collector.report("table-no-rows", {});
  for (const row of rows) plan.add(row);
  const { diagnostics, omitted, kinds } = collector.result();
  const byRow = diagnostics.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const cause = byRow.find(({ severity }) => severity === "error");
  if (!cause) return plan;
  throw new IfcError(
    cause,
    byRow.filter((other) => other !== cause),
    omitted,
    kinds,
  );
}

async function placesFor(archive: OutputArchive | undefined, { files, tableFiles, pack }: AttachOptions) {
  const folders = await findersFor([files, tableFiles]);
  const description = "beside the model or the table";
  // Without a folder to look in, a file that the archive lacks may still exist.
  if (!archive || folders.length === 0) return { folders, description };
  const kept = new FileFinder(filesInArchive(archive.from ?? { files: [] }, archive.model));
  return pack ? { folders: [kept, ...folders], description } : { archive: kept, folders, description };
}
