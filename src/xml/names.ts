import { decodeUtf8 } from "../bytes/decode.js";
import { quote } from "../diagnostics/wording.js";
import { QUALIFIED_NAME } from "./characters.js";
import type { Window } from "./window.js";

/** An element's or attribute's name. One document has one object for each spelling. */
export interface XmlName {
  /** Counts from 0, so that facts about a name can be kept in an array. */
  readonly index: number;
  readonly qualified: string;
  readonly prefix: string;
  readonly local: string;
  /** `qualified` in UTF-8. */
  readonly bytes: Uint8Array;
}

const SLOTS = 4096;
const MAX_LENGTH = 50_000;

/** By byte: 1 if it may be part of a name. Which characters past ASCII may is settled once for each name. */
export const IN_NAME = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x80 || /[\w:.-]/.test(String.fromCharCode(byte)) ? 1 : 0,
);

/** A name, with what came after it last time. Documents repeat themselves, and to confirm a guess is cheap. */
export class ScannedName implements XmlName {
  readonly prefix: string;
  readonly local: string;
  readonly length: number;
  readonly ascii: boolean;
  /** Whether it is `xmlns` or has that prefix. */
  readonly declares: boolean;
  /** The number of the last tag that had it as an attribute. */
  lastTag = 0;
  /** The `Namespaces.version` in which its prefix was last found declared. */
  declaredIn = -1;
  /** The names of the elements that last came after its start tag and its end tag, and of its last attributes. */
  afterStart: ScannedName = this;
  afterEnd: ScannedName = this;
  readonly attributes: ScannedName[] = [];
  /** Its bytes in fours. The last four overlap the others, and a shorter name is padded with zeros. */
  private readonly words: number[] = [];
  private readonly lastWord: number;

  constructor(
    readonly index: number,
    readonly qualified: string,
    readonly bytes: Uint8Array,
  ) {
    const colon = qualified.indexOf(":");
    const { length } = bytes;
    this.prefix = qualified.slice(0, Math.max(colon, 0));
    this.local = qualified.slice(colon + 1);
    this.length = length;
    this.ascii = length === qualified.length;
    this.declares = qualified === "xmlns" || this.prefix === "xmlns";
    const word = (at: number) => bytes.subarray(at, at + 4).reduceRight((sum, byte) => (sum << 8) | byte, 0);
    for (let at = 0; at + 4 < length; at += 4) this.words.push(word(at));
    this.lastWord = word(Math.max(length - 4, 0));
  }

  /** Whether its bytes stand at an offset, with more after them. */
  standsAt({ view, end }: Window, at: number): boolean {
    const { length, words } = this;
    if (at + length >= end) return false;
    if (length < 4) return (view.getInt32(at, true) & ((1 << (8 * length)) - 1)) === this.lastWord;
    if (view.getInt32(at + length - 4, true) !== this.lastWord) return false;
    for (let i = 0; i < words.length; i++) if (view.getInt32(at + 4 * i, true) !== words[i]) return false;
    return true;
  }
}

/** Finds the object for a name without making a string of it each time. */
export class NameTable {
  private readonly recent = new Array<ScannedName | undefined>(SLOTS).fill(undefined);
  private readonly all = new Map<string, ScannedName>();

  constructor(private readonly window: Window) {}

  /** The name that starts at an offset. Undefined if the bytes so far end within it. Fails if it is not legal. */
  at(start: number): ScannedName | undefined {
    const { window } = this;
    const { bytes } = window;
    let end = start;
    let hash = 0;
    for (let byte = bytes[end] as number; IN_NAME[byte] === 1; byte = bytes[++end] as number)
      hash = (Math.imul(hash, 31) + byte) | 0;
    if (end === window.end) return undefined;
    const slot = (hash ^ (hash >>> 12)) & (SLOTS - 1);
    const recent = this.recent[slot];
    if (recent !== undefined && recent.length === end - start && recent.standsAt(window, start)) return recent;
    const name = this.spelt(start, end);
    this.recent[slot] = name;
    return name;
  }

  private spelt(start: number, end: number): ScannedName {
    const { window, all } = this;
    const qualified = window.text(start, end);
    // U+FFFD is legal in a name, and is also what faulty bytes decode to.
    if (qualified.includes("\ufffd") && !decodeUtf8(window.bytes.subarray(start, end))) window.pass(end);
    let name = all.get(qualified);
    if (name) return name;
    if (qualified.length > MAX_LENGTH || !QUALIFIED_NAME.test(qualified)) {
      const found = /^.[^\s=/>]*/s.exec(window.text(start, start + 80))?.[0] ?? "";
      window.malformed(start, `expected a name, found ${quote(found)}`);
    }
    name = new ScannedName(all.size, qualified, window.bytes.slice(start, end));
    all.set(qualified, name);
    return name;
  }
}
