import { concatBytes } from "../bytes/byte-writer.js";
import { ModelCore } from "../model/typed/model.js";
import type { Model, SchemaTypes } from "../model/typed/types.js";
import { refuseAuthoredErrors } from "./authored-errors.js";
import { checkPopulation } from "./checks.js";
import type { WriteReport } from "./convert.js";
import { checkOutput, emit, type OutputOptions } from "./emit.js";
import { Job } from "./job.js";
import type { JobOptions } from "./options.js";
import { withFindings } from "./refusals.js";
import { pourInto, type Sink } from "./sink.js";

/** How to export a model. */
export interface WriteOptions extends JobOptions, OutputOptions {}

/**
 * Exports a model. It is validated first: if an instance that the program added or changed is invalid, this rejects
 * with an `IfcError` that has all the findings, and writes nothing. Faults that a model was read with are only reported.
 */
export function write<S extends SchemaTypes>(model: Model<S>, sink: Sink, options: WriteOptions): Promise<WriteReport> {
  return exportModel(model, sink, options, false);
}

/** A model as ifcXML text; see `write`, which also suits models too large for a string. */
export function toXml<S extends SchemaTypes>(
  model: Model<S>,
  options: Omit<WriteOptions, "to" | "zipEntry"> = {},
): Promise<string> {
  return toText(model, { ...options, to: "xml" });
}

/** A model as SPF text; see `write`, which also suits models too large for a string. */
export function toSpf<S extends SchemaTypes>(
  model: Model<S>,
  options: Omit<WriteOptions, "to" | "zipEntry" | "namespace"> = {},
): Promise<string> {
  return toText(model, { ...options, to: "spf" });
}

async function toText<S extends SchemaTypes>(model: Model<S>, options: WriteOptions): Promise<string> {
  const chunks: Uint8Array[] = [];
  await exportModel(model, (chunk) => chunks.push(chunk), options, true);
  return new TextDecoder().decode(concatBytes(chunks));
}

/** `retractable`: the caller drops the output on failure, so one pass can both write and check it. */
async function exportModel(
  model: unknown,
  sink: Sink,
  options: WriteOptions,
  retractable: boolean,
): Promise<WriteReport> {
  const core = ModelCore.of(model);
  const sourceMap = core.sourceMap.snapshot();
  const isTouched = core.touchedSoFar();
  // Without a cap, so that the faults of a loaded file cannot crowd out those of the program.
  const job = new Job({ maxFindings: Infinity, ...options }, true);
  const refuse = () => refuseAuthoredErrors(sourceMap, isTouched, job.collector.result().diagnostics);
  return withFindings(job, () =>
    pourInto(sink, async (send) => {
      if (options.validate === false) await emit(sourceMap, options, job, send);
      else {
        await checkPopulation(sourceMap, undefined, job);
        refuse();
        await (retractable ? emit(sourceMap, options, job, send) : checkOutput(sourceMap, options, job));
        refuse();
        if (!retractable) await emit(sourceMap, options, job, send, { quiet: true });
      }
      return { schema: core.schema, instances: sourceMap.population.size, ...job.collector.result() };
    }),
  );
}
