import { type Reopenable, type Source, seekable } from "./source.js";

/** Fills an array from an offset on, and gives how many bytes there were. It falls short only at the end. */
type ReadInto = (bytes: Uint8Array, offset: number) => Promise<number>;

/** A file, which can be read without new memory each time. */
export interface FileSource extends Reopenable {
  readInto: ReadInto;
}

/** An input's content, to be read in any order. */
export interface RandomAccess {
  size: number;
  /** How many bytes of the source come before it, as a byte order mark does. */
  skipped: number;
  readInto: ReadInto;
}

/** Undefined for a text or a stream. */
export function randomAccess(source: Source, skipped: number): RandomAccess | undefined {
  const all = source instanceof ArrayBuffer ? new Uint8Array(source) : source instanceof Uint8Array && source;
  const whole = all
    ? { size: all.length, bytesAt: async (offset: number, length: number) => all.subarray(offset, offset + length) }
    : seekable(source);
  if (!whole) return undefined;
  const copyInto: ReadInto = async (bytes, offset) => {
    const length = Math.min(bytes.length, whole.size - offset);
    if (length <= 0) return 0;
    const piece = await whole.bytesAt(offset, length);
    bytes.set(piece);
    return piece.length;
  };
  const read = (source as Partial<FileSource>).readInto ?? copyInto;
  return { size: whole.size - skipped, skipped, readInto: (bytes, offset) => read(bytes, offset + skipped) };
}
