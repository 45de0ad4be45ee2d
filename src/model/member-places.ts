import { Column } from "../bytes/column.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { columnFrom, type LineAndColumn, lineFrom } from "./run.js";

export interface PackedPlaces {
  triples: ArrayLike<number>;
  ends: ArrayLike<number>;
}

/** Where the child elements of an XML document's instances are, so that a finding can point at its attribute. */
export class MemberPlaces {
  /** Triples of an attribute's index, line and column. */
  private readonly triples = new Column(Uint32Array);
  /** By row, where its triples end. */
  private readonly ends = new Column(Uint32Array);

  /** To be called for each row in turn. */
  add(row: number, triples: readonly number[]): void {
    for (const number of triples) this.triples.push(number);
    this.ends.set(row, this.triples.length);
  }

  /** Those of the first rows, for another thread to `adopt`. */
  pack(rows: number): PackedPlaces {
    return { triples: this.triples.slice(rows === 0 ? 0 : this.ends.get(rows - 1)), ends: this.ends.slice(rows) };
  }

  /** Adds those of a run that starts at `origin`. */
  adopt({ triples, ends }: PackedPlaces, firstRow: number, origin: LineAndColumn): void {
    const before = this.triples.length;
    for (let at = 0; at < triples.length; at += 3) {
      const line = triples[at + 1] as number;
      this.triples.push(triples[at] as number);
      this.triples.push(lineFrom(origin, line));
      this.triples.push(columnFrom(origin, line, triples[at + 2] as number));
    }
    for (let row = 0; row < ends.length; row++) this.ends.set(firstRow + row, before + (ends[row] as number));
  }

  find(row: number, attribute: number): Place | undefined {
    const { triples, ends } = this;
    for (let at = row === 0 ? 0 : ends.get(row - 1); at < ends.get(row); at += 3) {
      if (triples.get(at) === attribute) return { line: triples.get(at + 1), column: triples.get(at + 2) };
    }
    return undefined;
  }
}
