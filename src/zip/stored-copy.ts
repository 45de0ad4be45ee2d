import { concatBytes } from "../bytes/byte-writer.js";
import { fail } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import { seekableBlob } from "./archive.js";
import { damaged, inflate, obstacleTo } from "./inflate.js";
import { checkInflatedSize, entriesOf } from "./reader.js";

/**
 * An archive with some of another's files, uncompressed. It is for a library that unpacks with no limits: they are
 * applied here, to all the files together. `onSize` is told how many bytes have come, and may throw. `edit` gives
 * what is stored for a file's content.
 */
export async function storedCopy(
  archive: Blob,
  wanted: (name: string) => boolean,
  limits: Limits,
  onSize: (size: number) => void,
  edit: (content: Uint8Array) => Uint8Array,
): Promise<{ names: string[]; bytes: ArrayBuffer }> {
  const { BlobWriter, Uint8ArrayReader, ZipWriter } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const copy = new ZipWriter(new BlobWriter(), { useWebWorkers: false, level: 0, zip64: false, dataDescriptor: false });
  const entries = await entriesOf(seekableBlob(archive));
  let total = 0;
  for (const entry of entries) {
    if (entry.directory || !wanted(entry.filename)) continue;
    const obstacle = obstacleTo(entry);
    if (obstacle) fail("zip-malformed", {}, obstacle);
    const check = (size: number) => {
      checkInflatedSize("the archive", total + size, archive.size, limits);
      onSize(total + size);
    };
    check(entry.uncompressedSize);
    const chunks: Uint8Array[] = [];
    for await (const chunk of inflate(entry, check).chunks) chunks.push(chunk);
    const content = concatBytes(chunks);
    total += content.length;
    await copy.add(entry.filename, new Uint8ArrayReader(edit(content))).catch(damaged);
  }
  return { names: entries.map(({ filename }) => filename), bytes: await (await copy.close()).arrayBuffer() };
}
