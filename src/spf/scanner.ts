import { decodeAscii, decodeUtf8, decodeWindows1252 } from "../bytes/decode.js";
import { quote } from "../diagnostics/wording.js";
import { BACKSLASH, CR, FORM_FEED, LF, SLASH, SPACE, STAR, TAB } from "./ascii.js";

/** Thrown when the bytes so far end within a statement. */
export const NEED_MORE = Symbol("need more");

export interface Position {
  line: number;
  column: number;
}

/** A position that a scanner can go back to, until it is given more bytes. */
export interface Mark extends Position {
  at: number;
}

/** Thrown when a statement breaks the grammar. It is no `Error`, since a file may have millions and none needs a stack. */
export class Malformed {
  constructor(
    readonly place: Position,
    readonly problem: string,
    /** Whether the fault is in the apostrophes, so that they no longer show where strings are. */
    readonly inQuotes = false,
  ) {}
}

const PADDING = 4;
const LOOK_AHEAD = 96;
const atomBytes = Uint8Array.from({ length: 256 }, (_, byte) =>
  /[^\0- ,();='"/$*\\\x7f-\xff]/.test(String.fromCharCode(byte)) ? 1 : 0,
);

/**
 * A position in a window of SPF bytes. The four bytes from `end` are always 0, which stops every loop without a bounds check.
 * ISO 10303-21 ignores a line break anywhere, so every token is read through them.
 */
export class Scanner {
  bytes = new Uint8Array(PADDING);
  view = new DataView(this.bytes.buffer);
  at = 0;
  end = 0;
  /** Whether no more bytes will come. */
  final = false;
  line = 1;
  /** The offset that column 1 has; it moves on by one for each continuation byte, so that columns count characters. */
  lineStart = 0;
  /** Where the comment starts that the scanner is within. */
  openComment: Position | undefined;

  /** Drops the bytes before `at`, and adds a chunk. */
  append(chunk: Uint8Array): void {
    const kept = this.end - this.at;
    if (kept + chunk.length + PADDING > this.bytes.length) {
      const bytes = new Uint8Array(2 * kept + chunk.length + PADDING);
      bytes.set(this.bytes.subarray(this.at, this.end));
      this.bytes = bytes;
      this.view = new DataView(bytes.buffer);
    } else if (this.at > 0) this.bytes.copyWithin(0, this.at, this.end);
    this.bytes.set(chunk, kept);
    this.lineStart -= this.at;
    this.at = 0;
    this.end = kept + chunk.length;
    this.bytes.fill(0, this.end, this.end + PADDING);
  }

  get place(): Position {
    return { line: this.line, column: this.at - this.lineStart + 1 };
  }

  get mark(): Mark {
    return { at: this.at, line: this.line, column: this.at - this.lineStart + 1 };
  }

  goTo({ at, line, column }: Mark): void {
    this.at = at;
    this.line = line;
    this.lineStart = at - column + 1;
    this.openComment = undefined;
  }

  /** Passes white space, comments and print directives, and gives the next byte without taking it. */
  peek(): number {
    const byte = this.bytes[this.at] as number;
    return byte > SPACE && byte !== SLASH && byte !== BACKSLASH ? byte : this.afterSeparators();
  }

  private afterSeparators(): number {
    for (;;) {
      const byte = this.next();
      if (byte === SPACE || byte === TAB || byte === FORM_FEED) this.at++;
      else if (!(byte === SLASH && this.comment()) && !(byte === BACKSLASH && this.printDirective())) return byte;
    }
  }

  /** Passes line breaks alone, and gives the next byte without taking it. */
  next(): number {
    while (this.bytes[this.at] === LF || this.bytes[this.at] === CR) this.pass();
    if (this.at >= this.end) throw NEED_MORE;
    return this.bytes[this.at] as number;
  }

  /** Takes one byte of any kind, keeping count of lines and columns. */
  pass(): void {
    if (this.at >= this.end) throw NEED_MORE;
    const byte = this.bytes[this.at++] as number;
    if (byte === CR && this.at === this.end && !this.final) throw NEED_MORE;
    if (byte === LF || (byte === CR && this.bytes[this.at] !== LF)) {
      this.line++;
      this.lineStart = this.at;
    } else if ((byte & 0xc0) === 0x80 && (this.bytes[this.at - 2] as number) > 0x7f) this.lineStart++;
  }

  accept(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  expect(byte: number): void {
    if (!this.accept(byte)) this.unexpected(`"${String.fromCharCode(byte)}"`);
  }

  /** Takes the text up to the next delimiter: a keyword, number, enumeration value or id. It may be empty. */
  atom(): string {
    let text = "";
    while (atomBytes[this.next()] === 1) {
      const { bytes, at: start } = this;
      let at = start;
      while (atomBytes[bytes[at] as number] === 1) at++;
      text += decodeAscii(bytes, start, at);
      this.at = at;
    }
    return text;
  }

  /** Takes `\N\` or `\F\`, which only say how to print the file. */
  printDirective(): boolean {
    if (!/^\\[NF]\\/.test(this.ahead().replace(/[\r\n]/g, ""))) return false;
    for (let taken = 0; taken < 3; taken++, this.at++) this.next();
    return true;
  }

  /** The next few characters, without taking them. */
  ahead(): string {
    if (!this.final && this.at + LOOK_AHEAD > this.end) throw NEED_MORE;
    const bytes = this.bytes.subarray(this.at, Math.min(this.at + LOOK_AHEAD, this.end));
    return decodeUtf8(bytes) ?? decodeWindows1252(bytes);
  }

  /** Fails on the token at `from`, or else at the position. */
  unexpected(expected: string, from?: Mark): never {
    if (from) this.goTo(from);
    const token = /^[^\s,;()']{1,40}|^./su.exec(this.ahead())?.[0] ?? "";
    throw new Malformed(this.place, `Expected ${expected}, found ${quote(token)}.`);
  }

  private comment(): boolean {
    const start = this.mark;
    this.at++;
    if (this.next() !== STAR) {
      this.goTo(start);
      return false;
    }
    this.at++;
    this.openComment = start;
    do {
      while (this.bytes[this.at] !== STAR) this.pass();
      this.at++;
    } while (this.next() !== SLASH);
    this.at++;
    this.openComment = undefined;
    return true;
  }
}
