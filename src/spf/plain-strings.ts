import * as ascii from "./ascii.js";

const { BACKSLASH, QUOTE } = ascii;
const LONGEST = 4096;
const hexValues = Int8Array.from({ length: 256 }, (_, byte) => "0123456789ABCDEF".indexOf(String.fromCharCode(byte)));

/** Decodes a short string from its bytes, if it has only the commonest escapes: `''`, `\\`, `\X\` and `\X2\`. */
export class PlainStrings {
  /** The offset after the last string's closing quote. */
  end = 0;

  /** `latin1` is whether `\X\` stands for a character of ISO 8859-1. */
  constructor(private readonly latin1: boolean) {}

  /** `start` is after the opening quote. Undefined if the string is for the general code. */
  decode(bytes: Uint8Array, start: number): string | undefined {
    const units: number[] = [];
    let at = start;
    while (units.length < LONGEST) {
      const byte = bytes[at++] as number;
      if (byte < 32 || byte > 126) return undefined;
      if (byte !== QUOTE && byte !== BACKSLASH) units.push(byte);
      else if (bytes[at] === byte) units.push(bytes[at++] as number);
      else if (byte === QUOTE) {
        this.end = at;
        return String.fromCharCode(...units);
      } else if (this.latin1 && has(bytes, at, "X\\")) {
        const unit = hexAt(bytes, at + 2, 2);
        if (unit < 0 || (unit >= 0x80 && unit < 0xa0)) return undefined;
        units.push(unit);
        at += 4;
      } else if (has(bytes, at, "X2\\") && hexAt(bytes, at + 3, 4) >= 0) {
        at += 3;
        for (let unit = hexAt(bytes, at, 4); unit >= 0 && units.length < LONGEST; unit = hexAt(bytes, at, 4)) {
          units.push(unit);
          at += 4;
        }
        if (!has(bytes, at, "\\X0\\")) return undefined;
        at += 4;
      } else return undefined;
    }
    return undefined;
  }
}

function has(bytes: Uint8Array, at: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

/** -1 unless there are that many upper-case hexadecimal digits. */
function hexAt(bytes: Uint8Array, start: number, digits: number): number {
  let value = 0;
  for (let at = start; at < start + digits && value >= 0; at++)
    value = (value << 4) | (hexValues[bytes[at] as number] as number);
  return value;
}
