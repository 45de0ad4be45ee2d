import { utf8 } from "../../bytes/byte-writer.js";
import { type Seekable, seekableBlob } from "../../zip/archive.js";
import type { Job } from "../job.js";

/** Content that can be read once. A string is the text itself, not a path. */
type Content =
  string | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

/** Content that can be read again, such as a file. */
export interface Reopenable {
  /** In bytes. */
  size?: number;
  stream(): ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
  /** Reads a part into new memory. With this and `size`, an ifcZIP is read where it lies, and not held in memory. */
  bytesAt?(offset: number, length: number): Promise<Uint8Array>;
}

/** An IFC file's content in SPF, ifcXML or ifcZIP: its text, its bytes, or a web or Node stream of them. */
export type Source = Content | Reopenable;

/** Small enough to stay in the processor's cache, and for progress and aborts to be prompt. */
export const CHUNK_BYTES = 192 * 1024;

export function canReadAgain(source: Source): boolean {
  return (
    typeof source === "string" || source instanceof Uint8Array || source instanceof ArrayBuffer || "stream" in source
  );
}

export function sizeOf(source: Source): number | undefined {
  if (typeof source === "string") return undefined;
  return "byteLength" in source ? source.byteLength : "size" in source ? source.size : undefined;
}

/** The source, if it can be read in any order. */
export function seekable(source: Source): Seekable | undefined {
  if (source instanceof Blob) return seekableBlob(source);
  const isSeekable = typeof source === "object" && "bytesAt" in source && source.bytesAt && source.size !== undefined;
  return isSeekable ? (source as Seekable) : undefined;
}

/**
 * A source's bytes in chunks of moderate size, each of which may be overwritten once the next is asked for.
 * `onText` is called if it has strings, which become UTF-8.
 */
export async function* chunksOf(source: Source, job: Job, onText: () => void): AsyncGenerator<Uint8Array> {
  let highSurrogate = "";
  for await (const piece of piecesOf(source, job)) {
    if (typeof piece === "string") onText();
    for (let at = 0; at < piece.length; at += CHUNK_BYTES) {
      if (typeof piece !== "string") yield piece.subarray(at, at + CHUNK_BYTES);
      else {
        const text = highSurrogate + piece.slice(at, at + CHUNK_BYTES);
        highSurrogate = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
        yield utf8(text.slice(0, text.length - highSurrogate.length));
      }
    }
  }
}

/** A source's content as it gives it. */
export async function* piecesOf(source: Source, job: Job): AsyncGenerator<Uint8Array | string> {
  if (typeof source === "string" || source instanceof Uint8Array) yield source;
  else if (source instanceof ArrayBuffer) yield new Uint8Array(source);
  else if (typeof source !== "object" || source === null) throw new TypeError(NOT_A_SOURCE);
  else if ("stream" in source) yield* piecesOf(source.stream(), job);
  else {
    const iterator = iteratorOf(source);
    job.streams.push(() => iterator.return?.());
    for (let next = await job.wait(iterator.next()); !next.done; next = await job.wait(iterator.next()))
      yield next.value;
  }
}

const NOT_A_SOURCE = "Expected an IFC file's content: a string, bytes, a Blob or a stream.";

function iteratorOf(
  stream: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>,
): AsyncIterator<Uint8Array | string> {
  if (!("getReader" in stream)) {
    if (!(Symbol.asyncIterator in stream)) throw new TypeError(NOT_A_SOURCE);
    return stream[Symbol.asyncIterator]();
  }
  // Not every browser can iterate a web stream.
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<Uint8Array>>,
    return: async () => ({ done: true, value: await reader.cancel() }),
  };
}

/** Reads chunks until `enough` is true of one. Gives a stream that starts over from the first, and those read so far. */
export async function peek(
  chunks: AsyncIterable<Uint8Array>,
  enough: (chunk: Uint8Array) => boolean,
): Promise<[all: AsyncGenerator<Uint8Array>, first: Uint8Array[]]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
    first.push(new Uint8Array(next.value));
    if (enough(next.value)) break;
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield* first.splice(0);
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [all(), first];
}
