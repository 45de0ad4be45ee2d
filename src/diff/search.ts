import { fail } from "../diagnostics/error.js";
import type { Agreement } from "./agreement.js";
import type { Graph } from "./graph.js";
import { addHashes, hashPair } from "./hash.js";
import type { Outline } from "./outline.js";
import { Partition } from "./partition.js";
import { haveSameRange, type Total, totalOf } from "./tolerance.js";

/** No known method is quick on every graph, so the search has an end: this many steps, and some for each node and edge. */
const STEPS = { fixed: 3e7, perItem: 200, perAttempt: 100 };
const MAX_DEPTH = 400;

/** Nodes of one model that are still to be paired, and that hang together. */
interface Component extends Total {
  nodes: number[];
}

/** Two components that fit, by their positions, and the partners within the part of the graph that they make. */
interface Fit {
  first: number;
  second: number;
  partners: Int32Array;
}

/** For each node of the first model its partner, so that all values and references agree; undefined if that cannot be. */
export function findExactPartners(
  { graph, signatures, globalIds }: Outline,
  values: Agreement,
): Int32Array | undefined {
  const colours = signatures.map((signature, node) => addHashes(signature, globalIds[node] as number));
  return new Search(values, STEPS.fixed + STEPS.perItem * (graph.size + graph.labels.length)).match(graph, colours, 0);
}

/**
 * Twins that refinement cannot tell apart are nearly always interchangeable, so a first guess is tried. If it fails,
 * the open nodes fall into components, which are matched one by one, so that a wrong choice in one never undoes another.
 */
class Search {
  constructor(
    private readonly values: Agreement,
    private stepsLeft: number,
  ) {}

  match(graph: Graph, colours: Float64Array, depth: number): Int32Array | undefined {
    this.spend(depth > MAX_DEPTH ? Infinity : STEPS.perAttempt + graph.size + graph.labels.length);
    const partition = Partition.of(graph, colours);
    if (!partition) return undefined;
    const partners = partition.partners();
    if (!this.withinTolerance(graph, partners)) return undefined;
    if (!partners.includes(-1)) return partners;
    const cells = partition.cells.slice();
    const choices = cells.map((_, node) => partition.choices(node));
    const guessed = partition.guess() && partition.partners();
    if (guessed && this.withinTolerance(graph, guessed)) return guessed;

    for (const [firsts, seconds] of this.componentsByKind(graph, cells, choices)) {
      const fits = this.assign(firsts, seconds, (a, b) => this.tryChoices(graph, a, b, cells, choices, depth));
      if (!fits) return undefined;
      for (const fit of fits) {
        const [a, b] = [(firsts[fit.first] as Component).nodes, (seconds[fit.second] as Component).nodes];
        a.forEach((node, i) => {
          partners[node] = b[(fit.partners[i] as number) - a.length] as number;
        });
      }
    }
    return partners;
  }

  /** Nodes of one cell have equal values, except that their reals need only be near others that are near each other. */
  private withinTolerance({ rows }: Graph, partners: Int32Array): boolean {
    return (
      this.values.tolerance === 0 ||
      partners.every((partner, node) => partner < 0 || this.values.rows(rows[node] as number, rows[partner] as number))
    );
  }

  /** The components of both models that have nodes of the same cells, each in the order of their sums. */
  private componentsByKind(graph: Graph, cells: Int32Array, choices: Int32Array): [Component[], Component[]][] {
    const { first, second, tolerance } = this.values;
    const kinds = new Map<number, [Component[], Component[]]>();
    for (const nodes of graph.components((node) => (choices[node] as number) > 1)) {
      const kind = nodes.reduce((sum, node) => addHashes(sum, hashPair(cells[node] as number, 0)), 0);
      const side = (nodes[0] as number) < graph.firsts ? 0 : 1;
      const valuesOf = (node: number) => (side === 0 ? first : second).valuesAt(graph.rows[node] as number);
      const sides = kinds.get(kind) ?? [[], []];
      sides[side].push({ nodes, ...totalOf(tolerance === 0 ? [] : nodes.map(valuesOf), tolerance) });
      kinds.set(kind, sides);
    }
    for (const sides of kinds.values()) for (const side of sides) side.sort((a, b) => a.sum - b.sum);
    return [...kinds.values()];
  }

  /** Matches two components by trying each partner for one node. */
  private tryChoices(graph: Graph, a: number[], b: number[], cells: Int32Array, choices: Int32Array, depth: number) {
    const part = graph.part(a, b);
    const colours = Float64Array.from(a.concat(b), (node) => hashPair(cells[node] as number, 0));
    const fewest = a.reduce((least, node) => Math.min(least, choices[node] as number), Infinity);
    const chosen = a.findIndex((node) => choices[node] === fewest);
    for (let other = a.length; other < part.size; other++) {
      if (colours[other] !== colours[chosen]) continue;
      const singled = colours.slice();
      singled[chosen] = singled[other] = hashPair(-1, 0);
      const partners = this.match(part, singled, depth + 1);
      if (partners) return partners;
    }
    return undefined;
  }

  /**
   * Gives each component one that it fits. Within a tolerance, one may fit two that do not fit each other,
   * so earlier choices are revised along an augmenting path.
   */
  private assign(
    firsts: Component[],
    seconds: Component[],
    match: (a: number[], b: number[]) => Int32Array | undefined,
  ): Fit[] | undefined {
    if (firsts.length !== seconds.length) return undefined;
    const fits: Fit[] = [];
    const holders = new Int32Array(seconds.length).fill(-1);
    const augment = (start: number): boolean => {
      const reached = new Map<number, Fit>();
      const queue = [start];
      for (const first of queue) {
        for (const second of this.candidates(firsts, first, seconds)) {
          const holder = holders[second] as number;
          if (reached.has(second) || (holder >= 0 && this.values.tolerance === 0)) continue;
          const partners = match((firsts[first] as Component).nodes, (seconds[second] as Component).nodes);
          if (!partners) continue;
          reached.set(second, { first, second, partners });
          if (holder >= 0) queue.push(holder);
          else {
            for (let fit = reached.get(second); fit; ) {
              const givenUp = fits[fit.first];
              fits[fit.first] = fit;
              holders[fit.second] = fit.first;
              fit = givenUp && reached.get(givenUp.second);
            }
            return true;
          }
        }
      }
      return false;
    };
    return firsts.every((_, start) => augment(start)) ? fits : undefined;
  }

  /** The positions of the components whose numbers are near enough, from the one of the same rank outwards. */
  private *candidates(firsts: Component[], rank: number, seconds: Component[]): Generator<number> {
    const own = firsts[rank] as Component;
    const { sum, margin } = own;
    const mayFit = (other: Component | undefined) => other && haveSameRange(own, other, this.values.tolerance);
    for (let up = rank, down = rank - 1; up < seconds.length || down >= 0; up++, down--) {
      this.spend(1);
      if ((seconds[up]?.sum ?? sum) > sum + margin) up = seconds.length;
      if ((seconds[down]?.sum ?? sum) < sum - margin) down = -1;
      if (mayFit(seconds[up])) yield up;
      if (mayFit(seconds[down])) yield down;
    }
  }

  private spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) fail("diff-undecided", {}, this.values.tolerance > 0);
  }
}
