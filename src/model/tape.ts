import { decodeAscii, decodeUtf16 } from "../bytes/decode.js";
import { Binary, DERIVED, Enum, integerOf, mapRefs, Ref, Typed, type Value } from "./value.js";

const FIRST_PAGE_BYTES = 4096;
const PAGE_BYTES = 4 * 2 ** 20;
/** An address is `page × PAGE_SPAN + offset`. */
const PAGE_SPAN = 2 ** 32;

// Each value starts with one of these bytes.
const UNSET = 0;
const STAR = 1;
const REAL = 2;
const INTEGER = 3;
const LONG_INTEGER = 4;
const REF = 5;
const WIDE_REF = 6;
const ASCII = 7;
const UTF16 = 8;
const ENUM = 9;
const BINARY = 10;
const TYPED = 11;
const LIST = 12;
const END = 13;

/**
 * The attribute values of all instances, packed into pages of bytes outside the JavaScript heap.
 * A record is written value by value and then committed, and is decoded again on each `read`.
 */
export class Tape {
  /** The highest id that any reference names. */
  highestRef = 0;

  private bytes = new Uint8Array(FIRST_PAGE_BYTES);
  private view = new DataView(this.bytes.buffer);
  private readonly pages = [{ bytes: this.bytes, view: this.view }];
  private start = 0;
  private at = 0;
  private readAt = 0;
  private readonly symbols = new Map<string, number>();
  private readonly words: Enum[] = [];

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
    if (!/[^\0-\x7f]/.test(text)) {
      this.tagged(ASCII, text);
      return;
    }
    this.narrow(UTF16, text.length);
    this.reserve(text.length * 2);
    for (let i = 0; i < text.length; i++, this.at += 2) this.view.setUint16(this.at, text.charCodeAt(i), true);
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
    const address = (this.pages.length - 1) * PAGE_SPAN + this.start;
    this.start = this.at;
    return address;
  }

  /** Forgets what was written since the last commit. */
  rollBack(): void {
    this.at = this.start;
  }

  /** Writes and commits a whole record. */
  write(values: readonly Value[]): number {
    for (const value of values) this.value(value);
    return this.commit();
  }

  read(address: number): Value[] {
    const index = Math.floor(address / PAGE_SPAN);
    const { bytes, view } = this.pages[index] as { bytes: Uint8Array; view: DataView };
    this.readAt = address - index * PAGE_SPAN;
    return this.readList(bytes, view);
  }

  /** Replaces each negative id in a record by its final one, and gives the record's address, which may be new. */
  settle(address: number, finalIds: Float64Array): number {
    let changed = false;
    const settled = mapRefs(this.read(address), (ref) => {
      changed ||= ref.id < 0;
      return ref.id < 0 ? new Ref(finalIds[-ref.id - 1] as number) : ref;
    });
    return changed ? this.write(settled as Value[]) : address;
  }

  private value(value: Value): void {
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

  private readList(bytes: Uint8Array, view: DataView): Value[] {
    if (bytes[this.readAt] === END) {
      this.readAt++;
      return [];
    }
    // Most lists have up to three items. Literals give those an exact size, where `push` would reserve 17 slots.
    const first = this.readValue(bytes, view);
    if (bytes[this.readAt++] === END) return [first];
    this.readAt--;
    const second = this.readValue(bytes, view);
    if (bytes[this.readAt++] === END) return [first, second];
    this.readAt--;
    const items: Value[] = [first, second, this.readValue(bytes, view)];
    while (bytes[this.readAt] !== END) items.push(this.readValue(bytes, view));
    this.readAt++;
    return items;
  }

  private readValue(bytes: Uint8Array, view: DataView): Value {
    const tag = bytes[this.readAt++];
    if (tag === UNSET) return null;
    if (tag === LIST) return this.readList(bytes, view);
    if (tag === STAR) return DERIVED;
    if (tag === REAL || tag === WIDE_REF) {
      const number = view.getFloat64(this.readAt, true);
      this.readAt += 8;
      return tag === REAL ? number : new Ref(number);
    }
    const number = view.getInt32(this.readAt, true);
    this.readAt += 4;
    if (tag === REF) return new Ref(number);
    if (tag === INTEGER) return integerOf(number);
    if (tag === ENUM) return this.words[number] as Enum;
    if (tag === TYPED) return new Typed((this.words[number] as Enum).name, this.readValue(bytes, view));
    const start = this.readAt;
    this.readAt += tag === UTF16 ? number * 2 : number;
    if (tag === UTF16) return decodeUtf16(bytes, start, this.readAt);
    const text = decodeAscii(bytes, start, this.readAt);
    return tag === ASCII ? text : tag === BINARY ? new Binary(text) : BigInt(text);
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
    if (this.start === 0) this.pages.pop();
    const usual = Math.min(this.bytes.length * 4, PAGE_BYTES);
    this.bytes = new Uint8Array(Math.max(usual, unfinished.length * 2 + length));
    this.bytes.set(unfinished);
    this.view = new DataView(this.bytes.buffer);
    this.pages.push({ bytes: this.bytes, view: this.view });
    this.start = 0;
    this.at = unfinished.length;
  }
}
