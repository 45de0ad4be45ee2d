import type { Place } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { forbiddenCharacter, unescapeXml } from "./characters.js";

/** In place of an offset: the bytes so far end within the token. */
export const INCOMPLETE = -1;

const USUAL_CAPACITY = 128 * 1024;
/** Room after the last byte, for the zero and for reading four bytes at once. */
const SPARE = 8;
const lenient = new TextDecoder("utf-8", { ignoreBOM: true });

/** The part of a UTF-8 document that has arrived and is not yet tokenized, and the line that it is on. */
export class Window {
  /** A zero follows the last byte. No token can hold one, so it ends every scan without a test for the end. */
  bytes = new Uint8Array(USUAL_CAPACITY);
  view = new DataView(this.bytes.buffer);
  end = 0;
  /** The offset in the whole document of `bytes[0]`. */
  base = 0;
  /** Where the token at hand starts. Lines are counted up to there. */
  token = 0;
  line = 1;
  /** An offset less this is its column. Columns count UTF-16 code units, so each longer character moves it on. */
  beforeLine = -1;

  append(chunk: Uint8Array): void {
    const length = this.end + chunk.length;
    if (length + SPARE > this.bytes.length) this.resize(2 * length);
    this.bytes.set(chunk, this.end);
    this.bytes[length] = 0;
    this.end = length;
  }

  /** Lets go of all before the token at hand. */
  shift(): void {
    const { token } = this;
    this.bytes.copyWithin(0, token, this.end + 1);
    this.end -= token;
    this.base += token;
    this.beforeLine -= token;
    this.token = 0;
    if (this.bytes.length > 64 * USUAL_CAPACITY && this.end < USUAL_CAPACITY / 2) this.resize(USUAL_CAPACITY);
  }

  /** Moves `token` on over bytes that may not be printable ASCII. Fails at any that XML does not allow. */
  pass(to: number): void {
    const { bytes } = this;
    let at = this.token;
    while (at < to) {
      const byte = bytes[at] as number;
      if (byte >= 0x80) at += this.passWide(at);
      else if (byte >= 0x20 || byte === 0x09) at++;
      else if (byte !== 0x0a && byte !== 0x0d) this.forbid(at, byte);
      else if (bytes[++at] !== 0x0a || byte === 0x0a) {
        this.line++;
        this.beforeLine = at - 1;
      }
    }
    this.token = at;
  }

  /** For an offset at or after `token`, which moves there. */
  placeAt(at: number): Place {
    this.pass(at);
    return this.place(at);
  }

  /** If the character there is one that XML does not allow, that is the fault to name. */
  malformed(at: number, problem: string): never {
    const place = this.placeAt(at);
    this.pass(Math.min(at + 1, this.end));
    fail("xml-malformed", place, problem);
  }

  /** Fails at the first faulty reference in a value or text. */
  checkReferences(start: number, end: number): void {
    const text = this.text(start, end);
    unescapeXml(text, (problem, offset) => {
      let at = start - 1;
      for (const _ of text.slice(0, offset + 1).matchAll(/&/g)) at = this.bytes.indexOf(0x26, at + 1);
      this.malformed(at, problem);
    });
  }

  skipBlanks(from: number): number {
    const { bytes } = this;
    for (let at = from; ; at++) {
      const byte = bytes[at];
      if (byte !== 0x20 && byte !== 0x0a && byte !== 0x09 && byte !== 0x0d) return at;
    }
  }

  /** Whether an ASCII word stands at an offset. */
  has(word: string, at: number): boolean {
    for (let i = 0; i < word.length; i++) if (this.bytes[at + i] !== word.charCodeAt(i)) return false;
    return true;
  }

  /** The offset of the next occurrence of an ASCII word, or `INCOMPLETE`. */
  find(word: string, from: number): number {
    const arrived = this.bytes.subarray(0, this.end);
    let at = arrived.indexOf(word.charCodeAt(0), from);
    while (at >= 0 && !this.has(word, at)) at = arrived.indexOf(word.charCodeAt(0), at + 1);
    return at;
  }

  text(start: number, end: number): string {
    return lenient.decode(this.bytes.subarray(start, Math.min(end, this.end)));
  }

  private place(at: number): Place {
    return { line: this.line, column: at - this.beforeLine };
  }

  /** Gives the length of a character that is not ASCII. */
  private passWide(at: number): number {
    const { bytes } = this;
    const lead = bytes[at] as number;
    const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let code = lead < 0xc0 || lead > 0xf4 ? -1 : lead & (0xff >> (length + 1));
    for (let i = 1; i < length && code >= 0; i++) {
      const next = bytes[at + i] as number;
      code = (next & 0xc0) === 0x80 ? (code << 6) | (next & 0x3f) : -1;
    }
    const least = length === 2 ? 0x80 : length === 3 ? 0x800 : 0x10000;
    if (code < least || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
      fail("invalid-encoding", this.place(at), "UTF-8", true);
    if (code === 0xfffe || code === 0xffff) this.forbid(at, code);
    this.beforeLine += length === 2 ? 1 : 2;
    return length;
  }

  private forbid(at: number, code: number): never {
    fail("xml-malformed", this.place(at), `it has ${forbiddenCharacter(code)}`);
  }

  private resize(capacity: number): void {
    const bytes = new Uint8Array(capacity);
    bytes.set(this.bytes.subarray(0, this.end));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
