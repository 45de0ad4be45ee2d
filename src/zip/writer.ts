import type { Entry, ZipWriterAddDataOptions } from "@zip.js/zip.js/lib/zip-core-native.js";
import { concatBytes, utf8 } from "../bytes/byte-writer.js";
import { fail } from "../diagnostics/error.js";
import { type Archive, folderOf, packedChunks } from "./archive.js";

/** The earliest date that ZIP can hold. A fixed one makes the same model give the same bytes. */
const DATE = new Date(1980, 0, 1);

/** A file to pack beside a model. */
export interface NewFile {
  /** From the top of the archive, with `/` between folders. */
  name: string;
  /** Called when the file's turn comes. Each chunk may be overwritten once the next is asked for. */
  stream(): AsyncIterable<Uint8Array>;
}

/** What an archive is to hold. */
export interface ZipContents {
  /** The name of the model's entry. */
  model: string;
  /** Its files and folders are copied without being inflated. */
  from?: Archive | undefined;
  added?: readonly NewFile[];
}

/**
 * Writes an archive, one entry after another and with the model first, so that memory does not grow with their size.
 * It has no ZIP64 extension, which the oldest readers lack.
 */
export async function writeZip(
  { model, from, added = [] }: ZipContents,
  content: AsyncIterable<Uint8Array>,
  write: (chunk: Uint8Array) => Promise<void>,
): Promise<void> {
  const { ERR_UNSUPPORTED_FORMAT, ZipWriter } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const options = { useWebWorkers: false, zip64: false, extendedTimestamp: false };
  const archive = new ZipWriter(new WritableStream<Uint8Array>({ write }), options);
  let current = model;
  const add = async (name: string, chunks: AsyncIterable<Uint8Array> | undefined, how: ZipWriterAddDataOptions) => {
    current = name;
    const iterator = chunks?.[Symbol.asyncIterator]();
    try {
      // Without the size of a copied entry, zip.js would hold all of it to fill in its header.
      const size = how.entry?.compressedSize;
      await archive.add(name, iterator && { readable: streamOf(iterator), ...(size !== undefined && { size }) }, how);
    } finally {
      // Not awaited: a source that never gave its next chunk would never answer this either.
      iterator?.return?.().catch(() => {});
    }
  };
  try {
    await add(model, content, { lastModDate: DATE, ...(from && spellingOfFolder(model, from.model)) });
    if (from) {
      for (const entry of from.folders) await add(entry.filename, undefined, { entry, ...spellingOf(entry) });
      for (const entry of from.files)
        await add(entry.filename, packedChunks(from, entry), { entry, passThrough: true, ...spellingOf(entry) });
    }
    for (const file of added) await add(file.name, copies(file.stream()), { lastModDate: DATE });
    await archive.close();
  } catch (error) {
    if ((error as Error | undefined)?.message !== ERR_UNSUPPORTED_FORMAT) throw error;
    fail("io-error", {}, "write", current, "an ifcZIP holds at most 4 GB and 65,534 files; write without an archive");
  }
}

/** A name in a code page that the archive does not state keeps its bytes, since its decoding is only a guess. */
function spellingOf(entry: Entry, bytes = entry.rawFilename): ZipWriterAddDataOptions {
  if (entry.bitFlag?.languageEncodingFlag || entry.extraFieldUnicodePath?.valid) return {};
  return { useUnicodeFileNames: false, encodeText: (_, part) => (part === "filename" ? bytes : undefined) };
}

/** The model's folder is spelt as that of the files beside it. */
function spellingOfFolder(name: string, original: Entry): ZipWriterAddDataOptions {
  const folder = folderOf(name);
  const rest = utf8(name.slice(folder.length));
  if (!folder.endsWith("/") || folder !== folderOf(original.filename) || rest.some((byte) => byte > 0x7f)) return {};
  const { rawFilename } = original;
  return spellingOf(original, concatBytes([rawFilename.subarray(0, rawFilename.lastIndexOf(0x2f) + 1), rest]));
}

async function* copies(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  // Not `slice`, which in a Node buffer shares the memory.
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

function streamOf(chunks: AsyncIterator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}
