import type { Entry, FileEntry } from "@zip.js/zip.js/lib/zip-core-native.js";
import { concatBytes } from "../bytes/byte-writer.js";
import type { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import { START_BYTES, startsAsModel } from "../model/file-start.js";
import type { Archive, Seekable } from "./archive.js";
import { damaged, type Inflation, inflate, obstacleTo } from "./inflate.js";

/** Below this size, any ratio is harmless. */
const RATIO_FROM_BYTES = 16 * 2 ** 20;
const MACOS_METADATA = /(^|\/)(__MACOSX\/|\._)/;
const PLAIN_MODEL = /\.ifc(xml)?$/i;
const PACKED_MODEL = /\.ifc\.?(zip|gz)$/i;
const XML_FILE = /\.xml$/i;

/** Whoever opens it must `close` it, unless all its chunks are read. */
export interface ZippedModel extends Inflation {
  size: number;
  archive: Archive;
}

/** Finds the model in an ifcZIP. It says which other entries it leaves, and drops those that are models too. */
export async function openZip(bytes: Seekable, collector: Collector, limits: Limits): Promise<ZippedModel> {
  const entries = await entriesOf(bytes);
  const files = entries.flatMap((entry) => (entry.directory ? [] : [entry]));
  const [entry, ...otherModels] = await modelsAmong(files);
  if (!entry) fail("zip-malformed", {}, "it holds no .ifc, .ifcxml or .xml file");
  const obstacle = obstacleTo(entry);
  if (obstacle) fail("zip-malformed", {}, obstacle);
  const names = (some: FileEntry[]) => some.map(({ filename }) => filename);
  collector.report("zip-entry", {}, entry.filename, names(files.filter((file) => file !== entry)));
  if (otherModels.length > 0) collector.drop("zip-several-models", {}, names(otherModels));

  const checkSize = (size: number) =>
    checkInflatedSize("the model", size, Math.min(entry.compressedSize, bytes.size), limits);
  checkSize(entry.uncompressedSize);
  const models = new Set<Entry>([entry, ...otherModels]);
  // A link or an entry with data is more than a folder, whatever it is marked as. It must not pass or vanish as one.
  const isFolder = ({ directory, symlink, uncompressedSize }: Entry) => directory && !symlink && uncompressedSize === 0;
  const others = entries.filter((other) => !models.has(other) && !MACOS_METADATA.test(other.filename));
  const archive: Archive = {
    model: entry,
    files: others.filter((other) => !isFolder(other)),
    folders: others.filter(isFolder),
    bytes,
  };
  return { size: entry.uncompressedSize, archive, ...inflate(entry, checkSize) };
}

export async function entriesOf(bytes: Seekable): Promise<Entry[]> {
  const { Reader, ZipReader } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const access = Object.assign(new Reader(undefined), {
    size: bytes.size,
    readUint8Array: (offset: number, length: number) => bytes.bytesAt(offset, length),
  });
  const reader = new ZipReader(access, { useWebWorkers: false, checkSignature: true });
  // Nothing is ever extracted, so a name such as ../a.png does no harm unless it is copied to another archive.
  return reader.getEntries({ filenameValidation: "tolerant" }).catch(damaged);
}

/** Fails if `size` bytes, inflated from `packedSize`, pass a limit. `what` is for the message. */
export function checkInflatedSize(what: string, size: number, packedSize: number, limits: Limits): void {
  if (size > limits.inflatedBytes)
    fail("limit-exceeded", {}, `The inflated size of ${what}`, "inflatedBytes", limits.inflatedBytes);
  if (size > RATIO_FROM_BYTES && size > limits.inflateRatio * packedSize)
    fail("limit-exceeded", {}, "The archive's compression ratio", "inflateRatio", limits.inflateRatio);
}

/** Whether `openZip` would take a file for a model. It reads the file's start, whatever its name. */
export async function wouldBeModel(name: string, chunks: AsyncIterable<Uint8Array>): Promise<boolean> {
  const start = await startOf(chunks);
  return PLAIN_MODEL.test(name) || PACKED_MODEL.test(name) || (XML_FILE.test(name) && startsAsModel(start));
}

/** The one to read comes first. Where nothing is plainly a model, the likeliest entry is tried. */
async function modelsAmong(files: FileEntry[]): Promise<FileEntry[]> {
  const candidates = files.filter(({ filename }) => !MACOS_METADATA.test(filename));
  if (candidates.length === 1) return candidates;
  const depth = (name: string) => name.split("/").length;
  const named = (pattern: RegExp) =>
    candidates.filter(({ filename }) => pattern.test(filename)).sort((a, b) => depth(a.filename) - depth(b.filename));
  const models = named(PLAIN_MODEL);
  const xmlFiles = named(XML_FILE);
  for (const file of xmlFiles) if (startsAsModel(await startOf(inflate(file).chunks, true))) models.push(file);
  return [...(models.length > 0 ? models : xmlFiles.slice(0, 1)), ...named(PACKED_MODEL)];
}

/** An attachment need not be readable. With `mayBreakOff`, what there is of its start is enough. */
async function startOf(chunks: AsyncIterable<Uint8Array>, mayBreakOff = false): Promise<Uint8Array> {
  let start: Uint8Array = new Uint8Array(0);
  try {
    for await (const chunk of chunks) {
      start = concatBytes([start, chunk]);
      if (start.length >= START_BYTES) break;
    }
  } catch (error) {
    if (!mayBreakOff) throw error;
  }
  return start.subarray(0, START_BYTES);
}
