import type { Place } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { MemberPlaces } from "../model/member-places.js";
import { Population } from "../model/population.js";
import { SourceMap } from "../model/source-map.js";
import { type Dialect, DialectDetector } from "../xml/read/detect.js";
import { XmlReader } from "../xml/read/reader.js";
import type { XmlRun } from "../xml/read/xml-run.js";
import { XmlTokenizer } from "../xml/tokenizer.js";
import { suggestSchema } from "./fitting-schema.js";
import { InvalidBytes } from "./input/encoding.js";
import type { Input } from "./input/open.js";
import { peek } from "./input/source.js";
import type { Job } from "./job.js";
import type { Loaded, LoadHooks } from "./load.js";
import type { InputOptions } from "./options.js";
import { chooseSchema } from "./schemas.js";

/** Reads ifcXML, choosing its schema from the start of the document. */
export async function loadXml(
  { chunks, inParts }: Input,
  options: InputOptions,
  job: Job,
  hooks: LoadHooks,
): Promise<Loaded> {
  const [all, dialect] = await detectDialect(chunks, job);
  const declared = {
    name: dialect.schemaName ?? (dialect.edition ? undefined : dialect.namespace || undefined),
    edition: dialect.edition,
    place: dialect.place,
  };
  const { schema, bodies } = await chooseSchema(declared, options, job);
  const population = new Population(schema);
  const sourceMap = new SourceMap(population);
  if (hooks.precisePlaces) sourceMap.memberPlaces = new MemberPlaces();
  const reader = new XmlReader(sourceMap, job.collector, job.limits, dialect);
  const xsd = await hooks.onSchema?.(schema, dialect, inParts);
  const tokenizer = new XmlTokenizer(reader, job.limits);
  // With a tokenizer each, the reader and the check can each take whole elements by their own fast paths.
  const xsdTokenizer = xsd && new XmlTokenizer(xsd.handler, job.limits);
  let toRead = all;
  if (inParts && !xsd) {
    const { readInParts } = await import("./threads/read-in-parts.js");
    const usual = { format: "xml" as const, limits: job.limits, dialect, precisePlaces: hooks.precisePlaces === true };
    const plan = () => reader.usualBindings && { schema, options: { ...usual, bindings: reader.usualBindings } };
    population.tape.expectsSharing = true;
    toRead = readInParts(all, inParts, { plan, adopt: (run: XmlRun) => reader.adopt(run, tokenizer) }, job);
  }
  try {
    for await (const chunk of toRead) {
      tokenizer.push(chunk);
      xsdTokenizer?.push(chunk);
      if (xsd) await job.wait(xsd.keepUp());
    }
  } catch (error) {
    explain(error, () => tokenizer.endPlace());
  }
  tokenizer.close();
  xsdTokenizer?.close();
  reader.finish();
  await suggestSchema(sourceMap, reader.unknownEntities, job);
  return { population, sourceMap, format: "xml", dialect, unknownEntities: [...reader.unknownEntities], bodies };
}

/** Reads up to the first instance, and gives the document again from its start. */
async function detectDialect(
  chunks: AsyncIterable<Uint8Array>,
  job: Job,
): Promise<[AsyncIterable<Uint8Array>, Dialect]> {
  const detector = new DialectDetector();
  const tokenizer = new XmlTokenizer(detector, job.limits);
  const [all] = await peek(chunks, (chunk) => {
    for (let at = 0; at < chunk.length && !detector.done; ) {
      // Small steps, which end at a tag, leave any fault after the first instance to the reader proper.
      const end = chunk.indexOf(0x3e, at + 64) + 1 || chunk.length;
      tokenizer.push(chunk.subarray(at, end));
      at = end;
    }
    return detector.done;
  }).catch((error) => explain(error, () => tokenizer.endPlace()));
  if (!detector.done) tokenizer.close();
  return [all, detector.dialect];
}

function explain(error: unknown, place: () => Place): never {
  if (error instanceof InvalidBytes) fail("invalid-encoding", place(), error.encoding, true);
  throw error;
}
