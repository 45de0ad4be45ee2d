/** A whole archive of files that are at hand. Each has its size in its own header, which the simplest readers need. */
export async function zipOf(files: Iterable<[name: string, content: Uint8Array]>, date: Date): Promise<Uint8Array> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const options = { useWebWorkers: false, dataDescriptor: false, extendedTimestamp: false, lastModDate: date };
  const archive = new ZipWriter(new Uint8ArrayWriter(), options);
  for (const [name, content] of files) await archive.add(name, new Uint8ArrayReader(content));
  return archive.close();
}
