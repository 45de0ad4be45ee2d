import { IdIndex } from "../bytes/id-index.js";

/** Hashes numbered from 0 in order of appearance, with how often each model has each. */
export interface Numbering {
  /** For each node, the number of its hash. */
  numbers: Int32Array;
  count: number;
  inFirst: Int32Array;
  inSecond: Int32Array;
}

export function numberHashes(hashes: Float64Array, firsts: number): Numbering {
  const index = new IdIndex();
  const numbers = new Int32Array(hashes.length);
  let count = 0;
  hashes.forEach((hash, node) => {
    const known = index.get(hash);
    if (known < 0) index.add(hash, count);
    numbers[node] = known < 0 ? count++ : known;
  });
  const [inFirst, inSecond] = [new Int32Array(count), new Int32Array(count)];
  numbers.forEach((number, node) => {
    ((node < firsts ? inFirst : inSecond)[number] as number)++;
  });
  return { numbers, count, inFirst, inSecond };
}
