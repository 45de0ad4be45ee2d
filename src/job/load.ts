import type { Bodies } from "../express/declarations.js";
import type { Population } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";
import type { Edition } from "../schema/editions.js";
import type { Schema } from "../schema/schema.js";
import type { XsdCheck } from "../validate/xsd/check.js";
import type { Dialect } from "../xml/read/detect.js";
import type { Archive } from "../zip/archive.js";
import { openInput } from "./input/open.js";
import type { RandomAccess } from "./input/random-access.js";
import { Replay } from "./input/replay.js";
import type { Source } from "./input/source.js";
import type { Job } from "./job.js";
import { encodingOption, type Format, type InputOptions } from "./options.js";
import { editionOption, reportXmlRevision } from "./schemas.js";

/** An input, read whole. */
export interface Loaded {
  population: Population;
  sourceMap: SourceMap;
  format: Format;
  /** The archive's entry that was read. */
  entry?: string;
  /** The archive that it came in, with its other files. */
  archive?: Archive;
  /** The edition that SPF itself declares, whatever the `schema` option says. */
  declared?: Edition;
  /** For XML. */
  dialect?: Dialect;
  /** For XML: the names that look like entities, and that were left out as the schema lacks them. */
  unknownEntities?: string[];
  /** The rules of the EXPRESS file, if one was given. */
  bodies?: Bodies;
}

/** With `lossy`, an SPF record that cannot be read is dropped, where it would otherwise be refused at once. */
export type LoadOptions = InputOptions & { lossy?: boolean };

/** Lets the caller follow the reading. */
export interface LoadHooks {
  /**
   * As soon as the schema is known. For XML, it may give a check that the document is to stream through, which keeps
   * the reading to one thread. `inParts` is given for a document that could be shared among several.
   */
  onSchema?(schema: Schema, dialect?: Dialect, inParts?: RandomAccess): Promise<XsdCheck | undefined>;
  /** Whether findings about an XML document are to point at attributes, which takes more memory. */
  precisePlaces?: boolean;
  /** As soon as the format is known. */
  onFormat?(format: Format): void;
}

/** Reads any input into a population. Fails if it cannot be read; what it forgives goes to the job's collector. */
export async function load(source: Source, options: LoadOptions, job: Job, hooks: LoadHooks = {}): Promise<Loaded> {
  // A verdict is on the document as it is labelled.
  if (!job.collector.forgiving || options.schema !== undefined || typeof options.express === "string")
    return loadOnce(source, options, job, hooks);
  const replay = new Replay(source, job);
  const onFormat = (format: Format) => {
    if (format === "spf") replay.forget();
    hooks.onFormat?.(format);
  };
  const loaded = await loadOnce(replay.first, options, job, { ...hooks, onFormat });
  if (!loaded.unknownEntities?.length || !replay.again()) return loaded;
  const readAs = ({ id }: Edition) => {
    job.collector.restart();
    return loadOnce(replay.again() as Source, { ...options, schema: id }, job, hooks);
  };
  return (await import("./later-schema.js")).readByLaterSchema(loaded, readAs, job);
}

function loadOnce(source: Source, options: LoadOptions, job: Job, hooks: LoadHooks): Promise<Loaded> {
  return job.helpers.during(() => openAndRead(source, options, job, hooks));
}

async function openAndRead(source: Source, options: LoadOptions, job: Job, hooks: LoadHooks): Promise<Loaded> {
  try {
    editionOption(options.schema);
    encodingOption(options.encoding);
    const input = await openInput(source, job);
    hooks.onFormat?.(input.format);
    const loading =
      input.format === "spf"
        ? (await import("./load-spf.js")).loadSpf(input, options, job, hooks)
        : (await import("./load-xml.js")).loadXml(input, options, job, hooks);
    const loaded = await loading;
    if (loaded.dialect)
      reportXmlRevision(loaded.dialect, { schema: loaded.population.schema, bodies: loaded.bodies }, job);
    return { ...loaded, entry: input.entry, archive: input.archive };
  } finally {
    job.closeStreams();
  }
}
