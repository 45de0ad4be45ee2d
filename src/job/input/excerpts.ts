import { concatBytes } from "../../bytes/byte-writer.js";
import { decodeUtf8, decodeWindows1252, detach } from "../../bytes/decode.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { IfcError } from "../../diagnostics/error.js";
import { printable } from "../../diagnostics/wording.js";
import { Job } from "../job.js";
import type { JobOptions } from "../options.js";
import { InvalidBytes, withLineFeeds } from "./encoding.js";
import { type Input, openInput } from "./open.js";
import { canReadAgain, type Source } from "./source.js";

/** How many characters an excerpt shows before and after its finding's column. */
const BEFORE = 60;
const AFTER = 140;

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
    for await (const text of withLineFeeds(asText(input))) {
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
async function* asText({ format, chunks }: Input): AsyncGenerator<string> {
  let rest: Uint8Array = new Uint8Array(0);
  const decode = (bytes: Uint8Array) =>
    decodeUtf8(bytes) ?? (format === "xml" ? new TextDecoder().decode(bytes) : decodeWindows1252(bytes));
  for await (const chunk of chunks) {
    const bytes = concatBytes([rest, chunk]);
    // Cutting after an ASCII byte never splits a character.
    const end = bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length;
    yield decode(bytes.subarray(0, end));
    rest = bytes.subarray(end);
  }
  yield decode(rest);
}
