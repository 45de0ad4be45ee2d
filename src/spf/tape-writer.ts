import { type ByteWriter, utf8 } from "../bytes/byte-writer.js";
import { type Cursor, Tag } from "../model/cursor.js";
import type { Keyword, Population } from "../model/population.js";
import type { Enum } from "../model/value.js";
import * as ascii from "./ascii.js";
import type { RecordWriter } from "./record.js";
import { endOfPlainText } from "./string-token.js";

// An imported binding is looked up on each use, where a constant of this module is compiled in.
const { CLOSE, COMMA, DOLLAR, HASH, LF, OPEN, POINT, QUOTE, SEMICOLON } = ascii;
const { ASCII, END, ENUM, INTEGER, LIST, REAL, REF, TYPED, UNSET } = Tag;

/** The fast path of writing: the commonest values go from the tape to bytes, and any other to a `RecordWriter`. */
export class TapeWriter {
  private readonly cursor: Cursor;
  /** `=NAME(` by keyword, and `.NAME.` and `NAME(` by symbol. */
  private readonly heads: Uint8Array[];
  private readonly items: Uint8Array[] = [];
  private readonly typeNames: Uint8Array[] = [];

  constructor(
    private readonly population: Population,
    private readonly out: ByteWriter,
    private readonly general: RecordWriter,
  ) {
    this.cursor = population.tape.cursor();
    this.heads = population.keywords.map(({ name }) => utf8(`=${name}(`));
  }

  /** One record and its line end. */
  record(row: number, keyword: Keyword): void {
    const { out, population } = this;
    out.byte(HASH);
    out.natural(population.idAt(row));
    this.copy(this.heads[keyword.index] as Uint8Array);
    this.cursor.seek(population.addressAt(row));
    this.values();
    out.byte(SEMICOLON);
    out.byte(LF);
  }

  /** Up to and with the closing bracket. */
  private values(): void {
    const { cursor, out } = this;
    for (let first = true; cursor.peek() !== END; first = false) {
      if (!first) out.byte(COMMA);
      this.value();
    }
    cursor.at++;
    out.byte(CLOSE);
  }

  private value(): void {
    const { cursor } = this;
    const { at } = cursor;
    if (this.plainValue(cursor.tag())) return;
    cursor.at = at;
    this.general.value(cursor.value());
  }

  /** False if it has written nothing. */
  private plainValue(tag: number): boolean {
    const { cursor, out } = this;
    if (tag === REF) {
      out.byte(HASH);
      out.natural(cursor.int());
    } else if (tag === REAL) {
      const real = cursor.double();
      if (!out.decimal(real)) return false;
      if (Number.isInteger(real)) out.byte(POINT);
    } else if (tag === UNSET) out.byte(DOLLAR);
    else if (tag === LIST) {
      out.byte(OPEN);
      this.values();
    } else if (tag === INTEGER) {
      const integer = cursor.int();
      if (integer < 0) return false;
      out.natural(integer);
    } else if (tag === ASCII) {
      const length = cursor.int();
      const { bytes, at } = cursor;
      // The tag after the text is no printable character.
      if (endOfPlainText(bytes, at) !== at + length) return false;
      out.byte(QUOTE);
      out.range(bytes, at, at + length);
      out.byte(QUOTE);
      cursor.at += length;
    } else if (tag === ENUM) {
      const symbol = cursor.int();
      this.items[symbol] ??= utf8(`.${(cursor.words[symbol] as Enum).name}.`);
      this.copy(this.items[symbol]);
    } else if (tag === TYPED) {
      const symbol = cursor.int();
      this.typeNames[symbol] ??= utf8(`${(cursor.words[symbol] as Enum).name}(`);
      this.copy(this.typeNames[symbol]);
      this.value();
      out.byte(CLOSE);
    } else return false;
    return true;
  }

  private copy(bytes: Uint8Array): void {
    this.out.range(bytes, 0, bytes.length);
  }
}
