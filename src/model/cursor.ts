import { decodeAscii, decodeUtf16 } from "../bytes/decode.js";
import { Binary, DERIVED, type Enum, integerOf, Ref, Typed, type Value } from "./value.js";

/** The byte that starts each value on a tape, and what follows it. A record is its values, and then END. */
export const Tag = {
  UNSET: 0,
  STAR: 1,
  /** A double. */
  REAL: 2,
  /** An int32. */
  INTEGER: 3,
  /** An int32 length, and decimal digits. */
  LONG_INTEGER: 4,
  /** The id as an int32. */
  REF: 5,
  /** The id as a double. */
  WIDE_REF: 6,
  /** An int32 length, and bytes below 128. */
  ASCII: 7,
  /** An int32 length, and UTF-16 code units. */
  UTF16: 8,
  /** The item's symbol as an int32. */
  ENUM: 9,
  /** An int32 length, and the text that SPF has for it. */
  BINARY: 10,
  /** The type's symbol as an int32, and one value. */
  TYPED: 11,
  /** Values, and then END. */
  LIST: 12,
  END: 13,
} as const;

export interface Page {
  bytes: Uint8Array;
  view: DataView;
  /** The address of its first byte. */
  base: number;
}

/** The addresses that one entry in a list of pages covers. A larger page has several entries. */
export const PAGE_SPAN = 4 * 2 ** 20;

/** Walks the records of a tape: tag by tag where no objects are wanted, or value by value. */
export class Cursor {
  /** The page that it is in. A record never spans two. */
  bytes: Uint8Array;
  view: DataView;
  at = 0;

  /** `words` has the enumeration item or type name of each symbol. */
  constructor(
    private readonly pages: readonly Page[],
    readonly words: readonly Enum[],
  ) {
    ({ bytes: this.bytes, view: this.view } = pages[0] as Page);
  }

  seek(address: number): this {
    const page = this.pages[(address / PAGE_SPAN) | 0] as Page;
    this.bytes = page.bytes;
    this.view = page.view;
    this.at = (address - page.base) | 0;
    return this;
  }

  /** The next tag, without taking it. */
  peek(): number {
    return this.bytes[this.at] as number;
  }

  tag(): number {
    return this.bytes[this.at++] as number;
  }

  int(): number {
    const number = this.view.getInt32(this.at, true);
    this.at += 4;
    return number;
  }

  double(): number {
    const number = this.view.getFloat64(this.at, true);
    this.at += 8;
    return number;
  }

  /** Passes one whole value. At the END of a record it stays there, as if unset values followed. */
  skip(): void {
    if (this.peek() === Tag.END) return;
    let depth = 0;
    for (;;) {
      const tag = this.tag();
      this.skipPayload(tag);
      if (tag === Tag.LIST) depth++;
      else if (tag === Tag.END) depth--;
      if (depth === 0 && tag !== Tag.TYPED) return;
    }
  }

  /** Passes what belongs to a tag just taken, but not the values within a list or a typed value. */
  skipPayload(tag: number): void {
    if (tag === Tag.REF || tag === Tag.INTEGER || tag === Tag.ENUM || tag === Tag.TYPED) this.at += 4;
    else if (tag === Tag.REAL || tag === Tag.WIDE_REF) this.at += 8;
    else if (tag > Tag.STAR && tag < Tag.LIST) {
      const length = this.int();
      this.at += tag === Tag.UTF16 ? length * 2 : length;
    }
  }

  /** From the start of a record, visits each reference with the position of the value that it is in. */
  forEachRef(visit: (id: number, position: number) => void): void {
    for (let depth = 0, position = 0; ; ) {
      const tag = this.tag();
      if (tag === Tag.REF) visit(this.int(), position);
      else if (tag === Tag.WIDE_REF) visit(this.double(), position);
      else if (tag === Tag.LIST) depth++;
      else if (tag !== Tag.END) this.skipPayload(tag);
      else if (depth-- === 0) return;
      if (depth === 0 && tag !== Tag.TYPED) position++;
    }
  }

  /** The values up to the next END, which is taken too. */
  values(): Value[] {
    if (this.ends()) return [];
    // Most lists have up to three items. Literals give those an exact size, where `push` would reserve 17 slots.
    const first = this.value();
    if (this.ends()) return [first];
    const second = this.value();
    if (this.ends()) return [first, second];
    const items: Value[] = [first, second, this.value()];
    while (!this.ends()) items.push(this.value());
    return items;
  }

  /** Takes an END, if one is next. */
  ends(): boolean {
    if (this.bytes[this.at] !== Tag.END) return false;
    this.at++;
    return true;
  }

  value(): Value {
    const tag = this.tag();
    if (tag === Tag.UNSET) return null;
    if (tag === Tag.LIST) return this.values();
    if (tag === Tag.STAR) return DERIVED;
    if (tag === Tag.REAL) return this.double();
    if (tag === Tag.WIDE_REF) return new Ref(this.double());
    const number = this.int();
    if (tag === Tag.REF) return new Ref(number);
    if (tag === Tag.INTEGER) return integerOf(number);
    if (tag === Tag.ENUM) return this.words[number] as Enum;
    if (tag === Tag.TYPED) return new Typed((this.words[number] as Enum).name, this.value());
    const start = this.at;
    this.at += tag === Tag.UTF16 ? number * 2 : number;
    if (tag === Tag.UTF16) return decodeUtf16(this.bytes, start, this.at);
    const text = decodeAscii(this.bytes, start, this.at);
    return tag === Tag.ASCII ? text : tag === Tag.BINARY ? new Binary(text) : BigInt(text);
  }
}
