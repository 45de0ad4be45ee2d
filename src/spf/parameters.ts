import { decodeAscii } from "../bytes/decode.js";
import { exactDecimal, parseNonFinite } from "../bytes/numbers.js";
import type { Code, Details, DropCode } from "../diagnostics/codes.js";
import type { Collector } from "../diagnostics/collector.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { Tape } from "../model/tape.js";
import { isWordByte, type Scanner } from "./scanner.js";
import { endOfPlainText, QUOTE, scanString } from "./string-token.js";

const OPEN = 0x28;
const CLOSE = 0x29;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
/** Past this many findings in one record, only those of a new kind are kept. */
const MAX_PENDING = 1000;

/** A finding that waits for its record to be complete, since an incomplete record is parsed again. */
interface PendingFinding {
  code: Code;
  /** Which of the record's parameters it is in. */
  position: number;
  report(collector: Collector, record: Place): void;
}

/** Parses the parameters of one record straight onto a tape. */
export class ParameterParser {
  readonly pending: PendingFinding[] = [];
  private position = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly tape: Tape,
    private readonly maxDepth: number,
  ) {}

  /** From the opening bracket to the closing one. The caller commits the tape. */
  parameters(): void {
    if (this.pending.length > 0) this.pending.length = 0;
    this.position = 0;
    this.scanner.expect(OPEN);
    this.items(0);
  }

  /** The digits after `#`. */
  id(): number {
    const { scanner } = this;
    const { bytes, at: start } = scanner;
    let at = start;
    let id = 0;
    for (let digit = digitAt(bytes, at); digit >= 0; digit = digitAt(bytes, ++at)) id = id * 10 + digit;
    scanner.needPast(at);
    const tooLarge = id >= 2 ** 53 && BigInt(decodeAscii(bytes, start, Math.min(at, start + 400))) > 2n ** 53n;
    if (at === start || tooLarge) scanner.unexpected('an instance number up to 2^53 after "#"');
    scanner.at = at;
    return id;
  }

  private items(depth: number): void {
    const { scanner } = this;
    if (scanner.accept(CLOSE)) return;
    for (;;) {
      this.value(depth);
      const byte = scanner.peek();
      if (byte !== COMMA && byte !== CLOSE) scanner.unexpected('"," or ")"');
      scanner.at++;
      if (byte === CLOSE) return;
      if (depth === 0) this.position++;
    }
  }

  private value(depth: number): void {
    const { scanner, tape } = this;
    if (depth > this.maxDepth) fail("limit-exceeded", scanner.place, "The nesting of lists", "spfDepth", this.maxDepth);
    const byte = scanner.peek();
    switch (byte) {
      case 0x23:
        scanner.at++;
        tape.ref(this.id());
        break;
      case 0x24:
        scanner.at++;
        tape.unset();
        break;
      case 0x2a:
        scanner.at++;
        tape.derived();
        break;
      case OPEN:
        scanner.at++;
        tape.beginList();
        this.items(depth + 1);
        tape.endList();
        break;
      case QUOTE:
        this.string();
        break;
      case 0x22:
        this.binary();
        break;
      case POINT:
        this.enumeration();
        break;
      default:
        if (byte <= 0x39) this.number();
        else this.typed(depth);
    }
  }

  private typed(depth: number): void {
    const { scanner, tape } = this;
    const start = scanner.at;
    const name = scanner.word();
    if (
      name === "" ||
      parseNonFinite(name) !== undefined ||
      !/[(\s/]/.test(String.fromCharCode(scanner.bytes[scanner.at] as number))
    ) {
      scanner.at = start;
      this.nonFinite("a value");
      return;
    }
    scanner.expect(OPEN);
    tape.typed(tape.symbol(name));
    this.value(depth + 1);
    scanner.expect(CLOSE);
  }

  private enumeration(): void {
    const { scanner } = this;
    const start = scanner.at++;
    const name = scanner.word();
    if (name !== "" && scanner.bytes[scanner.at] === POINT) {
      scanner.at++;
      this.tape.enumeration(this.tape.symbol(name));
      return;
    }
    scanner.at = start;
    this.number();
  }

  private number(): void {
    const { scanner } = this;
    const { bytes, at: start } = scanner;
    const negative = bytes[start] === MINUS;
    const first = negative || bytes[start] === 0x2b ? start + 1 : start;
    let at = first;
    let digits = 0;
    let exponent = 0;
    for (let digit = digitAt(bytes, at); digit >= 0; digit = digitAt(bytes, ++at)) digits = digits * 10 + digit;
    const wholeEnd = at;
    const hasPoint = bytes[at] === POINT;
    if (hasPoint) {
      for (let digit = digitAt(bytes, ++at); digit >= 0; digit = digitAt(bytes, ++at)) digits = digits * 10 + digit;
      exponent = wholeEnd + 1 - at;
    }
    let wellFormed = wholeEnd > first || exponent < 0;
    if (((bytes[at] as number) | 0x20) === 0x65) {
      const sign = bytes[++at];
      if (sign === MINUS || sign === 0x2b) at++;
      wellFormed &&= digitAt(bytes, at) >= 0;
      let power = 0;
      for (let digit = digitAt(bytes, at); digit >= 0; digit = digitAt(bytes, ++at)) power = power * 10 + digit;
      exponent += sign === MINUS ? -power : power;
    }
    scanner.needPast(at);
    const next = bytes[at] as number;
    if (!wellFormed || next === POINT || next === 0x23 || isWordByte(next)) {
      this.nonFinite(wellFormed ? "a number" : "a value");
      return;
    }
    if (at === wholeEnd) {
      const safe = digits <= Number.MAX_SAFE_INTEGER;
      this.tape.integer(safe ? (negative ? -digits : digits) : BigInt(decodeAscii(bytes, start, at)));
    } else {
      const size = exactDecimal(digits, exponent) ?? Number(decodeAscii(bytes, first, at));
      if (size === Infinity) this.finding("non-finite-number", scanner.place, decodeAscii(bytes, start, at));
      else if (!hasPoint || wholeEnd === first)
        this.finding("spf-loose-number", scanner.place, decodeAscii(bytes, start, at));
      this.tape.real(negative ? -size : size);
    }
    scanner.at = at;
  }

  private nonFinite(expected: string): void {
    const { scanner } = this;
    const text = scanner.ahead();
    this.tape.real(parseNonFinite(text) ?? scanner.unexpected(expected));
    this.finding("non-finite-number", scanner.place, text);
    scanner.at += text.length;
  }

  private binary(): void {
    const { scanner } = this;
    const start = scanner.at;
    let end = start + 1;
    while (isWordByte(scanner.bytes[end] as number)) end++;
    scanner.needPast(end);
    const text = decodeAscii(scanner.bytes, start + 1, end).toUpperCase();
    if (scanner.bytes[end] !== 0x22 || /[^0-9A-F]/.test(text)) scanner.unexpected("hexadecimal digits in a binary");
    this.tape.binary(text);
    scanner.at = end + 1;
  }

  private string(): void {
    const { scanner } = this;
    const { bytes, at } = scanner;
    const end = endOfPlainText(bytes, at + 1);
    if (bytes[end] === QUOTE && bytes[end + 1] !== QUOTE) {
      this.tape.asciiBytes(bytes, at + 1, end);
      scanner.at = end + 1;
      return;
    }
    const { place } = scanner;
    const { text, strayBackslash, encoding } = scanString(scanner);
    if (strayBackslash) this.finding("spf-stray-backslash", place, text);
    if (encoding) this.finding("spf-unescaped-text", place, text, encoding);
    this.tape.text(text);
  }

  private finding<C extends Exclude<Code, DropCode>>(code: C, place: Place, ...details: Details<C>): void {
    const { pending, position } = this;
    if (pending.length >= MAX_PENDING && pending.some((earlier) => earlier.code === code)) return;
    pending.push({
      code,
      position,
      report: (collector, record) => collector.report(code, { ...record, ...place }, ...details),
    });
  }
}

/** Negative if the byte is not a digit. */
function digitAt(bytes: Uint8Array, at: number): number {
  const digit = (bytes[at] as number) - 48;
  return digit > 9 ? -1 : digit;
}
