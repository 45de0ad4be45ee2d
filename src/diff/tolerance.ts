import { Column } from "../bytes/column.js";
import type { Population } from "../model/population.js";
import { Typed, type Value } from "../model/value.js";
import { isNumber } from "./agreement.js";

/** A little more than 1, so that rounding never parts two numbers that are just within the tolerance. */
const SLACK = 1.1;

function forEachNumber(value: Value, visit: (number: number | bigint) => void): void {
  if (isNumber(value)) visit(value);
  else if (Array.isArray(value)) for (const item of value) forEachNumber(item, visit);
  else if (value instanceof Typed) forEachNumber(value.value, visit);
}

/**
 * Gives one stand-in for all numbers that might agree within a tolerance, so that they hash alike. Rounding would part
 * close numbers on either side of a step; here the reals of both models are cut only at the gaps between them.
 */
export function standIns(populations: Population[], tolerance: number): (number: number) => number {
  if (tolerance === 0) return (number) => number;
  const found = new Column(Float64Array);
  const collect = (number: number | bigint) => {
    if (typeof number === "number" && Number.isFinite(number)) found.push(number);
  };
  for (const population of populations)
    for (let row = 0; row < population.rows; row++)
      if (population.keywordAt(row)) forEachNumber(population.valuesAt(row), collect);
  const reals = new Float64Array(found.length).map((_, i) => found.get(i)).sort();
  // A run reaches past its reals, to take in the integers that agree with them.
  const reach = tolerance * SLACK;
  const [starts, ends] = [new Column(Float64Array), new Column(Float64Array)];
  for (const real of reals) {
    if (starts.length === 0 || real - reach > ends.get(ends.length - 1)) starts.push(real - reach);
    ends.set(starts.length - 1, real + reach);
  }
  return (number) => {
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends.get(middle) < number) low = middle + 1;
      else high = middle;
    }
    return low < starts.length && starts.get(low) <= number ? starts.get(low) : number;
  };
}

/** What can be said of some numbers whatever their order, for ruling out a pair cheaply. */
export interface Total {
  sum: number;
  /** How far from `sum` the sum of numbers that agree with these can be. */
  margin: number;
  least: number;
  greatest: number;
}

export function totalOf(records: Value[], tolerance: number): Total {
  const total = { sum: 0, margin: 0, least: Number.MAX_VALUE, greatest: -Number.MAX_VALUE };
  forEachNumber(records, (value) => {
    const number = Number(value);
    if (!Number.isFinite(number)) return;
    total.sum += number;
    total.margin += tolerance * SLACK + Math.abs(number) * 1e-9;
    total.least = Math.min(total.least, number);
    total.greatest = Math.max(total.greatest, number);
  });
  return total;
}

export function haveSameRange(a: Total, b: Total, tolerance: number): boolean {
  return Math.abs(a.least - b.least) <= tolerance && Math.abs(a.greatest - b.greatest) <= tolerance;
}
