import { parseNonFinite } from "../bytes/numbers.js";
import type { Code, Details, DropCode } from "../diagnostics/codes.js";
import type { Collector } from "../diagnostics/collector.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { Infinities } from "../model/infinities.js";
import type { Tape } from "../model/tape.js";
import { BACKSLASH, CLOSE, COMMA, DOLLAR, DOUBLE_QUOTE, HASH, OPEN, QUOTE, STAR } from "./ascii.js";
import { plainNumber, plainReference } from "./plain-numbers.js";
import type { Mark, Position, Scanner } from "./scanner.js";
import { scanString } from "./string-token.js";
import { decodeString } from "./strings.js";

/** Past this many findings in one statement, only those of a new kind are kept. */
const MAX_PENDING = 1000;
const REAL = /^[+-]?(\d*)(\.\d*)?(?:([Ee])[+-]?\d+(\.0*)?)?$/;
const KEYWORD = /^!?[A-Za-z_][\w-]*$/;

/** A finding that waits for its statement to be complete, since an incomplete one is parsed again. */
interface PendingFinding {
  code: Code;
  /** Which of the record's parameters it is in; -1 before the first. */
  position: number;
  report(collector: Collector, record: Site): void;
}

/** What the user has said about text outside ASCII. */
export interface TextEncoding {
  /** The encoding of the bytes that `\X\` and `\S\` stand for, if it is not ISO 8859-1. */
  escapes?: string;
  /** The encoding that the file had, if it has been turned into UTF-8. */
  file?: string;
}

/** Parses the tokens of one statement, and puts its parameters straight onto a tape. Throws `Malformed`. */
export class ParameterParser {
  readonly pending: PendingFinding[] = [];
  readonly infinities = new Infinities();
  private position = -1;

  constructor(
    private readonly scanner: Scanner,
    private readonly tape: Tape,
    private readonly maxDepth: number,
    private readonly encoding: TextEncoding = {},
  ) {}

  startStatement(): void {
    if (this.pending.length > 0) this.pending.length = 0;
    this.position = -1;
  }

  /** From the opening bracket to the closing one. The caller commits the tape. */
  parameters(): void {
    this.scanner.expect(OPEN);
    this.position = 0;
    this.items(0);
  }

