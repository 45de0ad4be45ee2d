import { fail } from "../diagnostics/error.js";
import { declaredSchema, withSchemaName } from "../model/header.js";
import { Population } from "../model/population.js";
import { SourceMap } from "../model/source-map.js";
import { editionNamed } from "../schema/editions.js";
import { SpfReader } from "../spf/reader.js";
import { fittingEdition } from "./fitting-edition.js";
import { suggestSchema } from "./fitting-schema.js";
import { InvalidBytes } from "./input/encoding.js";
import type { Input } from "./input/open.js";
import type { Job } from "./job.js";
import type { Loaded, LoadHooks, LoadOptions } from "./load.js";
import { encodingOption } from "./options.js";
import { chooseSchema, type Declaration, reportRevision } from "./schemas.js";

/** Reads SPF. Its schema is chosen between the header and the data, and the schema's edition after the data. */
export async function loadSpf(input: Input, options: LoadOptions, job: Job, hooks: LoadHooks): Promise<Loaded> {
  const { collector, limits } = job;
  const population = new Population();
  const sourceMap = new SourceMap(population);
  const loaded: Loaded = { population, sourceMap, format: "spf" };
  const escapes = encodingOption(options.encoding);
  const encoding = { escapes: escapes?.startsWith("utf-16") ? undefined : escapes, file: input.transcodedFrom };
  const reader = new SpfReader(sourceMap, collector, {
    limits,
    // Validating never refuses, and says all that it can.
    recover: options.lossy === true || !collector.forgiving,
    encoding,
  });
  if (input.marked) collector.report("spf-unicode-file", { line: 1, column: 1 }, input.marked);

  const useSchema = async (declared: Declaration) => {
    ({ schema: population.schema, bodies: loaded.bodies } = await chooseSchema(declared, options, job));
  };
  let declared: Declaration = { name: undefined, edition: undefined, place: {} };
  let { chunks } = input;
  if (input.inParts) {
    const { readInParts } = await import("./threads/read-in-parts.js");
    const plan = () => ({ options: { format: "spf" as const, limits, encoding } });
    population.tape.expectsSharing = true;
    chunks = readInParts(chunks, input.inParts, { plan, adopt: (run) => reader.adopt(run) }, job);
  }
  await readAll(reader, chunks, async () => {
    declared = declarationOf(population);
    await useSchema(declared);
    const { edition } = population.schema;
    if (declared.edition?.family !== edition.family) {
      population.header = withSchemaName(population.header, edition.spfName);
    }
    await hooks.onSchema?.(population.schema);
  });

  const isOpen = options.schema === undefined && typeof options.express !== "string";
  const fit = isOpen && declared.name !== undefined ? await fittingEdition(sourceMap, declared.name) : undefined;
  if (fit) {
    collector.report("schema-edition", declared.place, fit.edition.title, fit.entity, population.schema.edition.title);
    await useSchema({ ...declared, edition: fit.edition });
  } else if (options.schema === undefined || declared.edition?.family === population.schema.name)
    reportRevision(declared, { schema: population.schema, bodies: loaded.bodies }, job);
  await suggestSchema(sourceMap, undefined, job);
  return { ...loaded, declared: declared.edition };
}

async function readAll(reader: SpfReader, chunks: Input["chunks"], atData: () => Promise<void>): Promise<void> {
  const startData = async () => {
    await atData();
    reader.resume();
  };
  try {
    for await (const chunk of chunks) {
      reader.push(chunk);
      if (reader.atData) await startData();
    }
  } catch (error) {
    if (error instanceof InvalidBytes) fail("invalid-encoding", {}, error.encoding, true);
    throw error;
  }
  reader.close();
  if (reader.atData) await startData();
}

function declarationOf({ header }: Population): Declaration {
  const name = declaredSchema(header);
  const { line, column } = header.find(({ type }) => type === "FILE_SCHEMA") ?? {};
  return { name, edition: name === undefined ? undefined : editionNamed(name), place: { line, column } };
}
