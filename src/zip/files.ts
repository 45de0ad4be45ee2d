// A ZIP archive of a few files that are at hand. Loading zip.js would take longer than making a whole report.
import { concatBytes, utf8 } from "../bytes/byte-writer.js";
import { fail } from "../diagnostics/error.js";

const [FILE_HEADER, DIRECTORY_ENTRY, DIRECTORY_END] = [0x04034b50, 0x02014b50, 0x06054b50];
const [VERSION_2, NAMES_IN_UTF8, DEFLATED] = [20, 0x800, 8];
const MOST_FILES = 0xfffe;
/** gzip is deflated data between a header and a trailer, and the trailer starts with the checksum that ZIP needs. */
const [GZIP_HEADER, GZIP_TRAILER] = [10, 8];

/** Each file has its size in its own header, which the simplest readers need. */
export async function zipOf(files: readonly [name: string, content: Uint8Array][], date: Date): Promise<Uint8Array> {
  if (files.length > MOST_FILES)
    fail(
      "io-error",
      {},
      "write",
      "the archive",
      "it would hold more than 65,534 files; report on fewer models at once",
    );
  const time = (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1);
  const day = (Math.max(date.getFullYear() - 1980, 0) << 9) | ((date.getMonth() + 1) << 5) | date.getDate();
  const entries: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const [path, content] of files) {
    const [name, gzip] = [utf8(path), await gzipOf(content)];
    const data = gzip.subarray(GZIP_HEADER, -GZIP_TRAILER);
    const facts = concatBytes([
      shorts(VERSION_2, NAMES_IN_UTF8, DEFLATED, time, day),
      gzip.subarray(-GZIP_TRAILER, -4),
      longs(data.length, content.length),
      shorts(name.length, 0),
    ]);
    const entry = concatBytes([longs(FILE_HEADER), facts, name, data]);
    // The zeros stand for no comment, the first disk, and no attributes.
    directory.push(
      concatBytes([longs(DIRECTORY_ENTRY), shorts(VERSION_2), facts, shorts(0, 0, 0), longs(0, offset), name]),
    );
    entries.push(entry);
    offset += entry.length;
  }
  const listed = concatBytes(directory);
  const end = [longs(DIRECTORY_END), shorts(0, 0, files.length, files.length), longs(listed.length, offset), shorts(0)];
  return concatBytes([...entries, listed, ...end]);
}

async function gzipOf(content: Uint8Array): Promise<Uint8Array> {
  const { readable, writable } = new CompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const chunks: Uint8Array[] = [];
  const collect = async () => {
    for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  };
  await Promise.all([writer.write(content as Uint8Array<ArrayBuffer>), writer.close(), collect()]);
  return concatBytes(chunks);
}

/** Numbers of 16 bits, the low byte first. */
function shorts(...numbers: number[]): Uint8Array {
  return Uint8Array.from(numbers.flatMap((number) => [number, number >>> 8]));
}

function longs(...numbers: number[]): Uint8Array {
  return shorts(...numbers.flatMap((number) => [number & 0xffff, number >>> 16]));
}
