import { inSharedMemory } from "../bytes/shared.js";
import { Cursor, PAGE_SPAN, type Page, Tag } from "./cursor.js";
import { Binary, Enum, mapRefs, Ref, Typed, type Value } from "./value.js";

const { ASCII, BINARY, END, ENUM, INTEGER, LIST, LONG_INTEGER, REAL, REF, STAR, TYPED, UNSET, UTF16, WIDE_REF } = Tag;
const FIRST_PAGE_BYTES = 4096;

/** Whole records from a tape in another thread, with the names of that tape's symbols. */
export interface TapePiece {
  bytes: Uint8Array;
  words: string[];
  highestRef: number;
}

/** A whole tape, for another thread to read. */
export interface SharedTape {
  pages: Page[];
  words: string[];
}

/**
 * The attribute values of all instances, packed into pages of bytes outside the JavaScript heap.
 * A record is written value by value and then committed, and is decoded again on each `read`.
 */
export class Tape {
  /** The highest id that any reference names. */
  highestRef = 0;
  /** Whether new pages are made in shared memory, which saves `share` from copying them. */
  expectsSharing = false;

  private bytes: Uint8Array;
  private view: DataView;
  private readonly pages: Page[] = [];
  private base = 0;
  private start = 0;
  private at = 0;
  private readonly symbols = new Map<string, number>();
  private readonly words: Enum[] = [];
  private readonly reader: Cursor;

  constructor(firstPage: Uint8Array = new Uint8Array(FIRST_PAGE_BYTES)) {
    this.bytes = firstPage;
    this.view = new DataView(firstPage.buffer);
    this.base = this.addPage(this.bytes, this.view);
    this.reader = this.cursor();
  }

  /** A tape to read from only. */
  static fromShared({ pages, words }: SharedTape): Tape {
    const tape = new Tape();
    tape.pages.length = 0;
    for (const { bytes, view, base } of pages) tape.pages.push({ bytes, view, base });
    for (const word of words) tape.symbol(word);
    return tape;
  }

  /** Moves the pages to memory that other threads can read. */
  share(): SharedTape {
    for (const page of this.pages) {
      const isCurrent = page.bytes === this.bytes;
      page.bytes = inSharedMemory(page.bytes);
      page.view = new DataView(page.bytes.buffer);
      if (isCurrent) ({ bytes: this.bytes, view: this.view } = page);
    }
    return { pages: this.pages, words: this.words.map(({ name }) => name) };
  }

  /** A copy of all records, for another thread to `adopt`. Undefined unless they are all in the given page. */
  pieceIn(page: Uint8Array): TapePiece | undefined {
    if (page !== this.bytes) return undefined;
    const { words, highestRef } = this;
    return { bytes: inSharedMemory(page, this.start), words: words.map(({ name }) => name), highestRef };
  }

  /** Makes a piece a page of this tape, and gives its address. Its references to -1, -2 and so on become `provisional`. */
  adopt({ bytes, words, highestRef }: TapePiece, provisional: readonly number[]): number {
    const symbols = words.map((word) => this.symbol(word));
    const view = new DataView(bytes.buffer);
    const address = this.addPage(bytes, view);
    this.highestRef = Math.max(this.highestRef, highestRef);
    for (let at = 0; at < bytes.length; ) {
      const tag = bytes[at++] as number;
      if (tag === REAL || tag === WIDE_REF) at += 8;
      else if (tag > STAR && tag < LIST) {
        const number = view.getInt32(at, true);
        if (tag === REF) {
          if (number < 0) view.setInt32(at, provisional[-number - 1] ?? 0, true);
        } else if (tag === ENUM || tag === TYPED) view.setInt32(at, symbols[number] as number, true);
        else if (tag !== INTEGER) at += tag === UTF16 ? 2 * number : number;
        at += 4;
      }
    }
    return address;
  }

  /** Whether so many bytes from an address on are all in its page. */
  isOnePage(address: number, length: number): boolean {
    const { bytes, base } = this.pages[(address / PAGE_SPAN) | 0] as Page;
    return address + length <= base + bytes.length;
  }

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
    this.base = this.addPage(this.bytes, this.view);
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
    if (this.start === 0 && this.pages.at(-1)?.bytes === this.bytes) this.pages.length = this.base / PAGE_SPAN;
    const usual = Math.min(this.bytes.length * 4, PAGE_SPAN);
    const size = Math.max(usual, unfinished.length * 2 + length);
    this.bytes = this.expectsSharing ? new Uint8Array(new SharedArrayBuffer(size)) : new Uint8Array(size);
    this.bytes.set(unfinished);
    this.view = new DataView(this.bytes.buffer);
    this.base = this.addPage(this.bytes, this.view);
    this.start = 0;
    this.at = unfinished.length;
  }

  /** Gives its address. */
  private addPage(bytes: Uint8Array, view: DataView): number {
    const { pages } = this;
    const page = { bytes, view, base: pages.length * PAGE_SPAN };
    for (let covered = 0; covered < bytes.length; covered += PAGE_SPAN) pages.push(page);
    return page.base;
  }
}
