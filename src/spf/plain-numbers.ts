import { decodeAscii } from "../bytes/decode.js";
import { exactDecimal } from "../bytes/numbers.js";
import type { Tape } from "../model/tape.js";
import * as ascii from "./ascii.js";
import { longDecimal } from "./long-decimal.js";

// An imported binding is looked up on each use, where a constant of this module is compiled in.
const { CLOSE, COMMA, MINUS, PLUS, POINT, SPACE } = ascii;
const ZERO = 0x30;
const NINE = 0x39;
const LETTER_E = 0x45;
const UNUSUAL = -1;

/**
 * Puts a reference on the tape, and gives the offset after it. `start` is after its `#`.
 * Gives -1, and writes nothing, unless it needs no finding and plainly ends there.
 */
export function plainReference(bytes: Uint8Array, start: number, tape: Tape): number {
  let at = start;
  let id = 0;
  let byte = bytes[at] as number;
  for (; byte >= ZERO && byte <= NINE; byte = bytes[++at] as number) id = id * 10 + (byte - ZERO);
  if (id === 0 || id > Number.MAX_SAFE_INTEGER || !endsToken(byte)) return UNUSUAL;
  tape.ref(id);
  return at;
}

/** As `plainReference`, for an integer or a real. */
export function plainNumber(bytes: Uint8Array, start: number, tape: Tape): number {
  const negative = bytes[start] === MINUS;
  const first = negative ? start + 1 : start;
  let at = first;
  let digits = 0;
  let byte = bytes[at] as number;
  for (; byte >= ZERO && byte <= NINE; byte = bytes[++at] as number) digits = digits * 10 + (byte - ZERO);
  if (at === first) return UNUSUAL;
  if (byte !== POINT) {
    if (digits > Number.MAX_SAFE_INTEGER || !endsToken(byte)) return UNUSUAL;
    tape.integer(negative ? 0 - digits : digits);
    return at;
  }
  const fraction = ++at;
  for (byte = bytes[at] as number; byte >= ZERO && byte <= NINE; byte = bytes[++at] as number)
    digits = digits * 10 + (byte - ZERO);
  const lastDigit = at;
  let exponent = fraction - at;
  if (byte === LETTER_E) {
    const sign = bytes[++at];
    const from = sign === MINUS || sign === PLUS ? ++at : at;
    let power = 0;
    for (byte = bytes[at] as number; byte >= ZERO && byte <= NINE; byte = bytes[++at] as number)
      power = power * 10 + (byte - ZERO);
    if (at === from) return UNUSUAL;
    exponent += sign === MINUS ? -power : power;
  }
  if (!endsToken(byte)) return UNUSUAL;
  const size =
    exactDecimal(digits, exponent) ??
    longDecimal(bytes, first, lastDigit, exponent) ??
    Number(decodeAscii(bytes, first, at));
  if (size === Infinity || (size === 0 && digits !== 0)) return UNUSUAL;
  tape.real(negative ? -size : size);
  return at;
}

/** A line break does not, since the token may go on after it. */
function endsToken(byte: number): boolean {
  return byte === COMMA || byte === CLOSE || byte === SPACE;
}
