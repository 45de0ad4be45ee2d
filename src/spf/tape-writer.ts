import { ascii, type ByteWriter, type Piece } from "../bytes/byte-writer.js";
import { type Cursor, Tag } from "../model/cursor.js";
import type { Keyword, Population } from "../model/population.js";
import * as marks from "./ascii.js";
import type { RecordWriter } from "./record.js";
import { endOfPlainText } from "./string-token.js";

// An imported binding is looked up on each use, where a constant of this module is compiled in.
const { BACKSLASH, CLOSE, COMMA, DOLLAR, HASH, OPEN, POINT, QUOTE } = marks;
const { ASCII, END, ENUM, INTEGER, LIST, REAL, REF, TYPED, UNSET, UTF16 } = Tag;
const RECORD_END = ascii(");\n");
const WIDE_START = ascii("\\X2\\");
const WIDE_END = ascii("\\X0\\");
const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => ascii(byte.toString(16).toUpperCase().padStart(2, "0")));
/** The general code cuts a longer run of escaped characters. */
const LONGEST_ESCAPED = 4096;

/** The fast path of writing: the commonest values go from the tape to bytes, and any other to a `RecordWriter`. */
export class TapeWriter {
  private readonly cursor: Cursor;
  /** `=NAME(` by keyword, and `.NAME.` and `NAME(` by symbol. */
  private readonly heads: Piece[];
  private readonly items: Piece[];
  private readonly typeNames: Piece[];

  constructor(
    private readonly population: Population,
    private readonly out: ByteWriter,
    private readonly general: RecordWriter,
  ) {
    this.cursor = population.tape.cursor();
    this.heads = population.keywords.map(({ name }) => ascii(`=${name}(`));
    this.items = this.cursor.words.map(({ name }) => ascii(`.${name}.`));
    this.typeNames = this.cursor.words.map(({ name }) => ascii(`${name}(`));
  }

  /** One record and its line end. */
  record(row: number, keyword: Keyword): void {
    const { out, population } = this;
    out.byte(HASH);
    out.natural(population.idAt(row));
    out.piece(this.heads[keyword.index] as Piece);
    const { bytes, view, at } = this.cursor.seek(population.addressAt(row));
    this.values(bytes, view, at, false);
    out.piece(RECORD_END);
  }

  /** Writes the values up to the next END, or only one, and gives the offset after the last. */
  private values(bytes: Uint8Array, view: DataView, start: number, onlyOne: boolean): number {
    const { out } = this;
    let at = start;
    for (let tag = bytes[at]; tag !== END; tag = bytes[at]) {
      if (at > start) out.byte(COMMA);
      if (tag === REF || (tag === INTEGER && view.getInt32(at + 1, true) >= 0)) {
        if (tag === REF) out.byte(HASH);
        out.natural(view.getInt32(at + 1, true));
        at += 5;
      } else if (tag === REAL && out.decimal(view.getFloat64(at + 1, true))) {
        if (Number.isInteger(view.getFloat64(at + 1, true))) out.byte(POINT);
        at += 9;
      } else if (tag === UNSET) {
        out.byte(DOLLAR);
        at++;
      } else if (tag === LIST) {
        out.byte(OPEN);
        at = this.values(bytes, view, at + 1, false) + 1;
        out.byte(CLOSE);
      } else at = this.other(bytes, view, at);
      if (onlyOne) break;
    }
    return at;
  }

  private other(bytes: Uint8Array, view: DataView, at: number): number {
    const { cursor, out } = this;
    const tag = bytes[at];
    const next = at + 5;
    const number = tag === ENUM || tag === TYPED || tag === ASCII || tag === UTF16 ? view.getInt32(at + 1, true) : 0;
    if (tag === ENUM) {
      out.piece(this.items[number] as Piece);
      return next;
    }
    if (tag === TYPED) {
      out.piece(this.typeNames[number] as Piece);
      const end = this.values(bytes, view, next, true);
      out.byte(CLOSE);
      return end;
    }
    // The tag after a text is no printable character.
    if (tag === ASCII && endOfPlainText(bytes, next) === next + number) {
      out.byte(QUOTE);
      out.range(bytes, next, next + number);
      out.byte(QUOTE);
      return next + number;
    }
    if (tag === UTF16 && this.wideText(view, next, next + 2 * number)) return next + 2 * number;
    cursor.at = at;
    this.general.value(cursor.value());
    return cursor.at;
  }

  /** False, with nothing written, if the text is long or has a surrogate. */
  private wideText(view: DataView, start: number, end: number): boolean {
    const { out } = this;
    if (end - start > 2 * LONGEST_ESCAPED) return false;
    for (let at = start; at < end; at += 2) if (view.getUint16(at, true) >> 11 === 0xd800 >> 11) return false;
    let escaping = false;
    out.byte(QUOTE);
    for (let at = start; at < end; at += 2) {
      const unit = view.getUint16(at, true);
      if (escaping !== (unit < 32 || unit > 126)) {
        escaping = !escaping;
        out.piece(escaping ? WIDE_START : WIDE_END);
      }
      if (escaping) {
        out.piece(HEX_PAIRS[unit >> 8] as Piece);
        out.piece(HEX_PAIRS[unit & 255] as Piece);
      } else out.byte(unit);
      if (unit === QUOTE || unit === BACKSLASH) out.byte(unit);
    }
    if (escaping) out.piece(WIDE_END);
    out.byte(QUOTE);
    return true;
  }
}
