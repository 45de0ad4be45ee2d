import { concatBytes } from "../../bytes/byte-writer.js";
import { decodeUtf8, decodeWindows1252, detach } from "../../bytes/decode.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { IfcError } from "../../diagnostics/error.js";
import { printable } from "../../diagnostics/wording.js";
import { Job } from "../job.js";
import type { JobOptions } from "../options.js";
import { InvalidBytes } from "./encoding.js";
import { type Input, openInput } from "./open.js";
import { canReadAgain, type Source } from "./source.js";

/** How many characters an excerpt shows before and after its finding's column. */
const BEFORE = 60;
const AFTER = 140;
const LF = 0x0a;
const CR = 0x0d;

/** Reads a source a second time, to give each diagnostic the text around its place. Does nothing for a stream. */
export async function addExcerpts(
  source: Source,
  diagnostics: Diagnostic[],
  { limits, signal, encoding }: JobOptions,
): Promise<void> {
  const wanted = new Map<number, { diagnostic: Diagnostic; from: number; text: string }[]>();
  let lastLine = 0;
  for (const diagnostic of diagnostics) {
    const { line, column = 1 } = diagnostic;
    if (line === undefined || diagnostic.file !== undefined) continue;
    if (!wanted.has(line)) wanted.set(line, []);
    wanted.get(line)?.push({ diagnostic, from: Math.max(column - 1 - BEFORE, 0), text: "" });
    lastLine = Math.max(lastLine, line);
  }
  if (lastLine === 0 || !canReadAgain(source)) return;
  let [line, offset] = [1, 0];
  const job = Job.forgiving({ limits, signal, encoding });
  try {
    const input = await openInput(source, job);
    // The next one is last.
    const ahead = [...wanted.keys()].sort((a, b) => b - a);
    for await (const bytes of inWholeCharacters(input.chunks)) {
      while ((ahead.at(-1) as number) < line) ahead.pop();
      const lineAtEnd = line + countLineEnds(bytes);
      if (lineAtEnd < (ahead.at(-1) as number)) {
        line = lineAtEnd;
        continue;
      }
      const text = decode(bytes, input).replace(/\r\n?/g, "\n");
      for (let start = 0; start < text.length; ) {
        const lineFeed = text.indexOf("\n", start);
        const end = lineFeed < 0 ? text.length : lineFeed;
        for (const excerpt of wanted.get(line) ?? []) {
          const [from, to] = [excerpt.from - offset, excerpt.from + BEFORE + AFTER + 1 - offset];
          if (to > 0) excerpt.text += detach(text.slice(start + Math.max(from, 0), Math.min(start + to, end)));
        }
        [line, offset] = lineFeed < 0 ? [line, offset + end - start] : [line + 1, 0];
        start = end + 1;
      }
      if (line > lastLine) break;
    }
  } catch (error) {
    // What stopped the first reading is already reported, and the text up to there is still of use.
    if (!(error instanceof IfcError || error instanceof InvalidBytes)) throw error;
  } finally {
    job.closeStreams();
  }
  for (const { diagnostic, from, text } of [...wanted.values()].flat()) {
    if (text.trim() !== "") diagnostic.excerpt = excerptOf(text, (diagnostic.column ?? 1) - 1 - from, from > 0);
  }
}

function excerptOf(text: string, at: number, cutBefore: boolean): { text: string; column: number } {
  const show = (part: string) => printable(part.replaceAll("\t", " "));
  const lead = text.slice(0, at).trimStart();
  const before = (cutBefore && lead !== "" ? "…" : "") + show(lead);
  const after = text.length > BEFORE + AFTER ? `${show(text.slice(at, BEFORE + AFTER))}…` : show(text.slice(at));
  return { text: before + after, column: before.length + 1 };
}

/** XML is UTF-8 up to any fault. SPF has no one encoding, so each chunk is UTF-8 if it can be. */
function decode(bytes: Uint8Array, { format }: Input): string {
  return decodeUtf8(bytes) ?? (format === "xml" ? new TextDecoder().decode(bytes) : decodeWindows1252(bytes));
}

/** Cutting after an ASCII byte never splits a character. Nor is a CR parted from its LF. */
async function* inWholeCharacters(chunks: Input["chunks"]): AsyncGenerator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = rest.length === 0 ? chunk : concatBytes([rest, chunk]);
    let end = bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length;
    if (bytes[end - 1] === CR) end--;
    yield bytes.subarray(0, end);
    rest = new Uint8Array(bytes.subarray(end));
  }
  yield rest;
}

/** LF, CR LF and CR are one each. Most of a large file is only counted, so this looks at four bytes at a time. */
function countLineEnds(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const four = at + 4 <= bytes.length ? view.getInt32(at, true) : 0;
    const hasLowByte = ((four - 0x0e0e0e0e) & ~four & 0x80808080) !== 0;
    if (!hasLowByte) continue;
    for (let i = at; i < at + 4 && i < bytes.length; i++)
      if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) count++;
  }
  return count;
}
