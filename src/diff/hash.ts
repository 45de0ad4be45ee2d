const TWO_TO_32 = 2 ** 32;
const bits = new DataView(new ArrayBuffer(8));

/** Hashes are whole numbers from 1 to this, so two of them add up exactly and 0 can stand for none. */
const RANGE = 2 ** 52;

/** Hashes a sequence of pieces. A hash only ever proposes a pair; it proves nothing. */
export class Hasher {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  /** For a 32-bit integer. */
  word(word: number): this {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    this.low = low ^ (low >>> 15);
    const high = Math.imul(this.high + this.low, 0x85ebca6b);
    this.high = high ^ (high >>> 13);
    this.low = (this.low + this.high) | 0;
    return this;
  }

  number(number: number): this {
    // Adding 0 turns -0 into 0.
    bits.setFloat64(0, number + 0);
    return this.word(bits.getInt32(0)).word(bits.getInt32(4));
  }

  text(text: string): this {
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
    return this.word(~text.length);
  }

  /** Gives the hash, and starts afresh. */
  finish(): number {
    this.word(0).word(0);
    const hash = (this.high >>> 12) * TWO_TO_32 + (this.low >>> 0) + 1;
    this.low = 0x243f6a88;
    this.high = 0x13198a2e;
    return hash;
  }
}

const shared = new Hasher();

export function hashPair(first: number, second: number): number {
  return shared.number(first).number(second).finish();
}

export function hashText(text: string): number {
  return shared.text(text).finish();
}

/** Combines hashes whose order does not count. */
export function addHashes(sum: number, hash: number): number {
  return sum + hash > RANGE ? sum + hash - RANGE : sum + hash;
}
