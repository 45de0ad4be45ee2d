import { type Graph, isOutgoing, roleOf } from "./graph.js";
import { hashPair } from "./hash.js";
import { numberHashes } from "./numbering.js";

/** A ground for pairing two free nodes: that they have the same key, and the same place next to a pair. */
export interface Ground {
  /** Where the nodes are, as seen from the pair; `anywhere` needs no pair. */
  among: "neighbours" | "targets" | "holders" | "anywhere";
  /** Whether they must also have the same position in a list. */
  sameSlot?: true;
  /** 0 for a node that cannot be paired on this ground. */
  key(node: number): number;
}

/** Free nodes of each model that are alike on some ground, each list in reverse. */
type Twins = [firsts: number[], seconds: number[]];

/** Grows a pairing outwards from the pairs that it has. */
export class NeighbourPairing {
  private readonly partners: Int32Array;
  /** The first nodes of the pairs, in the order in which they were made. */
  private pairs: number[] = [];

  constructor(private readonly graph: Graph) {
    this.partners = new Int32Array(graph.size).fill(-1);
  }

  /** For each node of the first model, its partner so far, or -1. */
  get result(): Int32Array {
    return this.partners.subarray(0, this.graph.firsts);
  }

  /** A number that the two nodes of a pair share; -1 for a free node. */
  pairOf(node: number): number {
    return Math.min(node, this.partners[node] as number);
  }

  /** Pairs the free nodes whose hash each model has exactly once; with `eligible`, only those that it marks. */
  pairUnique(hashes: Float64Array, eligible?: Uint8Array): void {
    const { firsts, size } = this.graph;
    const { numbers, count, inFirst, inSecond } = numberHashes(hashes, firsts);
    const bearers = new Int32Array(count).fill(-1);
    for (let node = 0; node < size; node++) {
      const number = numbers[node] as number;
      if (!hashes[node] || eligible?.[node] === 0 || inFirst[number] !== 1 || inSecond[number] !== 1) continue;
      if (node < firsts) bearers[number] = node;
      else if (this.isFree(node) && this.isFree(bearers[number] as number)) this.pair(bearers[number] as number, node);
    }
  }

  /** Each step uses the best ground that has anything to offer, so all that follows from one choice comes before the next. */
  grow(grounds: Ground[]): void {
    this.pairs = this.pairs.filter((node) => this.freeAround(node, "neighbours").length > 0);
    const levels = grounds.map((ground) => ({ ...ground, visited: 0, choices: [] as Twins[] }));
    const step = (level: (typeof levels)[number]): boolean => {
      const { among, choices } = level;
      if (level.visited < (among === "anywhere" ? 1 : this.pairs.length)) {
        for (const twins of this.twinsAround(this.pairs[level.visited++] as number, level).reverse()) {
          if (twins[0].length === 1 && twins[1].length === 1) this.pairNext(twins);
          else choices.push(twins);
        }
        return true;
      }
      const twins = choices.at(-1);
      if (twins && !this.pairNext(twins)) choices.pop();
      return twins !== undefined;
    };
    while (levels.some(step));
  }

  private twinsAround(node: number, { among, sameSlot, key }: Ground): Twins[] {
    const { firsts, size } = this.graph;
    const before = among === "anywhere" ? this.freeFrom(0, firsts) : this.freeAround(node, among);
    if (before.length === 0) return [];
    const after =
      among === "anywhere" ? this.freeFrom(firsts, size) : this.freeAround(this.partners[node] as number, among);
    const groups = new Map<number, Twins>();
    for (const side of [0, 1] as const) {
      for (const { other, label } of (side === 0 ? before : after).reverse()) {
        const own = key(other);
        if (own === 0) continue;
        const hash = hashPair(own, sameSlot ? label : roleOf(label));
        if (side === 0 && !groups.has(hash)) groups.set(hash, [[], []]);
        groups.get(hash)?.[side].push(other);
      }
    }
    return [...groups.values()].reverse();
  }

  private freeAround(node: number, among: Ground["among"]) {
    const free: { other: number; label: number }[] = [];
    this.graph.forEachEdge(node, (other, label) => {
      if (this.isFree(other) && among !== (isOutgoing(label) ? "holders" : "targets")) free.push({ other, label });
    });
    return free;
  }

  private freeFrom(start: number, end: number) {
    const free: { other: number; label: number }[] = [];
    for (let other = start; other < end; other++) if (this.isFree(other)) free.push({ other, label: 0 });
    return free;
  }

  /** False if either list has run out of free nodes. */
  private pairNext(twins: Twins): boolean {
    for (const nodes of twins) while (nodes.length > 0 && !this.isFree(nodes.at(-1) as number)) nodes.pop();
    const [first, second] = [twins[0].pop(), twins[1].pop()];
    if (first === undefined || second === undefined) return false;
    this.pair(first, second);
    return true;
  }

  private pair(first: number, second: number): void {
    this.partners[first] = second;
    this.partners[second] = first;
    this.pairs.push(first);
  }

  private isFree(node: number): boolean {
    return this.partners[node] === -1;
  }
}
