import { Column } from "../../bytes/column.js";
import { LargeMap } from "../../bytes/large-map.js";
import type { Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef, keyOf, Typed, type Value } from "../../model/value.js";
import { type BaseType, baseOf } from "../../schema/types.js";

const [UNSEEN, OPEN, DONE, CYCLIC] = [0, 1, 2, 3];
/** How many references deep the instances in or above a cycle are told apart. */
const CYCLE_ROUNDS = 8;

export function isUnordered(type: BaseType | undefined): boolean {
  return type?.kind === "aggregate" && (type.collection === "set" || type.collection === "bag");
}

/**
 * A digest of each instance's content, which ignores ids and the order of sets. A reference counts as its target's
 * GlobalId if that is unique, and otherwise as its target's digest.
 */
export class Digests {
  /** -1 for a GlobalId that several instances have. */
  private readonly rowsByGlobalId = new LargeMap<string, { row: number }>();
  /** For a row with a GlobalId of its own, the digest of that; otherwise 0. */
  private readonly identities: Float64Array;
  private digests: Float64Array;

  readonly population: Population;

  constructor(readonly sourceMap: SourceMap) {
    const { population } = sourceMap;
    this.population = population;
    this.identities = new Float64Array(population.rows);
    this.digests = new Float64Array(population.rows);
  }

  /** Yields the number of rows done, now and then. */
  *compute(): Generator<number> {
    const { population } = this;
    for (let row = 0; row < population.rows; row++) this.identify(row);
    const states = new Uint8Array(population.rows);
    const stack = new Column(Int32Array);
    const cyclic: number[] = [];
    for (let first = 0; first < population.rows; first++) {
      if (first % 4096 === 0) yield first;
      if (population.keywordAt(first)) stack.push(first);
      while (stack.length > 0) {
        const row = stack.get(stack.length - 1);
        if ((states[row] as number) >= DONE) {
          stack.length--;
          continue;
        }
        const values = population.valuesAt(row);
        const height = stack.length;
        let state = DONE;
        states[row] = OPEN;
        forEachRef(values, (id) => {
          const target = population.rowOf(id);
          if (target < 0 || this.isIdentified(target)) return;
          if (states[target] === UNSEEN) stack.push(target);
          else if (states[target] !== DONE) state = CYCLIC;
        });
        if (stack.length > height) continue;
        states[row] = state;
        if (state === DONE) this.digests[row] = this.digestOf(row, values);
        else cyclic.push(row);
      }
    }
    for (let round = 0; round < CYCLE_ROUNDS && cyclic.length > 0; round++) {
      const next = this.digests.slice();
      for (const row of cyclic) next[row] = this.digestOf(row, population.valuesAt(row));
      this.digests = next;
    }
  }

  at(row: number): number {
    return this.digests[row] as number;
  }

  isIdentified(row: number): boolean {
    return this.identities[row] !== 0;
  }

  /** -1 unless exactly one instance has the GlobalId. */
  rowWith(globalId: string): number {
    return this.rowsByGlobalId.get(globalId)?.row ?? -1;
  }

  /** A text that two values share just when they mean the same, also across models. */
  keyOf(value: Value, type: BaseType | undefined): string {
    if (value instanceof Typed && Array.isArray(value.value)) {
      const named = this.population.schema.valueType(value.type);
      return `${value.type}${this.keyOf(value.value, named && baseOf(named))}`;
    }
    if (!Array.isArray(value) || !isUnordered(type)) return keyOf(value, this.keyOfRef);
    return `(${value
      .map((item) => keyOf(item, this.keyOfRef))
      .sort()
      .join()})`;
  }

  private readonly keyOfRef = (id: number): string => {
    const row = this.population.rowOf(id);
    return row < 0 ? "#" : `#${this.identities[row] || this.digests[row]}`;
  };

  private identify(row: number): void {
    const globalId = this.population.globalIdAt(row);
    if (globalId === undefined) return;
    const first = this.rowsByGlobalId.get(globalId);
    if (first) {
      if (first.row >= 0) this.identities[first.row] = 0;
      first.row = -1;
    } else {
      this.rowsByGlobalId.add(globalId, { row });
      this.identities[row] = hash(globalId);
    }
  }

  private digestOf(row: number, values: Value[]): number {
    const keyword = this.population.keywordAt(row);
    return hash(
      `${keyword?.name}(${values.map((value, i) => this.keyOf(value, keyword?.entity?.attributes[i]?.base)).join()})`,
    );
  }
}

/** 53 bits, and never 0. */
function hash(text: string): number {
  let [low, high] = [0x243f6a88, 0x13198a2e];
  for (let i = 0; i < text.length + 4; i++) {
    const code = i < text.length ? text.charCodeAt(i) : text.length;
    low = Math.imul(low ^ code, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca6b);
    high ^= high >>> 13;
    low = (low + high) | 0;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0) || 1;
}
