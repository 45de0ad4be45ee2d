import { decodeWindows1252 } from "../bytes/decode.js";

/** The text of a string, and what is odd about its escapes. */
export interface DecodedString {
  text: string;
  strayBackslash?: true;
  lowerCase?: true;
  /** An `\X2\` or `\X4\` with no character in it. */
  emptyEscape?: true;
  /** The first of `\X\80` to `\X\9F`, which are letters in many code pages, and control characters in SPF. */
  controlEscape?: string;
}

const HEX = "[0-9A-Fa-f]";
const WIDE = String.raw`\\X2\\(?:${HEX}{4})*\\X0\\|\\X4\\(?:00(?:0${HEX}|10)${HEX}{4})*\\X0\\`;
const HIGH_BYTE = String.raw`\\X\\[89A-Fa-f]${HEX}`;
// `\S\` takes the next character whatever it is, even a quote.
const SHIFTED = String.raw`\\S\\[ -~]`;

/** The escapes of a string, and the same with runs of escaped bytes kept together for a multi-byte encoding. */
function patterns(escapes: string, highByte: string): { single: RegExp; runs: RegExp } {
  const run = String.raw`(?:${highByte})(?:${highByte}|\\\\|[0-9@-[\]-~]){0,4095}`;
  return { single: new RegExp(escapes, "g"), runs: new RegExp(`${run}|${escapes}`, "g") };
}

const STANDARD = patterns(
  String.raw`''|\\\\|${SHIFTED}|\\(?:P[A-I]|[NF])\\|\\X\\${HEX}{2}|${WIDE}|\\`,
  `${HIGH_BYTE}|${SHIFTED}`,
);
// A writer that leaves one backslash unescaped leaves them all, so what can as well be part of a Windows path is text:
// `\S\`, `\PC\`, `\N\`, the `\X\20` of `\X\2024`, and the two backslashes before a server's name.
const BESIDE_STRAY = patterns(String.raw`''|(?!^)\\\\|\\X\\(?:[01]${HEX}|27|5C)|${HIGH_BYTE}|${WIDE}`, HIGH_BYTE);

/**
 * Resolves the escapes in the text between a string's quotes. A backslash that starts no escape is kept.
 * With an `encoding`, `\X\` and `\S\` stand for bytes in it, unless the string names its own code page.
 */
export function decodeString(raw: string, encoding?: string): DecodedString {
  const bytesIn = encoding !== undefined && !/\\P[A-I]\\/.test(raw) ? encoding : undefined;
  const standard = resolve(raw, STANDARD, bytesIn);
  return standard.strayBackslash ? { ...resolve(raw, BESIDE_STRAY, encoding), strayBackslash: true } : standard;
}

function resolve(raw: string, { single, runs }: typeof STANDARD, encoding: string | undefined): DecodedString {
  const decoded: DecodedString = { text: "" };
  let page = 1;
  const character = (sequence: string): string => {
    const kind = sequence.charAt(1);
    if (kind === "X") return fromHex(sequence, decoded);
    if (kind === "S") return upperHalf(sequence.charCodeAt(3) + 128, page) ?? stray(sequence);
    if (kind === "P") page = sequence.charCodeAt(2) - 64;
    return kind === "" ? stray(sequence) : kind === "'" || kind === "\\" ? kind : "";
  };
  const stray = (sequence: string): string => {
    decoded.strayBackslash = true;
    return sequence;
  };
  if (encoding === undefined) decoded.text = raw.replace(single, character);
  else {
    decoded.text = raw.replace(runs, (run) => {
      if (!/^\\[XS]\\/.test(run)) return character(run);
      const latin1 = run.replace(single, character);
      const text = decodeBytes(
        Uint8Array.from(latin1, (byte) => byte.charCodeAt(0)),
        encoding,
      );
      if (text !== undefined) decoded.controlEscape = undefined;
      return text ?? latin1;
    });
  }
  return decoded;
}

function fromHex(sequence: string, remarks: DecodedString): string {
  const width = sequence[2] === "\\" ? 2 : sequence[2] === "2" ? 4 : 8;
  const digits = width === 2 ? sequence.slice(3) : sequence.slice(4, -4);
  if (digits === "") remarks.emptyEscape = true;
  if (/[a-f]/.test(digits)) remarks.lowerCase = true;
  if (width === 2 && /^[89]/.test(digits)) remarks.controlEscape ??= sequence;
  let text = "";
  for (let at = 0; at < digits.length; at += width)
    text += String.fromCodePoint(Number.parseInt(digits.slice(at, at + width), 16));
  return text;
}

/** Undefined if that part of ISO 8859 has no such character. */
function upperHalf(byte: number, page: number): string | undefined {
  return page === 1 ? String.fromCharCode(byte) : decodeBytes(Uint8Array.of(byte), `iso-8859-${page}`);
}

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

/** Undefined if the bytes are not text in that encoding. */
function decodeBytes(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === "windows-1252") return decodeWindows1252(bytes);
  const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  decoders.set(encoding, decoder);
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text to put between quotes, in printable ASCII. */
export function encodeString(text: string): string {
  if (!/[^ -&(-[\]-~]/.test(text)) return text;
  return text.replace(/['\\]|[^ -~\u{10000}-\u{10ffff}]{1,4096}|[\u{10000}-\u{10ffff}]{1,4096}/gu, (run) => {
    if (run === "'" || run === "\\") return run + run;
    const codes = Array.from(run, (character) => character.codePointAt(0) as number);
    const wide = (codes[0] as number) > 0xffff;
    const digits = codes.map((code) => code.toString(16).padStart(wide ? 8 : 4, "0"));
    return `\\X${wide ? 4 : 2}\\${digits.join("").toUpperCase()}\\X0\\`;
  });
}
