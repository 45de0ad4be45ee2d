import { NotEvaluated } from "./evaluation.js";

/** Gauss-Legendre quadrature with five points, on the range from -1 to 1. */
const SAMPLES: [position: number, weight: number][] = [[0, 128 / 225]];
for (const side of [-1, 1])
  for (const sign of [-1, 1])
    SAMPLES.push([(sign * Math.sqrt(5 + side * 2 * Math.sqrt(10 / 7))) / 3, (322 - side * 13 * Math.sqrt(70)) / 900]);

const TOLERANCE = 1e-12;
const MAX_PANELS = 1024;
const MAX_STEPS = 60;

/** The integral of a smooth function. The panels are doubled until that no longer changes the sum. */
export function integral(of: (t: number) => number, from: number, to: number): number {
  let previous = Number.NaN;
  for (let panels = 2; panels <= MAX_PANELS; panels *= 2) {
    const half = (to - from) / panels / 2;
    let sum = 0;
    for (let panel = 0; panel < panels; panel++)
      for (const [position, weight] of SAMPLES) sum += weight * half * of(from + (2 * panel + 1 + position) * half);
    if (Math.abs(sum - previous) <= TOLERANCE * Math.max(Math.abs(to - from), Math.abs(sum))) return sum;
    previous = sum;
  }
  throw new NotEvaluated("a curve that winds too tightly");
}

/** Where a rising function has a value, by Newton's method. A step that leaves the known bounds halves them instead. */
export function solve(of: (t: number) => [value: number, slope: number], target: number, guess: number): number {
  let [low, t, high] = [-Infinity, guess, Infinity];
  for (let step = 0; step < MAX_STEPS; step++) {
    const [value, slope] = of(t);
    const excess = value - target;
    if (Math.abs(excess) <= TOLERANCE * Math.max(1, Math.abs(target))) return t;
    if (excess > 0) high = t;
    else low = t;
    const next = slope > 0 ? t - excess / slope : t - Math.sign(excess);
    t = next > low && next < high ? next : (low + high) / 2;
  }
  throw new NotEvaluated("a curve that stops or turns back");
}

/** The value of a polynomial, whose coefficients start with the constant. */
export function polynomial(coefficients: readonly number[], t: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * t + coefficient, 0);
}

export function derivative(coefficients: readonly number[]): number[] {
  return coefficients.slice(1).map((coefficient, power) => coefficient * (power + 1));
}

/** The first item whose `end` is not before a position, or else the last item. Their ends must rise. */
export function itemAt<Item extends { end: number }>(items: readonly Item[], position: number): Item | undefined {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle] as Item).end < position) low = middle + 1;
    else high = middle;
  }
  return items[low];
}
