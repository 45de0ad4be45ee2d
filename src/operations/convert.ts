import type { Findings } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { SchemaName } from "../schema/editions.js";
import type { Schema } from "../schema/schema.js";
import { checkPopulation } from "./checks.js";
import { checkOutput, emit, type OutputOptions, outputTarget } from "./emit.js";
import type { Source } from "./input/source.js";
import { Job } from "./job.js";
import { load } from "./load.js";
import type { InputOptions } from "./options.js";
import { refuseDrops, withFindings } from "./refusals.js";
import { pourInto, type Sink } from "./sink.js";

/** How to convert. */
export interface ConvertOptions extends InputOptions, OutputOptions {
  /** Writes nothing if there is any error, or any need for an exact note. */
  strict?: boolean;
  /** Allows dropping, with a warning, what the output cannot hold at all. */
  lossy?: boolean;
}

/** What was written, with the faults that did not keep it from being written, and what was forgiven or noted. */
export interface WriteReport extends Findings {
  schema: SchemaName;
  instances: number;
}

/**
 * Converts SPF, ifcXML or ifcZIP to any of them. A faulty model is written whole, and its faults are in the report.
 * Rejects with an `IfcError`, before any output, if the input is unreadable or refused.
 */
export async function convert(source: Source, sink: Sink, options: ConvertOptions): Promise<WriteReport> {
  const job = new Job(options, true);
  const { collector } = job;
  return withFindings(job, () =>
    pourInto(sink, async (write) => {
      const onSchema = async (schema: Schema) => void (await outputTarget(schema, options.namespace));
      const { population, sourceMap, bodies } = await load(source, options, job, { onSchema });
      if (!options.lossy || options.strict) refuseDrops(job);
      if (options.validate !== false) await checkPopulation(sourceMap, bodies, job);
      if (options.strict) {
        await checkOutput(sourceMap, options, job);
        if (collector.hasErrors || collector.codes.some((code) => code.startsWith("note-"))) fail("strict-refused", {});
      }
      await emit(sourceMap, options, job, write, { quiet: options.strict });
      return {
        schema: population.schema.edition.family,
        instances: population.size,
        ...collector.result(),
      };
    }),
  );
}
