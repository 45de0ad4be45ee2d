import { decodeAscii } from "../bytes/decode.js";

const SLOTS = 4096;
const wordBytes = Uint8Array.from({ length: 256 }, (_, byte) => (/[A-Z\d_]/.test(String.fromCharCode(byte)) ? 1 : 0));

/** Finds what an upper-case word stands for from its bytes, without making a string of a word met before. */
export class WordCache<T> {
  /** The offset after the last word looked up. */
  end = 0;
  private readonly slots = new Array<{ word: Uint8Array; meaning: T } | undefined>(SLOTS).fill(undefined);

  /** `meaningOf` is asked only about a word that `follower` comes straight after. */
  constructor(
    private readonly follower: number,
    private readonly meaningOf: (word: string) => T,
  ) {}

  /** Undefined unless a word starts at `start`, and has the follower after it. */
  find(bytes: Uint8Array, start: number): T | undefined {
    let at = start;
    let hash = 0;
    for (let byte = bytes[at] as number; wordBytes[byte] === 1; byte = bytes[++at] as number)
      hash = (Math.imul(hash, 31) + byte) | 0;
    if (bytes[at] !== this.follower) return undefined;
    this.end = at;
    const slot = hash & (SLOTS - 1);
    const known = this.slots[slot];
    if (known?.word.length === at - start) {
      const { word } = known;
      let same = 0;
      while (same < word.length && word[same] === bytes[start + same]) same++;
      if (same === word.length) return known.meaning;
    }
    const word = decodeAscii(bytes, start, at);
    if (!/^(?!(?:INF|INFINITY|[QS]?NAN[QS]?)0*$)[A-Z]/.test(word)) return undefined;
    const meaning = this.meaningOf(word);
    this.slots[slot] = { word: bytes.slice(start, at), meaning };
    return meaning;
  }
}
