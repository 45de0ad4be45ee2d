import { Cursor, PAGE_SPAN, type Page, Tag } from "./cursor.js";
import { Binary, Enum, mapRefs, Ref, Typed, type Value } from "./value.js";

const { ASCII, BINARY, END, ENUM, INTEGER, LIST, LONG_INTEGER, REAL, REF, STAR, TYPED, UNSET, UTF16, WIDE_REF } = Tag;
const FIRST_PAGE_BYTES = 4096;

/**
 * The attribute values of all instances, packed into pages of bytes outside the JavaScript heap.
 * A record is written value by value and then committed, and is decoded again on each `read`.
 */
export class Tape {
  /** The highest id that any reference names. */
  highestRef = 0;

  private bytes = new Uint8Array(FIRST_PAGE_BYTES);
  private view = new DataView(this.bytes.buffer);
  private readonly pages: Page[] = [{ bytes: this.bytes, view: this.view, base: 0 }];
  private base = 0;
  private start = 0;
  private at = 0;
  private readonly symbols = new Map<string, number>();
  private readonly words: Enum[] = [];
  private readonly reader = this.cursor();

  /** The number that stands for an enumeration item or a type's name. */
  symbol(name: string): number {
    let symbol = this.symbols.get(name);
    if (symbol === undefined) {
      symbol = this.words.push(new Enum(name)) - 1;
      this.symbols.set(name, symbol);
    }
    return symbol;
  }

  unset(): void {
    this.tag(UNSET);
  }

  derived(): void {
    this.tag(STAR);
  }

  real(value: number): void {
    this.wide(REAL, value);
  }

  integer(value: number | bigint): void {
    const number = Number(value);
    if ((number | 0) === number) this.narrow(INTEGER, number);
    else this.tagged(LONG_INTEGER, BigInt(value).toString());
  }

  ref(id: number): void {
    if (id > this.highestRef) this.highestRef = id;
    if ((id | 0) === id) this.narrow(REF, id);
    else this.wide(WIDE_REF, id);
  }

  asciiBytes(source: Uint8Array, start: number, end: number): void {
    this.narrow(ASCII, end - start);
    this.reserve(end - start);
    const { bytes } = this;
    for (let i = start; i < end; i++) bytes[this.at++] = source[i] as number;
  }

  text(text: string): void {
    const { length } = text;
    this.reserve(5 + length * 2);
    const { bytes, view } = this;
    const start = this.at + 5;
    let ascii = 0;
    for (; ascii < length; ascii++) {
      const code = text.charCodeAt(ascii);
      if (code > 0x7f) break;
      bytes[start + ascii] = code;
    }
    if (ascii < length) for (let i = 0; i < length; i++) view.setUint16(start + i * 2, text.charCodeAt(i), true);
    this.narrow(ascii < length ? UTF16 : ASCII, length);
    this.at = start + (ascii < length ? length * 2 : length);
  }

  binary(text: string): void {
    this.tagged(BINARY, text);
  }

  enumeration(symbol: number): void {
    this.narrow(ENUM, symbol);
  }

  /** The next value written is the typed value's content. */
  typed(symbol: number): void {
    this.narrow(TYPED, symbol);
  }

  beginList(): void {
    this.tag(LIST);
  }

  endList(): void {
    this.tag(END);
  }

  /** Ends the record, and gives its address. */
  commit(): number {
    this.tag(END);
    const address = this.base + this.start;
    this.start = this.at;
    return address;
  }

  /** Forgets what was written since the last commit. */
  rollBack(): void {
    this.at = this.start;
  }

  /** Forgets all records. */
  clear(): void {
    this.pages.length = 0;
    this.addPage();
    this.start = 0;
    this.at = 0;
  }

  /** Writes and commits a whole record. */
  write(values: readonly Value[]): number {
    for (const value of values) this.value(value);
    return this.commit();
  }

  read(address: number): Value[] {
    return this.reader.seek(address).values();
  }

  /** The value at one position of a record; undefined if the record is shorter. */
  readOne(address: number, position: number): Value | undefined {
    const reader = this.reader.seek(address);
    for (let i = 0; i < position; i++) reader.skip();
    return reader.ends() ? undefined : reader.value();
  }

  cursor(): Cursor {
    return new Cursor(this.pages, this.words);
  }

  /** Replaces each negative id in a record by its final one, and gives the record's address, which may be new. */
  settle(address: number, finalIds: Float64Array): number {
    const reader = this.reader.seek(address);
    const final = (id: number) => (id < 0 ? (finalIds[-id - 1] as number) : id);
    let fits = true;
    reader.forEachRef((id) => {
      if (id >= 0) return;
      if (final(id) <= 0x7fffffff) reader.view.setInt32(reader.at - 4, final(id), true);
      else fits = false;
    });
    return fits ? address : this.write(mapRefs(this.read(address), ({ id }) => new Ref(final(id))) as Value[]);
  }

  value(value: Value): void {
    if (value === null) this.unset();
    else if (typeof value === "number") this.real(value);
    else if (value instanceof Ref) this.ref(value.id);
    else if (typeof value === "string") this.text(value);
    else if (Array.isArray(value)) {
      this.beginList();
      for (const item of value) this.value(item);
      this.endList();
    } else if (value instanceof Enum) this.enumeration(this.symbol(value.name));
    else if (typeof value === "bigint") this.integer(value);
    else if (value instanceof Typed) {
      this.typed(this.symbol(value.type));
      this.value(value.value);
    } else if (value instanceof Binary) this.binary(value.text);
    else this.derived();
  }

  private tag(tag: number): void {
    this.reserve(1);
    this.bytes[this.at++] = tag;
  }

  private narrow(tag: number, value: number): void {
    this.reserve(5);
    this.bytes[this.at] = tag;
    this.view.setInt32(this.at + 1, value, true);
    this.at += 5;
  }

  private wide(tag: number, value: number): void {
    this.reserve(9);
    this.bytes[this.at] = tag;
    this.view.setFloat64(this.at + 1, value, true);
    this.at += 9;
  }

  private tagged(tag: number, ascii: string): void {
    this.narrow(tag, ascii.length);
    this.reserve(ascii.length);
    for (let i = 0; i < ascii.length; i++) this.bytes[this.at++] = ascii.charCodeAt(i);
  }

  private reserve(length: number): void {
    if (this.at + length > this.bytes.length) this.turnPage(length);
  }

  /** A record never spans pages, so the unfinished one moves to the new page. */
  private turnPage(length: number): void {
    const unfinished = this.bytes.subarray(this.start, this.at);
    if (this.start === 0) this.pages.length = this.base / PAGE_SPAN;
    const usual = Math.min(this.bytes.length * 4, PAGE_SPAN);
    this.bytes = new Uint8Array(Math.max(usual, unfinished.length * 2 + length));
    this.bytes.set(unfinished);
    this.view = new DataView(this.bytes.buffer);
    this.addPage();
    this.start = 0;
    this.at = unfinished.length;
  }

  private addPage(): void {
    const { bytes, view, pages } = this;
    this.base = pages.length * PAGE_SPAN;
    const page = { bytes, view, base: this.base };
    for (let covered = 0; covered < bytes.length; covered += PAGE_SPAN) pages.push(page);
  }
}
