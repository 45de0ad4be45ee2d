import { concatBytes } from "../../bytes/byte-writer.js";
import { decodeWindows1252 } from "../../bytes/decode.js";
import { fail } from "../../diagnostics/error.js";
import { quote } from "../../diagnostics/wording.js";
import { type Archive, seekableBlob } from "../../zip/archive.js";
import { openZip } from "../../zip/reader.js";
import type { Job } from "../job.js";
import { encodingOption } from "../options.js";
import { declaredEncoding, inUtf8, unicodeOf } from "./encoding.js";
import { type RandomAccess, randomAccess } from "./random-access.js";
import { chunksOf, peek, type Source, seekable, sizeOf } from "./source.js";

/** An input, recognised by its content. */
export interface Input {
  format: "spf" | "xml";
  /** XML is in UTF-8. SPF is as it came, unless its encoding is known, since each of its strings may have its own. */
  chunks: AsyncIterable<Uint8Array>;
  /** The entry that it is, if it came from an archive. */
  entry: string | undefined;
  archive: Archive | undefined;
  /** For SPF: the Unicode encoding that its first bytes announce, and the encoding that it had before UTF-8. */
  marked?: string;
  transcodedFrom?: string;
  /** The same bytes as `chunks`, if the job is to share the reading of them among threads. */
  inParts?: RandomAccess;
}

const START_BYTES = 1024;

const WEB_PAGE = /^\s*(<\?xml[^>]*>\s*)?(<!--((?!-->).)*-->\s*)*<(!doctype\s+html|html|head|body)[\s>]/is;

/** Other things that people send in place of an IFC file, by their first bytes in hexadecimal. */
const SIGNATURES: [RegExp, string][] = [
  [/^1f8b/, "it is compressed with gzip; unpack it first"],
  [/^504b0[357]/, "it is an archive within an archive"],
  [/^(526172211a07|377abcaf271c)/, "it is an archive, but not a ZIP; unpack it first"],
  [/^d0cf11e0/, "it is a compound document, such as a Revit project; export it to IFC first"],
];

/** The same, by how their text starts. */
const OTHER_TEXTS: [RegExp, string][] = [
  [/^%PDF/, "it is a PDF"],
  [/^\s*[{[]/, "it looks like JSON"],
  [/^version https:\/\/git-lfs/, "it is a Git LFS pointer; fetch the file itself"],
];

/** Reports progress as its chunks are read. */
export async function openInput(source: Source, job: Job): Promise<Input> {
  let isText = false;
  const onText = () => {
    isText = true;
  };
  let [chunks, start] = await withStart(chunksOf(source, job, onText));
  let size = sizeOf(source);
  let archive: Archive | undefined;
  if (start[0] === 0x50 && start[1] === 0x4b && (start[2] as number) < 8) {
    const model = await openZip(seekable(source) ?? seekableBlob(await toBlob(chunks)), job.collector, job.limits);
    job.streams.push(model.close);
    [chunks, start] = await withStart(model.chunks);
    ({ size, archive } = model);
  }
  const origin = { entry: archive?.model.filename, archive };
  const { encoding, mark } = unicodeOf(start);
  const wide = encoding?.startsWith("utf-16") ? encoding : undefined;
  const text = wide ? new TextDecoder(wide).decode(start) : decodeWindows1252(start.subarray(mark));
  const content = withProgress(chunks, mark, size, job);
  if (WEB_PAGE.test(text))
    fail("not-ifcxml", { line: 1, column: 1 }, "a web page, saved in place of the model. Download the file itself");
  const known = encoding ?? (isText ? "utf-8" : encodingOption(job.options.encoding));
  const contentIn = (encoding: string) => ({
    chunks: inUtf8(content, encoding),
    inParts: encoding === "utf-8" && !archive ? partsOf(source, mark, job) : undefined,
    ...origin,
  });
  if (/^\s*</.test(text)) return { format: "xml", ...contentIn(known ?? declaredEncoding(text)) };
  // In SPF, a line break may stand within any token.
  const isSpf = /^\s*(ISO-10303-21|\/\*)/i.test(text.replace(/[\r\n]/g, ""));
  if (isSpf || (start.length >= START_BYTES && text.trim() === "")) {
    const transcodedFrom = known === "utf-8" ? undefined : known;
    return { format: "spf", ...contentIn(known ?? "utf-8"), marked: encoding, transcodedFrom };
  }
  const signature = Array.from(start.subarray(0, 6), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const [, other] =
    SIGNATURES.find(([pattern]) => pattern.test(signature)) ??
    OTHER_TEXTS.find(([pattern]) => pattern.test(text)) ??
    [];
  const found =
    text.trim() === ""
      ? "it is empty"
      : (other ?? `it starts with ${quote(text.trim().slice(0, 30))}, not with ISO-10303-21 or an XML tag`);
  fail("unknown-format", { line: 1, column: 1 }, found);
}

/** Starts the helpers if the source is worth sharing, so that they are ready when the schema is. */
function partsOf(source: Source, mark: number, { helpers }: Job): RandomAccess | undefined {
  const access =
    (sizeOf(source) ?? 0) * helpers.count >= helpers.sizes.fromBytes ? randomAccess(source, mark) : undefined;
  if (!access || !helpers.areAvailable) return undefined;
  helpers.start();
  return access;
}

async function withStart(chunks: AsyncIterable<Uint8Array>): Promise<[AsyncIterable<Uint8Array>, Uint8Array]> {
  let length = 0;
  const [all, first] = await peek(chunks, (chunk) => {
    length += chunk.length;
    return length >= START_BYTES;
  });
  return [all, concatBytes(first).subarray(0, START_BYTES)];
}

async function toBlob(chunks: AsyncIterable<Uint8Array>): Promise<Blob> {
  const parts: Blob[] = [];
  for await (const chunk of chunks) parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  return new Blob(parts);
}

async function* withProgress(
  chunks: AsyncIterable<Uint8Array>,
  skip: number,
  total: number | undefined,
  job: Job,
): AsyncGenerator<Uint8Array> {
  let done = 0;
  for await (const chunk of chunks) {
    yield done < skip ? chunk.subarray(skip - done) : chunk;
    done += chunk.length;
    await job.advance("read", done, total);
  }
}
