import { open, readFile, stat } from "node:fs/promises";
import { decodeUtf8, decodeWindows1252 } from "../bytes/decode.js";
import { fail } from "../diagnostics/error.js";
import { unicodeOf } from "../job/input/encoding.js";
import type { FileSource } from "../job/input/random-access.js";
import type { Source } from "../job/input/source.js";
import { ioFailure } from "./io-error.js";

const CHUNK_BYTES = 768 * 1024;

/** A file as a source. A pipe or device can be read only once; a regular file as often as needed. */
export async function fileSource(path: string): Promise<Source> {
  const failure = ioFailure("read", path);
  const stats = await stat(path).catch(failure);
  if (stats.isDirectory()) fail("io-error", {}, "read", path, "it is a folder");
  const stream = () => chunksAt(path, failure);
  const readInto = (bytes: Uint8Array, offset: number) => fillFrom(path, offset, bytes).catch(failure);
  const bytesAt = async (offset: number, length: number) => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, stats.size - offset)));
    return bytes.subarray(0, await readInto(bytes, offset));
  };
  const file: FileSource = { size: stats.size, stream, bytesAt, readInto };
  return stats.isFile() ? file : stream();
}

async function fillFrom(path: string, offset: number, bytes: Uint8Array): Promise<number> {
  const file = await open(path);
  try {
    const { length } = bytes;
    let filled = 0;
    while (filled < length) {
      const { bytesRead } = await file.read(bytes, filled, length - filled, offset + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return filled;
  } finally {
    await file.close();
  }
}

/** Two buffers take turns: one is filled while the other is used. New ones would keep V8's collector busy. */
async function* chunksAt(path: string, failure: (error: unknown) => never): AsyncGenerator<Uint8Array> {
  const file = await open(path).catch(failure);
  let [current, other] = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  const fill = (buffer: Uint8Array) => file.read(buffer, 0, buffer.length, null).catch(failure);
  try {
    for (let reading = fill(current); ; [current, other] = [other, current]) {
      const { bytesRead } = await reading;
      if (bytesRead === 0) return;
      reading = fill(other);
      reading.catch(() => {});
      yield current.subarray(0, bytesRead);
    }
  } finally {
    // Not awaited: closing waits for the last read, which on a pipe may never end.
    file.close().catch(() => {});
  }
}

/** A small text file in UTF-8, UTF-16 or Windows-1252. */
export async function readTextFile(path: string): Promise<string> {
  const bytes = await readFile(path).catch(ioFailure("read", path));
  const { encoding, mark } = unicodeOf(bytes);
  const content = bytes.subarray(mark);
  return encoding?.startsWith("utf-16")
    ? new TextDecoder(encoding).decode(content)
    : (decodeUtf8(content) ?? decodeWindows1252(content));
}
