import { utf8 } from "../../bytes/byte-writer.js";
import { decodeWindows1252 } from "../../bytes/decode.js";
import { fail } from "../../diagnostics/error.js";

/** Bytes that are not text in their encoding. All the text before them has been given. */
export class InvalidBytes extends Error {
  constructor(readonly encoding: string) {
    super(`Invalid ${encoding}`);
  }
}

/** The Unicode encoding that a file's first bytes show, and the length of its byte order mark. */
export function unicodeOf([a, b, c, d]: Uint8Array): { encoding: string | undefined; mark: number } {
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: "utf-8", mark: 3 };
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe))
    fail("invalid-encoding", {}, "UTF-32", false);
  if (a === 0xff && b === 0xfe) return { encoding: "utf-16le", mark: 2 };
  if (a === 0xfe && b === 0xff) return { encoding: "utf-16be", mark: 2 };
  if (a && c && b === 0 && d === 0) return { encoding: "utf-16le", mark: 0 };
  return { encoding: b && d && a === 0 && c === 0 ? "utf-16be" : undefined, mark: 0 };
}

/** The encoding of 8-bit XML without a byte order mark. One that claims UTF-16 is plainly not, and is read as UTF-8. */
export function declaredEncoding(start: string): string {
  const label = /^<\?xml[^>]*?encoding\s*=\s*["']([^"']*)["']/.exec(start)?.[1] ?? "utf-8";
  try {
    const { encoding } = new TextDecoder(label.replace(/^latin-1$/i, "latin1"));
    return encoding.startsWith("utf-16") ? "utf-8" : encoding;
  } catch {
    fail("invalid-encoding", { line: 1, column: 1 }, label, false);
  }
}

/** Text in any encoding, as UTF-8. What is UTF-8 already is passed on unchecked. */
export function inUtf8(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncIterable<Uint8Array> {
  return encoding === "utf-8" ? chunks : transcode(chunks, encoding);
}

async function* transcode(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  if (encoding === "windows-1252") {
    for await (const chunk of chunks) yield utf8(decodeWindows1252(chunk));
    return;
  }
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const next = (chunk?: Uint8Array) => {
    try {
      return utf8(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new InvalidBytes(encoding.toUpperCase());
    }
  };
  for await (const chunk of chunks) yield next(chunk);
  yield next();
}
