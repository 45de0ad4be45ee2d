import { concatBytes } from "../bytes/byte-writer.js";
import { type Attached, applyPlan } from "../datasets/apply.js";
import { Plan } from "../datasets/plan.js";
import type { TableRow } from "../datasets/table.js";
import { definitionOf, isCode } from "../diagnostics/codes.js";
import { Collector } from "../diagnostics/collector.js";
import type { Findings } from "../diagnostics/diagnostic.js";
import { fail, IfcError } from "../diagnostics/error.js";
import { chunksOf, type Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { pourInto, type Sink } from "../job/sink.js";
import { keepWaiting } from "../job/waiting-source.js";
import type { SourceMap } from "../model/source-map.js";
import { tableText } from "../table/decode.js";
import { type ConvertOptions, convertWith, type WriteReport } from "./convert.js";

/** How to attach datasets. */
export interface AttachOptions extends ConvertOptions {
  /** For a table that is not in UTF-8 or UTF-16, such as `windows-1250`. */
  tableEncoding?: string;
}

/** What was attached and written. */
export interface AttachReport extends WriteReport {
  attached: Attached;
  /** What there is to say about the table. A finding's `line` is its row. */
  table: Findings;
}

/**
 * Adds the datasets of a CSV table to a model, and writes the result as `convert` does.
 * Rejects with an `IfcError`, before any output, if the table has faults. Their codes start with `table-`.
 */
export async function attach(model: Source, table: Source, sink: Sink, options: AttachOptions): Promise<AttachReport> {
  const releases = [model, table].map(keepWaiting);
  // Only a warning can be ignored: passing over a faulty row would lose it.
  const ignore = options.ignore?.filter((code) => isCode(code) && definitionOf(code).severity !== "error");
  const collector = new Collector({ maxFindings: options.maxFindings, ignore });
  try {
    return await pourInto(sink, async (write) => {
      const rows = await rowsOf(table, options, collector);
      let attached: Attached | undefined;
      const report = await convertWith(model, write, options, (sourceMap) => {
        attached = attachRows(sourceMap, rows, options, collector);
      });
      return { ...report, attached: attached as Attached, table: collector.result() };
    });
  } catch (error) {
    for (const release of releases) release();
    throw error;
  }
}

async function rowsOf(table: Source, options: AttachOptions, collector: Collector): Promise<TableRow[]> {
  const job = Job.forgiving(options);
  const chunks: Uint8Array[] = [];
  let encoding = options.tableEncoding;
  const onText = () => {
    encoding = "utf-8";
  };
  try {
    for await (const chunk of chunksOf(table, job, onText)) chunks.push(chunk.slice());
  } finally {
    job.closeStreams();
  }
  const { readTable } = await import("../datasets/table.js");
  return readTable(tableText(concatBytes(chunks), encoding, collector), collector);
}

function attachRows(sourceMap: SourceMap, rows: TableRow[], options: AttachOptions, collector: Collector): Attached {
  const { population } = sourceMap;
  if (!population.schema.entity("IfcRelAssociatesDataset"))
    fail("no-datasets-in-schema", {}, population.schema.name, options.toSchema !== undefined);
  if (rows.length === 0) collector.report("table-no-rows", {});
  const plan = new Plan(sourceMap, collector);
  for (const row of rows) plan.add(row);
  const { diagnostics, omitted, kinds } = collector.result();
  const byRow = diagnostics.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const cause = byRow.find(({ severity }) => severity === "error");
  if (cause)
    throw new IfcError(
      cause,
      byRow.filter((other) => other !== cause),
      omitted,
      kinds,
    );
  return applyPlan(plan, population, collector);
}
