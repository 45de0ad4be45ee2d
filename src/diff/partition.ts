import type { Graph } from "./graph.js";
import { addHashes, hashPair } from "./hash.js";
import { numberHashes } from "./numbering.js";

/**
 * Sorts the nodes of two models into cells, so that nodes in different cells cannot be partners. A cell is split until
 * its nodes all have the same edges to each other cell (colour refinement). The largest piece of a split is not visited
 * again, so all splitting takes O(edges × log nodes), however long a chain is.
 *
 * A cell must have as many nodes of one model as of the other. Both have the same range of positions, each in its half of `order`.
 */
export class Partition {
  /** For each node, its cell. */
  readonly cells: Int32Array;
  private readonly half: number;
  private readonly order: Int32Array;
  private readonly positions: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private count: number;
  /** The cells whose edges have yet to split others. */
  private readonly waiting: number[] = [];
  private readonly isWaiting: Uint8Array;
  /** For each node, a hash of its edges to the cell being visited; 0 if it has none. */
  private readonly marks: Float64Array;
  /** How many nodes of each cell have a mark: those of the first model, and `half` further on those of the second. */
  private readonly marked: Int32Array;

  /** The stable partition of nodes that start in cells by their `colours`. Undefined if no pairing can exist. */
  static of(graph: Graph, colours: Float64Array): Partition | undefined {
    const { numbers, inFirst, inSecond } = numberHashes(colours, graph.firsts);
    if (inFirst.some((size, cell) => size !== inSecond[cell])) return undefined;
    const partition = new Partition(graph, numbers, inFirst);
    return partition.refine() ? partition : undefined;
  }

  private constructor(
    private readonly graph: Graph,
    cells: Int32Array,
    sizes: Int32Array,
  ) {
    const half = graph.firsts;
    this.half = half;
    this.cells = cells;
    this.count = sizes.length;
    this.order = new Int32Array(graph.size);
    this.positions = new Int32Array(graph.size);
    this.starts = new Int32Array(half);
    this.ends = new Int32Array(half);
    this.isWaiting = new Uint8Array(half);
    this.marks = new Float64Array(graph.size);
    this.marked = new Int32Array(graph.size);
    sizes.forEach((size, cell) => {
      this.starts[cell] = this.ends[cell - 1] ?? 0;
      this.ends[cell] = (this.starts[cell] as number) + size;
      this.wait(cell);
    });
    for (let node = graph.size - 1; node >= 0; node--) this.place(node, this.nextFromEnd(node));
    this.marked.fill(0);
  }

  /** How many nodes of each model share the node's cell. */
  choices(node: number): number {
    return this.sizeOf(this.cells[node] as number);
  }

  /** For each node of the first model, its partner, or -1 while it has several choices. */
  partners(): Int32Array {
    const { order, positions, half } = this;
    return positions.slice(0, half).map((at, node) => (this.choices(node) > 1 ? -1 : (order[half + at] as number)));
  }

  /** Pairs the remaining twins as they come, each time following up what the choice implies. False at a dead end. */
  guess(): boolean {
    for (let at = 0; at < this.half; at++) {
      while (this.choices(this.order[at] as number) > 1) {
        const last = (this.ends[this.cells[this.order[at] as number] as number] as number) - 1;
        const pair = [this.order[last] as number, this.order[this.half + last] as number];
        for (const node of pair) this.marks[node] = 1;
        if (!this.splitBy(pair) || !this.refine()) return false;
      }
    }
    return true;
  }

