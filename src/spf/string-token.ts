import { decodeCodeUnits, decodeUtf8, decodeWindows1252 } from "../bytes/decode.js";
import { BACKSLASH, CR, LF, QUOTE } from "./ascii.js";
import { holdsStatement } from "./recovery.js";
import { Malformed, type Mark, type Scanner } from "./scanner.js";
import { decodeString } from "./strings.js";

/** The text between a string's quotes, with its escapes unresolved. */
export interface StringToken {
  raw: string;
  /** How its bytes outside ASCII were read, if it has any. */
  readAs: "UTF-8" | "Windows-1252" | undefined;
}

/** The offset of the first byte that is not printable ASCII standing for itself. */
export function endOfPlainText(bytes: Uint8Array, start: number): number {
  let at = start;
  for (let byte = bytes[at] as number; byte >= 32 && byte < 127 && byte !== QUOTE && byte !== BACKSLASH; ) {
    byte = bytes[++at] as number;
  }
  return at;
}

/** Takes the string at the scanner's position. Fails if what follows it shows that its apostrophes are amiss. */
export function scanString(scanner: Scanner): StringToken {
  const opening = scanner.mark;
  const closing = passString(scanner, opening);
  const content = between(scanner, opening.at + 1, closing.at);
  const utf8 = decodeUtf8(content);
  const raw = utf8 ?? decodeWindows1252(content);
  const next = String.fromCharCode(scanner.peek());
  if (next !== "," && next !== ")") {
    const touches = scanner.at === closing.at + 1;
    if (runsOn(scanner, opening, closing.at) || (touches && /,\(?$/.test(raw))) throw neverClosed(opening);
    const oddQuotesFollow = (/^[^;\r\n]*/.exec(scanner.ahead())?.[0] ?? "").split("'").length % 2 === 0;
    if (oddQuotesFollow || (touches && /[^$#*(;]/.test(next))) throw new Malformed(closing, LONE_APOSTROPHE, true);
  }
  return { raw, readAs: utf8 === undefined ? "Windows-1252" : raw.length < content.length ? "UTF-8" : undefined };
}

const LONE_APOSTROPHE =
  "This apostrophe ends the string too early. Within a string, an apostrophe must be doubled ('').";

function neverClosed(opening: Mark): Malformed {
  return new Malformed(opening, "The string that opens here has no closing apostrophe.", true);
}

/** Whether a string has swallowed the statements after its own. */
function runsOn({ bytes }: Scanner, opening: Mark, end: number): boolean {
  return holdsStatement(decodeCodeUnits(bytes.subarray(opening.at, Math.min(end, opening.at + 2 ** 24))));
}

/** Gives the place of the closing quote, and leaves the scanner after it. */
function passString(scanner: Scanner, opening: Mark): Mark {
  const { bytes } = scanner;
  let unchecked = ++scanner.at;
  let strayBackslash = false;
  let afterBackslash = false;
  for (;;) {
    const plainEnd = endOfPlainText(bytes, scanner.at);
    if (plainEnd > scanner.at) afterBackslash = false;
    scanner.at = plainEnd;
    const byte = bytes[plainEnd];
    if (byte !== QUOTE) {
      if (plainEnd === scanner.end && scanner.final && runsOn(scanner, opening, plainEnd)) throw neverClosed(opening);
      if (byte !== LF && byte !== CR) afterBackslash = byte === BACKSLASH;
      scanner.pass();
      continue;
    }
    const quote = scanner.mark;
    scanner.at++;
    const mayBeEscaped = afterBackslash && !strayBackslash;
    afterBackslash = false;
    if (mayBeEscaped) {
      // The quote of `\S\'` is a character, unless a stray backslash has shown that `\S\` is mere text.
      const text = decodeCodeUnits(between(scanner, unchecked, scanner.at));
      unchecked = scanner.at;
      strayBackslash = decodeString(text).strayBackslash ?? false;
      if (!strayBackslash && text.endsWith("\\S\\'")) continue;
    }
    if (scanner.next() !== QUOTE) return quote;
    scanner.at++;
  }
}

/** A line break within a string is the file's layout, not part of the text. */
function between({ bytes }: Scanner, start: number, end: number): Uint8Array {
  const content = bytes.subarray(start, end);
  return content.includes(LF) || content.includes(CR) ? content.filter((byte) => byte !== LF && byte !== CR) : content;
}
