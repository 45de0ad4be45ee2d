import { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import { nearest } from "../diagnostics/wording.js";
import type { Population } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";
import { EDITIONS, editionOfNamespace } from "../schema/editions.js";
import { loadSchema, loadTable } from "../schema/load.js";
import type { Schema } from "../schema/schema.js";
import { writeSpf } from "../spf/writer.js";
import type { CustomXsd } from "../validate/xsd/grammar.js";
import { writeXml } from "../xml/write/document.js";
import { writeZip } from "../zip/writer.js";
import type { Job } from "./job.js";
import type { Format } from "./options.js";
import { OutputArchive } from "./output-archive.js";
import type { Write } from "./sink.js";
import { startXsdCheck, validated } from "./xsd.js";

/** How to write a model. */
export interface OutputOptions {
  to: Format;
  /** Writes an ifcZIP, with the model as the entry of this name. A converted ifcZIP keeps its other files. */
  zipEntry?: string;
  /** For XML: another of the schema's namespaces than the usual one. */
  namespace?: string;
  /**
   * For XML whose recipient checks it with the XSD as published, which allows an element one opening, projection or
   * filling: restates the element for each further one. xBim then misses those.
   */
  unrepairedXsd?: boolean;
  /** False skips all checks of the model and of the XML written. */
  validate?: boolean;
}

/** The namespace to write, and the edition of the schema that goes with it. */
export async function outputTarget(
  schema: Schema,
  namespace: string | undefined,
): Promise<{ schema: Schema; namespace: string }> {
  if (namespace === undefined) return { schema, namespace: schema.edition.namespaces[0] };
  const edition = editionOfNamespace(namespace);
  const official = /^https?:\/\/[\w.]*(buildingsmart|iai)[\w.-]*\.org\/(?!.*IFC2x2)[\w./-]*$/i.test(namespace);
  if (edition?.family !== schema.name || !official) {
    const choices = EDITIONS.filter(({ family }) => family === schema.name).flatMap(({ namespaces }) => namespaces);
    fail("invalid-option", {}, `namespace for ${schema.name}`, namespace, choices);
  }
  const builtIn = schema.table === (await loadTable(schema.edition));
  return { schema: builtIn ? await loadSchema(edition) : schema, namespace };
}

interface Pass {
  /** For writing what an earlier pass has already checked and warned of. */
  quiet?: boolean;
  /** In place of the schema's own. */
  xsd?: CustomXsd;
  /** For an ifcZIP that holds more than the model. */
  archive?: OutputArchive;
  /** Checks that neither change the model nor refuse it. They run first, or else while helpers write. */
  checks?: () => Promise<void>;
}

/** Writes a population, and unless told not to, validates XML against the XSD as it goes. */
export async function emit(
  source: SourceMap,
  options: OutputOptions,
  job: Job,
  write: Write,
  { quiet, xsd, archive, checks }: Pass = {},
): Promise<void> {
  if (options.to !== "spf" && options.to !== "xml")
    fail("invalid-option", {}, "output format", String(options.to), ["spf", "xml"]);
  const { schema, namespace } = await outputTarget(source.population.schema, options.namespace);
  const sourceMap = schema === source.population.schema ? source : source.snapshot(schema);
  const { population } = sourceMap;
  // Compression is slower than one writer, so an archive gains nothing from more.
  const inRanges = options.zipEntry === undefined && isWorthSharing(population, job);
  const checksBeside = inRanges && sourceMap === source ? checks : undefined;
  if (!checksBeside) await checks?.();
  if (sourceMap !== source && options.to === "xml") refuseChangedMeanings(source, schema);
  const form = options.to === "xml" ? { namespace, restates: options.unrepairedXsd === true } : undefined;
  const collector = quiet ? new Collector() : job.collector;
  const isFollowed = options.to === "xml" && options.validate !== false && !quiet;
  let chunks = inRanges
    ? (await import("./threads/write-in-ranges.js")).writeInRanges(sourceMap, form, collector, job, {
        checks: checksBeside,
        isFollowed,
      })
    : withProgress(form ? writeXml(sourceMap, form, collector) : writeSpf(population), population.rows, job);
  if (isFollowed) chunks = validated(chunks, sourceMap, await startXsdCheck(schema, namespace, job, xsd), job);
  const send: Write = (chunk) => job.wait(write(chunk));
  if (options.zipEntry !== undefined)
    await writeZip(archive ?? new OutputArchive(options.zipEntry, undefined, job.collector), chunks, send);
  else for await (const chunk of chunks) await send(chunk);
}

function isWorthSharing({ rows }: Population, { helpers }: Job): boolean {
  return (helpers.areAtWork || rows * helpers.count >= helpers.sizes.fromRows) && helpers.start().length > 0;
}

/** Finds all that writing would warn of, without any output. */
export async function checkOutput(
  sourceMap: SourceMap,
  options: OutputOptions,
  job: Job,
  xsd?: CustomXsd,
): Promise<void> {
  if (options.to === "xml") await emit(sourceMap, { ...options, zipEntry: undefined }, job, async () => {}, { xsd });
}

/** Editions share their values by position, which is right where an attribute has at most had its spelling corrected. */
function refuseChangedMeanings(sourceMap: SourceMap, other: Schema): void {
  const { population } = sourceMap;
  for (const { entity } of population.keywords) {
    for (const attribute of entity?.attributes ?? []) {
      const name = other.entity(entity?.name ?? "")?.attributes[attribute.index]?.name;
      if (!entity || name === undefined || name === attribute.name || nearest(attribute.name, [name])) continue;
      const row = population
        .rowsOf(entity)
        .find((row) => (population.valueAtPosition(row, attribute.index) ?? null) !== null);
      if (row !== undefined)
        fail("namespace-misfit", sourceMap.placeOf(row, attribute), `${entity.name}.${attribute.name}`, name);
    }
  }
}

async function* withProgress(
  steps: Iterable<[Uint8Array, number]>,
  total: number,
  job: Job,
): AsyncGenerator<Uint8Array> {
  for (const [chunk, rows] of steps) {
    yield chunk;
    await job.advance("write", rows, total);
  }
}
