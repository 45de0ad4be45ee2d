import { fail } from "../diagnostics/error.js";
import { declaredSchema, withRecord } from "../model/header.js";
import { Population } from "../model/population.js";
import { SourceMap } from "../model/source-map.js";
import { editionNamed } from "../schema/editions.js";
import { SpfReader } from "../spf/reader.js";
import { InvalidBytes } from "./input/encoding.js";
import type { Job } from "./job.js";
import type { Loaded, LoadHooks } from "./load.js";
import type { InputOptions } from "./options.js";
import { chooseSchema, suggestSchema } from "./schemas.js";

/** Reads SPF, choosing its schema between the header and the data. */
export async function loadSpf(
  chunks: AsyncIterable<Uint8Array>,
  options: InputOptions,
  job: Job,
  hooks: LoadHooks,
): Promise<Loaded> {
  const population = new Population();
  const sourceMap = new SourceMap(population);
  const reader = new SpfReader(sourceMap, job.collector, job.limits);
  const loaded: Loaded = { population, sourceMap, format: "spf" };
  const startData = async () => {
    const name = declaredSchema(population.header);
    const { line, column } = population.header.find(({ type }) => type === "FILE_SCHEMA") ?? {};
    const edition = name === undefined ? undefined : editionNamed(name);
    const { schema, bodies } = await chooseSchema({ name, edition, place: { line, column } }, options, job);
    if (edition?.family !== schema.name) {
      population.header = withRecord(population.header, {
        type: "FILE_SCHEMA",
        values: [[schema.edition.spfName]],
        line,
        column,
      });
    }
    population.schema = schema;
    loaded.bodies = bodies;
    await hooks.onSchema?.(schema);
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
  await suggestSchema(population, [], job);
  return loaded;
}
