/** How many attributes a label tells apart. Later ones share the last number, and differ by their slots. */
const ATTRIBUTES = 32;

/**
 * The label of a reference, as its holder sees it; its target sees the label plus 1.
 * Slots count a record's references from 0, and all the members of a set share one.
 */
export function labelOf(attribute: number, slot: number): number {
  return ((slot * ATTRIBUTES + Math.min(attribute, ATTRIBUTES - 1)) * 2) | 0;
}

export function isOutgoing(label: number): boolean {
  return (label & 1) === 0;
}

/** The position of the attribute that holds the reference. */
export function attributeOf(label: number): number {
  return roleOf(label) >> 1;
}

/** What is left of a label without its slot: the attribute and the direction. */
export function roleOf(label: number): number {
  return label & (ATTRIBUTES * 2 - 1);
}

/**
 * Instances of two models as numbered nodes, those of the first model first. Each reference is an edge at both its ends.
 * The edges of a node are at `starts[node]` up to `starts[node + 1]` in `neighbours` and `labels`.
 */
export class Graph {
  constructor(
    /** How many nodes are from the first model. */
    readonly firsts: number,
    /** Each node's row in its own model. */
    readonly rows: Int32Array,
    readonly starts: Int32Array,
    readonly neighbours: Int32Array,
    readonly labels: Int32Array,
  ) {}

  get size(): number {
    return this.rows.length;
  }

  forEachEdge(node: number, visit: (neighbour: number, label: number) => void): void {
    for (let edge = this.starts[node] as number; edge < (this.starts[node + 1] as number); edge++)
      visit(this.neighbours[edge] as number, this.labels[edge] as number);
  }

  /** Some nodes, numbered in the order given, with the edges among them. */
  part(firsts: number[], seconds: number[]): Graph {
    const nodes = firsts.concat(seconds);
    const numbers = new Map(nodes.map((node, i) => [node, i]));
    const starts = new Int32Array(nodes.length + 1);
    const neighbours: number[] = [];
    const labels: number[] = [];
    nodes.forEach((node, i) => {
      this.forEachEdge(node, (neighbour, label) => {
        if (!numbers.has(neighbour)) return;
        neighbours.push(numbers.get(neighbour) as number);
        labels.push(label);
      });
      starts[i + 1] = labels.length;
    });
    const rows = Int32Array.from(nodes, (node) => this.rows[node] as number);
    return new Graph(firsts.length, rows, starts, new Int32Array(neighbours), new Int32Array(labels));
  }

  /** The groups of nodes that hang together once all others than the `included` are taken away. */
  *components(included: (node: number) => boolean): Generator<number[]> {
    const seen = new Uint8Array(this.size);
    for (let first = 0; first < this.size; first++) {
      if (seen[first] || !included(first)) continue;
      const component = [first];
      seen[first] = 1;
      for (const node of component) {
        this.forEachEdge(node, (neighbour) => {
          if (seen[neighbour] || !included(neighbour)) return;
          seen[neighbour] = 1;
          component.push(neighbour);
        });
      }
      yield component;
    }
  }
}
