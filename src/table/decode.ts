import { decodeUtf8, decodeWindows1252 } from "../bytes/decode.js";
import { option } from "../diagnostics/advice.js";
import type { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import { quote } from "../diagnostics/wording.js";

const AS_CSV = "Save it as CSV";

/** Other things that people give in place of a table, by how they start. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^ÐÏ\p{Cc}/u, "it is an .xls workbook, or has a password. Save it as .xlsx without one, or as CSV"],
  [/^\s*(ISO-10303-21|<\?xml)/, "it is a model or another XML file. The model comes first, and then the table"],
];

/** The encodings that a file's first bytes show. */
const MARKS: [RegExp, string][] = [
  [/^(ÿþ\0\0|\0\0þÿ)/, "utf-32"],
  [/^ï»¿/, "utf-8"],
  [/^(ÿþ|[^\0]\0)/, "utf-16le"],
  [/^(þÿ|\0[^\0])/, "utf-16be"],
];

/** A table's text. Without a byte order mark or a chosen encoding, what is not UTF-8 is read as Windows-1252, with a warning. */
export function tableText(bytes: Uint8Array, chosen: string | undefined, collector: Collector): string {
  const start = decodeWindows1252(bytes.subarray(0, 64));
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) fail("table-unreadable", {}, other[1]);
  const encoding = MARKS.find(([pattern]) => pattern.test(start))?.[1] ?? chosen;
  if (encoding === "utf-32") fail("table-unreadable", {}, `it is in UTF-32. ${AS_CSV} in UTF-8`);
  if (encoding !== undefined) return decodeAs(bytes, encoding);
  const unicode = decodeUtf8(bytes);
  if (unicode !== undefined) return unicode;
  if (/[^\0-\x7f\ufffd]/.test(new TextDecoder().decode(bytes))) {
    const advice = `${AS_CSV} in UTF-8, or name its encoding with ${option("tableEncoding")}`;
    fail("table-unreadable", {}, `only some of its text is valid UTF-8. ${advice}`);
  }
  const text = decodeWindows1252(bytes);
  const at = text.search(/[^\0-\x7f]/);
  const before = text.slice(0, at).split(/\r\n?|\n/);
  const word = /[^\s,;"]{0,20}$/.exec(before.at(-1) ?? "")?.[0] ?? "";
  const example = word + (/^.[^\s,;"]{0,20}/.exec(text.slice(at))?.[0] ?? "");
  collector.report("table-encoding", { line: before.length }, example);
  return text;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = decoderFor(encoding);
  if (decoder.encoding === "windows-1252") return decodeWindows1252(bytes);
  try {
    return decoder.decode(bytes);
  } catch {
    fail("table-unreadable", {}, `its bytes are not valid ${decoder.encoding}. ${AS_CSV} in UTF-8`);
  }
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    const advice = `Give a name such as windows-1250, macintosh or shift_jis to ${option("tableEncoding")}`;
    fail("table-unreadable", {}, `there is no encoding ${quote(encoding)}. ${advice}`);
  }
}
