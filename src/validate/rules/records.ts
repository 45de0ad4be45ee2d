import { LargeMap } from "../../bytes/large-map.js";
import type { Population } from "../../model/population.js";
import { Typed, type Value } from "../../model/value.js";

const LONG_LIST = 64;

/** A record's values, where `undefined` stands for a long list that has to be decoded again. */
export type Outline = readonly (Value | undefined)[];

/**
 * Decodes records. Of one with a long list, it keeps the other values: otherwise each of a relationship's
 * 100,000 members would decode them all, just to see the other end.
 */
export class Records {
  private readonly outlines = new LargeMap<number, Outline>();
  private readonly isOutlined: Uint8Array;

  constructor(private readonly population: Population) {
    this.isOutlined = new Uint8Array(population.rows);
  }

  outlineOf(row: number): Outline {
    if (this.isOutlined[row]) return this.outlines.get(row) as Outline;
    const values = this.population.valuesAt(row);
    if (values.some(isLong)) {
      this.isOutlined[row] = 1;
      this.outlines.add(
        row,
        values.map((value) => (isLong(value) ? undefined : value)),
      );
    }
    return values;
  }
}

function isLong(value: Value): boolean {
  if (value instanceof Typed) return isLong(value.value);
  return Array.isArray(value) && value.length > LONG_LIST;
}
