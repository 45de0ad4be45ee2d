import type { Vector } from "../../ifc/vectors.js";

/** The triangles of many elements, to be drawn in one call. Lengths are in metres, and z is up. */
export interface Batch {
  positions: Float32Array;
  /** For each vertex: red, green, blue and opacity. */
  colours: Uint8Array;
  /** For each vertex, its element's place in the outline. */
  items: Float32Array;
  indices: Uint32Array;
  /** For each shape, its element, and the lowest and the highest corner of its box. */
  boxes: [item: number, corners: number[]][];
}

/** web-ifc gives a position and a normal for each vertex. */
const STRIDE = 6;

interface Shape {
  item: number;
  positions: Float32Array;
  indices: Uint32Array;
  colour: number[];
  corners: number[];
}

export class BatchBuilder {
  /** A point of the first shape. Positions start from it, since single precision is too coarse for map coordinates. */
  origin: Vector | undefined;
  vertices = 0;
  private shapes: Shape[] = [];

  /** `matrix` places the vertices as web-ifc does: by columns, and with y up. A shape that is not finite is left out. */
  add(item: number, vertices: Float32Array, indices: Uint32Array, matrix: number[], colour: number[]): void {
    if (indices.length === 0 || !matrix.every(Number.isFinite)) return;
    const rowOf = (row: number, sign = 1) => [0, 4, 8, 12].map((column) => sign * (matrix[row + column] as number));
    const rows = [rowOf(0), rowOf(2, -1), rowOf(1)] as [number, number, number, number][];
    this.origin ??= rows.map((row) => row[3]) as unknown as Vector;
    const positions = new Float32Array((vertices.length / STRIDE) * 3);
    const corners: number[] = [];
    for (const [axis, [a, b, c, shift]] of rows.entries()) {
      const offset = shift - (this.origin[axis] as number);
      let [low, high] = [Infinity, -Infinity];
      for (let from = 0, to = axis; from < vertices.length; from += STRIDE, to += 3) {
        const value =
          a * (vertices[from] as number) +
          b * (vertices[from + 1] as number) +
          c * (vertices[from + 2] as number) +
          offset;
        positions[to] = value;
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      [corners[axis], corners[axis + 3]] = [low, high];
    }
    if (!corners.every((value) => Number.isFinite(Math.fround(value)))) return;
    this.shapes.push({ item, positions, indices, colour, corners });
    this.vertices += positions.length / 3;
  }

  /** All that was added since the last call. */
  take(): Batch {
    const { shapes, vertices } = this;
    const batch: Batch = {
      positions: new Float32Array(vertices * 3),
      colours: new Uint8Array(vertices * 4),
      items: new Float32Array(vertices),
      indices: new Uint32Array(shapes.reduce((sum, { indices }) => sum + indices.length, 0)),
      boxes: shapes.map(({ item, corners }) => [item, corners]),
    };
    const colours = new Uint32Array(batch.colours.buffer);
    let [start, corner] = [0, 0];
    for (const { item, positions, indices, colour } of shapes) {
      const end = start + positions.length / 3;
      const bytes = Uint8ClampedArray.from(colour, (share) => share * 255);
      batch.positions.set(positions, start * 3);
      batch.items.fill(item, start, end);
      colours.fill(new Uint32Array(bytes.buffer)[0] as number, start, end);
      for (const index of indices) batch.indices[corner++] = start + index;
      start = end;
    }
    [this.shapes, this.vertices] = [[], 0];
    return batch;
  }
}
