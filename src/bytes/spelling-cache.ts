const SLOTS = 4096;
const LONGEST = 128;

/** Remembers what some short runs of bytes stand for, so that a word that comes again needs no string. */
export class SpellingCache<T> {
  private readonly entries = new Array<{ spelling: Uint8Array; meaning: T } | undefined>(SLOTS).fill(undefined);

  /** `interpret` is asked about bytes that are not remembered. */
  constructor(private readonly interpret: (spelling: Uint8Array) => T) {}

  get(bytes: Uint8Array, start: number, end: number): T {
    const length = end - start;
    if (length > LONGEST) return this.interpret(bytes.subarray(start, end));
    let hash = length;
    for (let at = end - 1; at >= start; at -= 2) hash = (Math.imul(hash, 31) + (bytes[at] as number)) | 0;
    const slot = (hash ^ (hash >>> 12)) & (SLOTS - 1);
    const entry = this.entries[slot];
    if (entry !== undefined && entry.spelling.length === length) {
      const { spelling } = entry;
      let same = 0;
      while (same < length && spelling[same] === bytes[start + same]) same++;
      if (same === length) return entry.meaning;
    }
    const spelling = Uint8Array.from(bytes.subarray(start, end));
    const meaning = this.interpret(spelling);
    this.entries[slot] = { spelling, meaning };
    return meaning;
  }
}
