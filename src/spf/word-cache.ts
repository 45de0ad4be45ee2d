import { decodeAscii } from "../bytes/decode.js";
import { parseNonFinite } from "../bytes/numbers.js";

const SLOTS = 4096;
/** In groups of four bytes. */
const LONGEST = 32;

/** Finds what an upper-case word stands for from its bytes, four at a time, without making a string of it again. */
export class WordCache<T> {
  /** The offset of the follower of the last word found. */
  end = 0;
  private readonly slots = new Array<{ groups: Int32Array; meaning: T } | undefined>(SLOTS).fill(undefined);
  private readonly groups = new Int32Array(LONGEST);

  /** `meaningOf` is asked only about a word that the byte `follower`, which is below "0", comes straight after. */
  constructor(
    private readonly follower: number,
    private readonly meaningOf: (word: string) => T,
  ) {}

  /** Undefined unless a word starts at `start` and has the follower after it. The bytes must end in four zeros. */
  find(view: DataView, start: number): T | undefined {
    const { groups } = this;
    let count = 0;
    let hash = 0;
    for (let below = 0; below === 0; count++) {
      if (count === LONGEST) return undefined;
      let group = view.getInt32(start + 4 * count, true);
      // The lowest bit set is the top one of the first byte that is below "0". What comes after that byte is masked.
      below = (group - 0x30303030) & ~group & 0x80808080;
      if (below !== 0) {
        group &= below ^ (below - 1);
        this.end = start + 4 * count + ((31 - Math.clz32(below & -below)) >> 3);
      }
      groups[count] = group;
      hash = Math.imul(hash ^ group, 0x9e3779b1);
    }
    const slot = hash >>> 20;
    const known = this.slots[slot];
    if (known?.groups.length === count) {
      let same = 0;
      while (same < count && known.groups[same] === groups[same]) same++;
      if (same === count) return known.meaning;
    }
    return this.learn(new Uint8Array(view.buffer, start, this.end + 1 - start), slot, count);
  }

  private learn(bytes: Uint8Array, slot: number, count: number): T | undefined {
    if (bytes.at(-1) !== this.follower || bytes.some((byte) => byte > 127)) return undefined;
    const word = decodeAscii(bytes, 0, bytes.length - 1);
    if (!/^[A-Z][A-Z\d_]*$/.test(word) || parseNonFinite(word) !== undefined) return undefined;
    const meaning = this.meaningOf(word);
    this.slots[slot] = { groups: this.groups.slice(0, count), meaning };
    return meaning;
  }
}
