import type { Entry, FileEntry } from "@zip.js/zip.js/lib/zip-core-native.js";
import { damaged } from "./inflate.js";

const CHUNK_BYTES = 512 * 1024;
const LOCAL_HEADER_BYTES = 30;
const LOCAL_HEADER_SIGNATURE = 0x04034b50;

/** Bytes that can be read in any order, and so need not be held. */
export interface Seekable {
  size: number;
  /** Gives new memory each time, and fewer bytes only at the end. */
  bytesAt(offset: number, length: number): Promise<Uint8Array>;
}

/** An ifcZIP: a model, and the files that go with it. */
export interface Archive {
  model: FileEntry;
  /** All but folders, models and the metadata that macOS adds. */
  files: Entry[];
  /** Those that are no more than a name. */
  folders: Entry[];
  bytes: Seekable;
}

export function seekableBlob(blob: Blob): Seekable {
  return {
    size: blob.size,
    bytesAt: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
  };
}

/** The names of an archive's files, from its top. */
export function fileNames(archive: Archive | undefined): string[] {
  return archive?.files.map(({ filename }) => filename) ?? [];
}

/** The folder of an entry, with its last separator; empty at the top. Some Windows programs separate by `\`. */
export function folderOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
}

/** Whether an entry of this name would be unpacked outside the archive's folder, on any system. */
export function leavesFolder(name: string): boolean {
  // Windows drops the spaces at the end of a name, and many programs end a name at a zero byte.
  return /^([\\/]|[a-z]:)|(^|[\\/])\.\. *([\\/]|$)/i.test(name) || name.includes("\0");
}

/** Whether two names would be unpacked to one file on Windows or macOS. */
export function isSamePlace(a: string, b: string): boolean {
  const placeOf = (name: string) =>
    name
      .toLowerCase()
      .split(/[\\/]/)
      .filter((part) => part !== "" && part !== ".")
      .join("/");
  return placeOf(a) === placeOf(b);
}

/** An entry's data as the archive holds it: compressed, and perhaps encrypted. */
export async function* packedChunks({ bytes }: Archive, entry: Entry): AsyncGenerator<Uint8Array> {
  const header = await bytes.bytesAt(entry.offset, LOCAL_HEADER_BYTES);
  const fields = new DataView(header.buffer, header.byteOffset, header.length);
  if (header.length < LOCAL_HEADER_BYTES || fields.getUint32(0, true) !== LOCAL_HEADER_SIGNATURE)
    damaged(new Error(`${entry.filename} is not where its directory says`));
  const start = entry.offset + LOCAL_HEADER_BYTES + fields.getUint16(26, true) + fields.getUint16(28, true);
  for (let done = 0; done < entry.compressedSize; ) {
    const chunk = await bytes.bytesAt(start + done, Math.min(CHUNK_BYTES, entry.compressedSize - done));
    if (chunk.length === 0) damaged(new Error(`${entry.filename} ends early`));
    done += chunk.length;
    yield chunk;
  }
}
