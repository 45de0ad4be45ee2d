import type { Limits } from "../diagnostics/limits.js";
import type { Keyword } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";
import type { Tape } from "../model/tape.js";
import * as ascii from "./ascii.js";
import type { TextEncoding } from "./parameters.js";
import { plainNumber, plainReference } from "./plain-numbers.js";
import { PlainStrings } from "./plain-strings.js";
import type { Scanner } from "./scanner.js";
import { endOfPlainText } from "./string-token.js";
import { WordCache } from "./word-cache.js";

// An imported binding is looked up on each use, where a constant of this module is compiled in.
const { CLOSE, COMMA, CR, DOLLAR, EQUALS, HASH, LF, MINUS, OPEN, POINT, QUOTE, SEMICOLON, SPACE, STAR, TAB } = ascii;
const ZERO = 0x30;
const NINE = 0x39;
/** In place of an offset: the text there is for the general code. */
const UNUSUAL = -1;

/**
 * The fast path of reading: instances that follow ISO 10303-21 to the letter, and so need no finding.
 * It stops before any other statement, leaving no trace of it.
 */
export class PlainRecords {
  private readonly tape: Tape;
  private readonly maxDepth: number;
  private readonly keywords: WordCache<{ name: string; keyword?: Keyword }>;
  private readonly typeNames: WordCache<number>;
  private readonly items: WordCache<number>;
  private readonly strings: PlainStrings;
  // The position so far, which the scanner gets only after a whole record.
  private line = 0;
  private lineStart = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly sourceMap: SourceMap,
    private readonly limits: Limits,
    encoding: TextEncoding,
  ) {
    const { tape } = sourceMap.population;
    this.tape = tape;
    this.strings = new PlainStrings(encoding.escapes === undefined);
    this.maxDepth = Math.min(limits.spfDepth, 30);
    this.keywords = new WordCache(OPEN, (name) => ({ name, keyword: undefined }));
    this.typeNames = new WordCache(OPEN, (name) => tape.symbol(name));
    this.items = new WordCache(POINT, (name) => tape.symbol(name));
  }

  /** Reads records for as long as they are plain, and start before the offset `limit`. */
  read(limit: number): void {
    const { scanner, sourceMap, tape, keywords } = this;
    const { population } = sourceMap;
    const { bytes, view } = scanner;
    this.line = scanner.line;
    this.lineStart = scanner.lineStart;
    while (scanner.at < limit) {
      const start = this.afterBlanks(bytes, scanner.at);
      const { line, lineStart } = this;
      if (bytes[start] !== HASH) break;
      let at = start + 1;
      let id = 0;
      for (let byte = bytes[at] as number; byte >= ZERO && byte <= NINE; byte = bytes[++at] as number)
        id = id * 10 + (byte - ZERO);
      at = this.afterBlanks(bytes, at);
      if (id === 0 || id > Number.MAX_SAFE_INTEGER || bytes[at] !== EQUALS) break;
      const word = keywords.find(view, this.afterBlanks(bytes, at + 1));
      if (!word) break;
      at = this.parameters(bytes, view, keywords.end + 1);
      if (at !== UNUSUAL) at = this.afterBlanks(bytes, at);
      if (at === UNUSUAL || bytes[at] !== SEMICOLON) break;
      if (at - scanner.at >= this.limits.valueBytes || population.rowOf(id) >= 0) break;
      word.keyword ??= population.keyword(word.name);
      sourceMap.set(population.append(id, word.keyword, tape.commit()), line, start - lineStart + 1);
      scanner.at = at + 1;
      scanner.line = this.line;
      scanner.lineStart = this.lineStart;
    }
    tape.rollBack();
  }

  /** From after the record's opening bracket to after its closing one. */
  private parameters(bytes: Uint8Array, view: DataView, start: number): number {
    const { tape } = this;
    let at = start;
    let depth = 0;
    /** A bit for each open bracket, the innermost lowest: whether it is that of a typed value. */
    let typed = 0;
    for (;;) {
      let byte = bytes[at] as number;
      if (byte === HASH) at = plainReference(bytes, at + 1, tape);
      else if ((byte >= ZERO && byte <= NINE) || byte === MINUS) at = plainNumber(bytes, at, tape);
      else if (byte === DOLLAR) {
        tape.unset();
        at++;
      } else if (byte === OPEN) {
        if (++depth > this.maxDepth) return UNUSUAL;
        typed <<= 1;
        tape.beginList();
        if (bytes[++at] !== CLOSE) continue;
      } else if (byte === QUOTE) at = this.string(bytes, at + 1);
      else if (byte === POINT) {
        const symbol = this.items.find(view, at + 1);
        if (symbol === undefined) return UNUSUAL;
        tape.enumeration(symbol);
        at = this.items.end + 1;
      } else if (byte === STAR) {
        tape.derived();
        at++;
      } else if (byte === SPACE || byte === LF || byte === CR) {
        at = this.afterBlanks(bytes, at);
        continue;
      } else {
        const symbol = this.typeNames.find(view, at);
        if (symbol === undefined || ++depth > this.maxDepth) return UNUSUAL;
        typed = (typed << 1) | 1;
        tape.typed(symbol);
        at = this.typeNames.end + 1;
        continue;
      }
      if (at === UNUSUAL) return UNUSUAL;
      for (byte = bytes[at++] as number; byte !== COMMA; byte = bytes[at++] as number) {
        if (byte === CLOSE) {
          if (depth-- === 0) return at;
          if ((typed & 1) === 0) tape.endList();
          typed >>= 1;
        } else if (byte === SPACE || byte === LF || byte === CR) at = this.afterBlanks(bytes, at - 1);
        else return UNUSUAL;
      }
      if ((typed & 1) === 1) return UNUSUAL;
    }
  }

  private string(bytes: Uint8Array, start: number): number {
    const at = endOfPlainText(bytes, start);
    if (bytes[at] === QUOTE && bytes[at + 1] !== QUOTE) {
      this.tape.asciiBytes(bytes, start, at);
      return at + 1;
    }
    const text = this.strings.decode(bytes, start);
    if (text === undefined) return UNUSUAL;
    this.tape.text(text);
    return this.strings.end;
  }

  private afterBlanks(bytes: Uint8Array, start: number): number {
    for (let at = start; ; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) {
        this.line++;
        this.lineStart = at + 1;
      } else if (byte !== SPACE && byte !== CR && byte !== TAB) return at;
    }
  }
}
