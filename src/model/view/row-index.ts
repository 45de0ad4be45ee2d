import { type Entity, isKindOf } from "../../schema/types.js";
import type { Keyword, Population } from "../population.js";

/** The rows of one keyword. The first `length` of `rows` are in use, and those before `start` are gone. */
interface Listing {
  rows: Int32Array;
  start: number;
  length: number;
}

/** Finds rows by their entity. It is built when first asked, and takes in the rows that are added or removed later. */
export class RowIndex {
  private byKeyword: Listing[] = [];
  /** How many rows are listed. */
  private listed = 0;

  constructor(private readonly population: Population) {}

  /** The rows of some entities and their subtypes, in order. */
  rowsOf(ancestors: readonly Entity[]): Int32Array {
    const { population } = this;
    const parts = this.listingsOf(ancestors).map(({ rows, start, length }) => rows.subarray(start, length));
    let rows = new Int32Array(parts.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const part of parts) {
      rows.set(part, at);
      at += part.length;
    }
    if (population.size < population.rows) rows = rows.filter((row) => population.keywordAt(row));
    return parts.length > 1 ? rows.sort() : rows;
  }

  /** The first of `rowsOf`, or -1. */
  firstOf(ancestors: readonly Entity[]): number {
    let first = -1;
    for (const listing of this.listingsOf(ancestors)) {
      const { rows, length } = listing;
      while (listing.start < length && !this.population.keywordAt(rows[listing.start] as number)) listing.start++;
      const row = rows[listing.start] as number;
      if (listing.start < length && (first < 0 || row < first)) first = row;
    }
    return first;
  }

  /** To be called after a row gets another entity. */
  reset(): void {
    this.byKeyword = [];
    this.listed = 0;
  }

  /** To be called after a row that was removed holds an instance again. It is still listed, unless it never was. */
  restore(row: number): void {
    if (row >= this.listed) return;
    const listing = this.byKeyword[(this.population.keywordAt(row) as Keyword).index];
    let [low, high] = [0, listing?.length ?? 0];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((listing?.rows[middle] as number) < row) low = middle + 1;
      else high = middle;
    }
    if (listing && low < listing.length && listing.rows[low] === row) listing.start = Math.min(listing.start, low);
    else this.reset();
  }

  private listingsOf(ancestors: readonly Entity[]): Listing[] {
    if (this.listed < this.population.rows) this.listNewRows();
    const fits = ({ entity }: Keyword) => entity && ancestors.some((ancestor) => isKindOf(entity, ancestor));
    return this.population.keywords.filter(fits).flatMap(({ index }) => this.byKeyword[index] ?? []);
  }

  private listNewRows(): void {
    const { population, byKeyword } = this;
    const counts = new Int32Array(population.keywords.length);
    for (let row = this.listed; row < population.rows; row++) {
      const keyword = population.keywordAt(row);
      if (keyword) (counts[keyword.index] as number)++;
    }
    counts.forEach((count, index) => {
      byKeyword[index] ??= { rows: new Int32Array(count), start: 0, length: 0 };
      const listing = byKeyword[index];
      if (listing.length + count <= listing.rows.length) return;
      const longer = new Int32Array(2 * (listing.length + count));
      longer.set(listing.rows);
      listing.rows = longer;
    });
    for (let row = this.listed; row < population.rows; row++) {
      const keyword = population.keywordAt(row);
      const listing = keyword && byKeyword[keyword.index];
      if (listing) listing.rows[listing.length++] = row;
    }
    this.listed = population.rows;
  }
}
