import { grown } from "./column.js";
import { inSharedMemory } from "./shared.js";

/** How far below the first id the array of an index that `follows` it begins. */
const ROOM_BELOW = 4096;

/** Finds the number stored for an id. Usual ids index an array directly; far-apart ones go to a hash table. */
export class IdIndex {
  private count = 0;
  // Both hold `value + 1`, so that 0 means none.
  private dense = new Int32Array(16);
  private sparseValues = new Int32Array(16);
  private sparseIds = new Float64Array(16);
  private sparseCount = 0;
  /** The id at the start of `dense`. */
  private origin = 0;

  /** One that `follows` is for ids that start anywhere and go up from there, as in the middle of a file. */
  constructor(private readonly follows = false) {}

  /** Moves it to memory that other threads can read. `Object.assign` makes an index of what they receive. */
  share(): this {
    let used = this.dense.length;
    while (used > 0 && this.dense[used - 1] === 0) used--;
    this.dense = inSharedMemory(this.dense, used);
    this.sparseValues = inSharedMemory(this.sparseValues);
    this.sparseIds = inSharedMemory(this.sparseIds);
    return this;
  }

  /** -1 if there is none. */
  get(id: number): number {
    const at = id - this.origin;
    const stored = at >= 0 && at < this.dense.length ? (this.dense[at] as number) : 0;
    return (stored !== 0 || this.sparseCount === 0 ? stored : (this.sparseValues[this.slot(id)] as number)) - 1;
  }

  /** For an id that the index does not have yet. */
  add(id: number, value: number): void {
    if (this.count++ === 0 && this.follows && id < 2 ** 30) this.origin = Math.max(id - ROOM_BELOW, 0) | 0;
    const at = id - this.origin;
    if (at >= 0 && at < 8 * this.count + 2 ** 18) {
      if (at >= this.dense.length) this.dense = grown(this.dense, at);
      this.dense[at] = value + 1;
      return;
    }
    if (++this.sparseCount * 2 > this.sparseIds.length) this.grow();
    this.store(id, value + 1);
  }

  private store(id: number, stored: number): void {
    const slot = this.slot(id);
    this.sparseIds[slot] = id;
    this.sparseValues[slot] = stored;
  }

  private slot(id: number): number {
    const mask = this.sparseIds.length - 1;
    let hash = Math.imul((id | 0) ^ Math.imul((id / 2 ** 32) | 0, 0x9e3779b1), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
    let slot = (hash ^ (hash >>> 16)) & mask;
    while (this.sparseValues[slot] !== 0 && this.sparseIds[slot] !== id) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const { sparseIds, sparseValues } = this;
    this.sparseIds = new Float64Array(sparseIds.length * 2);
    this.sparseValues = new Int32Array(sparseIds.length * 2);
    sparseValues.forEach((stored, slot) => {
      if (stored !== 0) this.store(sparseIds[slot] as number, stored);
    });
  }
}