  /** The `#` at the position, and its digits. */
  id(): number {
    const { scanner } = this;
    const start = scanner.mark;
    const text = scanner.atom();
    if (!/^#\d+$/.test(text)) scanner.unexpected('an instance number after "#"', start);
    const id = Number(text.slice(1));
    if (id > 2 ** 53 || (id === 2 ** 53 && BigInt(text.slice(1)) > 2n ** 53n))
      scanner.unexpected("an instance number up to 2^53", start);
    if (id === 0) this.finding("spf-zero-id", start);
    return id;
  }

  /** The next keyword, in upper case. */
  keyword(expected: string): string {
    const { scanner } = this;
    scanner.peek();
    const start = scanner.mark;
    const text = scanner.atom();
    return KEYWORD.test(text) ? this.upper(text, start) : scanner.unexpected(expected, start);
  }

  finding<C extends Exclude<Code, DropCode>>(code: C, { line, column }: Position, ...details: Details<C>): void {
    const { pending, position } = this;
    if (pending.length >= MAX_PENDING && pending.some((earlier) => earlier.code === code)) return;
    pending.push({
      code,
      position,
      report: (collector, record) => collector.report(code, { ...record, line, column }, ...details),
    });
  }

  private upper(text: string, place: Position): string {
    const upper = text.toUpperCase();
    if (upper !== text) this.finding("spf-lower-case", place, text);
    return upper;
  }

  private items(depth: number): void {
    const { scanner } = this;
    if (scanner.accept(CLOSE)) return;
    for (;;) {
      this.value(depth);
      if (scanner.accept(CLOSE)) return;
      const comma = scanner.place;
      if (!scanner.accept(COMMA)) scanner.unexpected('"," or ")"');
      if (scanner.accept(CLOSE)) {
        this.finding("spf-trailing-comma", comma);
        return;
      }
      if (depth === 0) this.position++;
    }
  }

  private value(depth: number): void {
    const { scanner, tape } = this;
    if (depth > this.maxDepth) fail("limit-exceeded", scanner.place, "The nesting of lists", "spfDepth", this.maxDepth);
    const byte = scanner.peek();
    // One odd value in a mesh must not slow down its million others.
    const { bytes, at } = scanner;
    const end = byte === HASH ? plainReference(bytes, at + 1, tape) : plainNumber(bytes, at, tape);
    if (end >= 0) scanner.at = end;
    else if (byte === HASH) tape.ref(this.id());
    else if (byte === QUOTE) this.string();
    else if (byte === DOUBLE_QUOTE) this.binary();
    else if (scanner.accept(DOLLAR)) tape.unset();
    else if (scanner.accept(STAR)) tape.derived();
    else if (scanner.accept(OPEN)) {
      tape.beginList();
      this.items(depth + 1);
      tape.endList();
    } else this.atom(depth);
  }

  private atom(depth: number): void {
    const { scanner, tape } = this;
    const start = scanner.mark;
    const text = scanner.atom();
    if (/^[+-]?\d+$/.test(text)) tape.integer(text.length < 16 ? Number(text) : BigInt(text));
    else if (/^\.[\w-]+\.$/.test(text)) tape.enumeration(tape.symbol(this.upper(text, start).slice(1, -1)));
    else if (this.real(text, start) || this.nonFinite(text, start)) return;
    else if (KEYWORD.test(text) && scanner.accept(OPEN)) {
      tape.typed(tape.symbol(this.upper(text, start)));
      this.value(depth + 1);
      scanner.expect(CLOSE);
    } else scanner.unexpected(/^[+-]?\.?\d/.test(text) ? "a number" : "a value", start);
  }

  private real(text: string, place: Position): boolean {
    const [, whole = "", fraction = "", e, latePoint = ""] = REAL.exec(text) ?? [];
    if (whole === "" && fraction.length < 2) return false;
    const value = Number(text.slice(0, text.length - latePoint.length));
    if (!Number.isFinite(value)) this.reportNonFinite(text, place);
    else if (value === 0 && /[1-9]/.test(whole + fraction)) this.finding("spf-tiny-number", place, text);
    if (latePoint !== "") this.finding("spf-point-after-exponent", place, text);
    else if (whole === "" || fraction === "") this.finding("spf-loose-number", place, text);
    if (e === "e") this.finding("spf-lower-case", place, text);
    this.tape.real(value);
    return true;
  }

  private nonFinite(atom: string, start: Mark): boolean {
    const { scanner } = this;
    let text = atom;
    if (parseNonFinite(text) === undefined) return false;
    if (scanner.accept(OPEN)) {
      text += `(${scanner.atom()})`;
      scanner.expect(CLOSE);
      text += scanner.atom();
    }
    this.tape.real(parseNonFinite(text) ?? scanner.unexpected("a value", start));
    this.reportNonFinite(text, start);
    return true;
  }

  private reportNonFinite(text: string, place: Position): void {
    this.infinities.add(text);
    this.finding("non-finite-number", place, text);
  }

  private binary(): void {
    const { scanner } = this;
    const start = scanner.mark;
    scanner.at++;
    let text = scanner.atom();
    while (scanner.next() === BACKSLASH && scanner.printDirective()) text += scanner.atom();
    if (scanner.next() !== DOUBLE_QUOTE || /[^0-9A-F]/i.test(text))
      scanner.unexpected("hexadecimal digits between double quotes, or a string between apostrophes", start);
    scanner.at++;
    this.tape.binary(this.upper(text, start));
  }

  private string(): void {
    const { scanner, encoding } = this;
    const { place } = scanner;
    const { raw, readAs } = scanString(scanner);
    const { text, strayBackslash, lowerCase, emptyEscape, controlEscape } = decodeString(raw, encoding.escapes);
    if (strayBackslash) this.finding("spf-stray-backslash", place, text);
    else if (lowerCase) this.finding("spf-lower-case", place, /\\X\d?\\[\dA-F]*[a-f][\dA-Fa-f]*/.exec(raw)?.[0] ?? raw);
    if (emptyEscape) this.finding("spf-empty-escape", place, text);
    if (controlEscape) this.finding("spf-control-escape", place, text, controlEscape);
    if (readAs) this.finding("spf-unescaped-text", place, text, encoding.file ?? readAs, readAs !== "UTF-8");
    const control = /[^ -~\x80-\uffff]/.exec(raw)?.[0];
    if (control) this.finding("spf-control-character", place, text, control.charCodeAt(0));
    this.tape.text(text);
  }
}
