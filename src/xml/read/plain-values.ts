// The fast path for values: those in their standard spelling are read from the bytes. All others are left to `text.ts`.
import { decodeAscii, decodeWindows1252 } from "../../bytes/decode.js";
import { exactDecimal } from "../../bytes/numbers.js";
import { SpellingCache } from "../../bytes/spelling-cache.js";
import type { Tape } from "../../model/tape.js";
import { Enum, FALSE, integerOf, TRUE, UNKNOWN, type Value } from "../../model/value.js";
import type { AggregateType, BaseType } from "../../schema/types.js";

const TRUTH = new Map(Object.entries({ TRUE, FALSE, UNKNOWN }));

const words = new SpellingCache((spelling) => {
  const word = decodeWindows1252(spelling);
  return /^[a-z\d_]+$/.test(word) ? new Enum(word.toUpperCase()) : undefined;
});

/** The whole number of at most 15 digits that some bytes spell, or -1. */
export function plainNatural(bytes: Uint8Array, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = (bytes[at] as number) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return end > start && end - start <= 15 ? number : -1;
}

/** A number, an enumeration item or a truth value; undefined for any other type or spelling. */
export function plainValue(bytes: Uint8Array, start: number, end: number, { kind }: BaseType): Value | undefined {
  if (kind === "real" || kind === "number" || kind === "integer") {
    const number = scanNumber(bytes, start, end, kind === "integer");
    return Number.isNaN(number) || scanned !== end ? undefined : kind === "integer" ? integerOf(number) : number;
  }
  if (kind === "enumeration") return words.get(bytes, start, end);
  return kind === "boolean" || kind === "logical" ? TRUTH.get(words.get(bytes, start, end)?.name ?? "") : undefined;
}

/** A list of numbers, or of full rows of them, which goes to the tape without a value for each. */
export class NumberList {
  private constructor(
    private readonly numbers: number[],
    private readonly integer: boolean,
    /** 0 if the list is not nested. */
    private readonly rowSize: number,
  ) {}

  /** Undefined if the list is empty, or of anything else. */
  static read(bytes: Uint8Array, start: number, end: number, { itemBase }: AggregateType): NumberList | undefined {
    const nested = itemBase.kind === "aggregate";
    const { kind } = nested ? itemBase.itemBase : itemBase;
    const rowSize = nested ? itemBase.min : 0;
    if ((kind !== "real" && kind !== "integer") || (nested && (rowSize === 0 || rowSize !== itemBase.max)))
      return undefined;
    const numbers: number[] = [];
    for (let at = start; at < end; at++) {
      if ((bytes[at] as number) <= 32) continue;
      const number = scanNumber(bytes, at, end, kind === "integer");
      at = scanned;
      if (Number.isNaN(number) || (at < end && (bytes[at] as number) > 32)) return undefined;
      numbers.push(number);
    }
    const full = numbers.length > 0 && (!nested || numbers.length % rowSize === 0);
    return full ? new NumberList(numbers, kind === "integer", rowSize) : undefined;
  }

  writeTo(tape: Tape): void {
    const { numbers, integer, rowSize } = this;
    const step = rowSize || numbers.length;
    if (rowSize > 0) tape.beginList();
    for (let row = 0; row < numbers.length; row += step) {
      tape.beginList();
      for (let i = row; i < row + step; i++) {
        if (integer) tape.integer(numbers[i] as number);
        else tape.real(numbers[i] as number);
      }
      tape.endList();
    }
    if (rowSize > 0) tape.endList();
  }
}

/** Where `scanNumber` stopped. */
let scanned = 0;

/** The finite number that starts at an offset, or NaN. */
function scanNumber(bytes: Uint8Array, start: number, end: number, integer: boolean): number {
  const first = bytes[start] === 0x2d ? start + 1 : start;
  let digits = 0;
  let point = -1;
  let at = first;
  for (; at < end; at++) {
    const byte = bytes[at] as number;
    if (byte >= 48 && byte <= 57) digits = digits * 10 + (byte - 48);
    else if (byte === 0x2e && point < 0 && at > first && !integer) point = at;
    else break;
  }
  if (at === first) return NaN;
  let size = exactDecimal(digits, point < 0 ? 0 : point + 1 - at);
  if (!integer && at < end && ((bytes[at] as number) | 0x20) === 0x65) {
    if (bytes[++at] === 0x2d || bytes[at] === 0x2b) at++;
    while (at < end && (bytes[at] as number) >= 48 && (bytes[at] as number) <= 57) at++;
    size = undefined;
  }
  size ??= integer ? NaN : Number(decodeAscii(bytes, first, at));
  scanned = at;
  // A number that a double cannot hold gets a finding from the general code.
  return size === Infinity || (size === 0 && digits !== 0) ? NaN : first > start ? -size : size;
}
