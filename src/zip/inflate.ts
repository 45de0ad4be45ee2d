import type { FileEntry } from "@zip.js/zip.js/lib/zip-core-native.js";
import { fail, IfcError } from "../diagnostics/error.js";

/** Stored, Deflate and Deflate64. */
const READABLE_METHODS = [0, 8, 9];
const OTHER_METHODS: Record<number, string> = { 12: "bzip2", 14: "LZMA", 93: "Zstandard", 95: "XZ", 98: "PPMd" };

/** The content of one entry. */
export interface Inflation {
  chunks: AsyncIterable<Uint8Array>;
  /** Gives back the codec. zip.js has only a few, and waits for seconds when all are taken. */
  close(): Promise<void>;
}

/** Why an entry cannot be read, if that is known beforehand. */
export function obstacleTo({ filename, encrypted, compressionMethod }: FileEntry): string | undefined {
  if (encrypted) return `${filename} is encrypted`;
  if (READABLE_METHODS.includes(compressionMethod)) return undefined;
  const method = OTHER_METHODS[compressionMethod] ?? `number ${compressionMethod}`;
  return `${filename} uses the compression method ${method}, which is not supported. Pack it again with Deflate`;
}

/** `onSize` is told how many bytes have come, and may throw. */
export function inflate(file: FileEntry, onSize?: (size: number) => void): Inflation {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const output = readable.getReader();
  const close = () => output.cancel().catch(() => {});

  async function* chunks(): AsyncGenerator<Uint8Array> {
    const written = file.getData(writable);
    // A failure must also end the wait for the next chunk.
    written.catch(close);
    try {
      let size = 0;
      for (let next = await output.read(); !next.done; next = await output.read()) {
        size += next.value.length;
        onSize?.(size);
        yield next.value;
      }
      await written;
    } catch (error) {
      damaged(error);
    } finally {
      await close();
    }
  }
  return { chunks: chunks(), close };
}

export function damaged(error: unknown): never {
  if (error instanceof IfcError) throw error;
  fail("zip-malformed", {}, `it is damaged or cut short (${(error as Error | undefined)?.message || "invalid data"})`);
}
