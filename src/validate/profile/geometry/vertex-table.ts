import type { Vector } from "../../../ifc/vectors.js";

const hashed = new Float64Array(3);
const hashedWords = new Int32Array(hashed.buffer);

/** Numbers the distinct triples of coordinates from 0, and holds them outside the JavaScript heap. */
export class VertexTable {
  size = 0;
  private coordinates = new Float64Array(3 * 64);
  /** Open addressing, at most half full. A slot has a vertex + 1, or 0. */
  private slots = new Int32Array(128);

  /** -1 if there is no such vertex. */
  find(x: number, y: number, z: number): number {
    return (this.slots[this.slotOf(x, y, z)] as number) - 1;
  }

  /** The vertex at these coordinates, which is added if it is new. */
  intern(x: number, y: number, z: number): number {
    if (this.size * 3 === this.coordinates.length) this.grow();
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] === 0) {
      const { coordinates } = this;
      const at = this.size * 3;
      coordinates[at] = x;
      coordinates[at + 1] = y;
      coordinates[at + 2] = z;
      this.slots[slot] = ++this.size;
    }
    return (this.slots[slot] as number) - 1;
  }

  at(vertex: number): Vector {
    const { coordinates } = this;
    const at = vertex * 3;
    return [coordinates[at] as number, coordinates[at + 1] as number, coordinates[at + 2] as number];
  }

  distance(one: number, another: number): number {
    const { coordinates } = this;
    let sum = 0;
    for (let axis = 0; axis < 3; axis++)
      sum += ((coordinates[one * 3 + axis] as number) - (coordinates[another * 3 + axis] as number)) ** 2;
    return Math.sqrt(sum);
  }

  /** `(1, 2, 0)`, for a message. */
  describe(vertex: number): string {
    return `(${this.at(vertex).join(", ")})`;
  }

  private slotOf(x: number, y: number, z: number): number {
    // Adding 0 turns -0 into 0.
    hashed[0] = x + 0;
    hashed[1] = y + 0;
    hashed[2] = z + 0;
    let hash = 0;
    for (let word = 0; word < 6; word++) {
      hash = Math.imul(hash ^ (hashedWords[word] as number), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { slots, coordinates } = this;
    const mask = slots.length - 1;
    for (let slot = Math.imul(hash, 0x85ebca6b) >>> Math.clz32(mask); ; slot = (slot + 1) & mask) {
      const at = ((slots[slot] as number) - 1) * 3;
      if (at < 0 || (coordinates[at] === x && coordinates[at + 1] === y && coordinates[at + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const coordinates = new Float64Array(this.coordinates.length * 2);
    coordinates.set(this.coordinates);
    this.coordinates = coordinates;
    this.slots = new Int32Array(this.slots.length * 2);
    for (let vertex = 0; vertex < this.size; vertex++) this.slots[this.slotOf(...this.at(vertex))] = vertex + 1;
  }
}