  private refine(): boolean {
    const { order, marks, half } = this;
    const { starts, neighbours, labels } = this.graph;
    for (let cell = this.waiting.pop(); cell !== undefined; cell = this.waiting.pop()) {
      this.isWaiting[cell] = 0;
      const reached: number[] = [];
      for (let offset = 0; offset <= half; offset += half) {
        for (let at = this.starts[cell] as number; at < (this.ends[cell] as number); at++) {
          const node = order[offset + at] as number;
          for (let edge = starts[node] as number; edge < (starts[node + 1] as number); edge++) {
            const neighbour = neighbours[edge] as number;
            if (marks[neighbour] === 0) reached.push(neighbour);
            marks[neighbour] = addHashes(marks[neighbour] as number, weightOf(labels[edge] as number));
          }
        }
      }
      if (!this.splitBy(reached)) return false;
    }
    return true;
  }

  /** Moves the marked nodes to the ends of their cells, splits those by the marks, and clears the marks. */
  private splitBy(nodes: number[]): boolean {
    for (const node of nodes) {
      const at = this.nextFromEnd(node);
      this.place(this.order[at] as number, this.positions[node] as number);
      this.place(node, at);
    }
    const cells: number[] = [];
    for (const node of nodes) {
      const cell = this.cells[node] as number;
      const count = this.marked[cell] as number;
      if (count !== this.marked[this.half + cell]) return false;
      if (count > 0) cells.push(cell, count);
      this.marked[cell] = this.marked[this.half + cell] = 0;
    }
    for (let i = 0; i < cells.length; i += 2) if (!this.split(cells[i] as number, cells[i + 1] as number)) return false;
    for (const node of nodes) this.marks[node] = 0;
    return true;
  }

  private split(cell: number, marked: number): boolean {
    const { order, marks, half } = this;
    const end = this.ends[cell] as number;
    const from = end - marked;
    this.sortByMark(from, end);
    this.sortByMark(half + from, half + end);
    const firstPiece = this.count;
    let piece = cell;
    for (let at = from; at < end; at++) {
      const [node, twin] = [order[at] as number, order[half + at] as number];
      if (marks[node] !== marks[twin]) return false;
      if (at > (this.starts[cell] as number) && marks[node] !== marks[order[at - 1] as number]) {
        this.ends[piece] = at;
        piece = this.count++;
        this.starts[piece] = at;
        this.ends[piece] = end;
      }
      this.cells[node] = this.cells[twin] = piece;
    }
    // The edges to one piece follow from those to the others and to the whole, if the whole has been visited.
    let spared = cell;
    if (!this.isWaiting[cell])
      for (piece = firstPiece; piece < this.count; piece++)
        if (this.sizeOf(piece) > this.sizeOf(spared)) spared = piece;
    if (spared !== cell) this.wait(cell);
    for (piece = firstPiece; piece < this.count; piece++) if (piece !== spared) this.wait(piece);
    return true;
  }

  private sortByMark(from: number, end: number): void {
    const { order, marks } = this;
    let at = from + 1;
    while (at < end && marks[order[at] as number] === marks[order[from] as number]) at++;
    if (at >= end) return;
    order.subarray(from, end).sort((a, b) => (marks[a] as number) - (marks[b] as number));
    for (at = from; at < end; at++) this.positions[order[at] as number] = at;
  }

  /** Counts the node as marked, and gives the last position of its cell that no marked node has yet. */
  private nextFromEnd(node: number): number {
    const cell = this.cells[node] as number;
    const offset = node < this.half ? 0 : this.half;
    return offset + (this.ends[cell] as number) - ++(this.marked[offset + cell] as number);
  }

  private place(node: number, at: number): void {
    this.order[at] = node;
    this.positions[node] = at;
  }

  private sizeOf(cell: number): number {
    return (this.ends[cell] as number) - (this.starts[cell] as number);
  }

  private wait(cell: number): void {
    this.isWaiting[cell] = 1;
    this.waiting.push(cell);
  }
}

const COMMON_WEIGHTS = new Float64Array(2048).map((_, label) => hashPair(label, 0));

function weightOf(label: number): number {
  return label >= 0 && label < COMMON_WEIGHTS.length ? (COMMON_WEIGHTS[label] as number) : hashPair(label, 0);
}
