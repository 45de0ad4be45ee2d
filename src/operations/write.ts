import { concatBytes } from "../bytes/byte-writer.js";
import { AuthoredErrors, type Checks } from "../job/authored-errors.js";
import { checkPopulation, type RuleOptions } from "../job/checks.js";
import { checkOutput, emit, type OutputOptions } from "../job/emit.js";
import { Job } from "../job/job.js";
import type { JobOptions } from "../job/options.js";
import { withFindings } from "../job/refusals.js";
import { pourInto, type Sink } from "../job/sink.js";
import { ModelCore } from "../typed/model.js";
import type { Instance, Model, PartOptions, SchemaTypes } from "../typed/types.js";
import type { WriteReport } from "./convert.js";

/** How to export a model. */
export interface WriteOptions extends JobOptions, OutputOptions, PartOptions, RuleOptions {
  /** Exports only these instances, and what they need to be valid. They keep their ids. */
  only?: Iterable<Instance> | undefined;
}

/**
 * Exports a model. It is validated first: if the program has introduced an error, this rejects with an `IfcError`
 * that has all the findings, and writes nothing. Faults that a model was read with are only reported.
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
  const sourceMap = core.snapshot(options.only, options);
  const job = Job.forgiving({ maxFindings: Infinity, ...options });
  // Cutting out a part is a change too: it must not break what was sound in the whole.
  const authorship = options.validate === false ? undefined : core.authorship(options.only !== undefined);
  const authored = new AuthoredErrors(sourceMap, authorship, job);
  const checkModel: Checks = (checked, by) => checkPopulation(checked, undefined, by, { allRules: options.allRules });
  const checkWritten: Checks = (checked, by) => checkOutput(checked, options, by);
  return withFindings(job, () =>
    pourInto(sink, async (send) => {
      if (options.validate === false) await emit(sourceMap, options, job, send);
      else {
        await checkModel(sourceMap, job);
        await authored.refuse(checkModel);
        await (retractable ? emit(sourceMap, options, job, send) : checkWritten(sourceMap, job));
        await authored.refuse(checkWritten);
        if (!retractable) await emit(sourceMap, options, job, send, { quiet: true });
      }
      const { xsdCoverage } = job;
      return {
        schema: core.schema,
        instances: sourceMap.population.size,
        ...(xsdCoverage && { xsdCoverage }),
        ...job.collector.result(),
      };
    }),
  );
}
