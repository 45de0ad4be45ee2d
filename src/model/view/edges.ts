import { Column } from "../../bytes/column.js";
import type { Attribute } from "../../schema/types.js";
import type { Cursor } from "../cursor.js";
import type { Population } from "../population.js";
import { forEachRef, type Value } from "../value.js";

/** More than the values of any record, so that a row and a position make one number. */
const POSITIONS = 2 ** 21;

/**
 * Every reference of a model, for `ReferrerIndex`: for each row, a linked list of edges, newest first, one for each value that refers to it.
 * An edge that stops being true is taken out by the next walk that meets it, so it costs one step in all.
 */
export class Edges {
  // Edges are numbered from 1, so that 0 ends a list.
  private readonly newest: Column;
  private readonly older: Column;
  private readonly sources: Column;
  private readonly positions: Column;
  /** By target: the edges that are still listed, though their value has since been replaced. */
  private readonly retired = new Map<number, Set<number>>();
  /** By source, if it was removed and restored: the first of its edges that is from its second life. */
  private readonly restoredAt = new Map<number, number>();
  /** Until a value is replaced, the edges of one source are next to each other. */
  private edited = false;
  private readonly cursor: Cursor;

  constructor(private readonly population: Population) {
    // Most models have under two references for each instance, and room that is never written takes no memory.
    const column = () => new Column(Int32Array, 2 * population.rows);
    [this.newest, this.older, this.sources, this.positions] = [column(), column(), column(), column()];
    this.older.push(0);
    this.cursor = population.tape.cursor();
    for (let row = 0; row < population.rows; row++) if (population.keywordAt(row)) this.add(row);
  }

  /** To be called after a row is added. Removing a row needs no call. */
  add(row: number): void {
    this.cursor.seek(this.population.addressAt(row)).forEachRef((id, position) => {
      const target = this.population.rowOf(id);
      if (target < 0) return;
      const last = this.newest.get(target);
      if (
        last === 0 ||
        this.sources.get(last) !== row ||
        this.positions.get(last) !== position ||
        this.isOutlived(last, row)
      )
        this.link(target, row, position);
    });
  }

  restore(rows: readonly number[]): void {
    this.edited = true;
    for (const row of rows) {
      this.newest.set(row, 0);
      this.retired.delete(row);
      this.restoredAt.set(row, this.older.length);
    }
    for (const row of rows) this.add(row);
  }

  /** To be called when one value of a row is replaced. Only the references that differ cost memory. */
  replace(row: number, position: number, before: Value, after: Value): void {
    const [lost, held] = [this.targetsOf(before), this.targetsOf(after)];
    const key = row * POSITIONS + position;
    this.edited = true;
    // An outlived edge must not be taken for one that can come out of retirement.
    if (this.restoredAt.has(row)) for (const target of held) this.some(target, () => false);
    for (const target of held)
      if (!lost.delete(target) && !this.retired.get(target)?.delete(key)) this.link(target, row, position);
    for (const target of lost) this.retired.set(target, (this.retired.get(target) ?? new Set<number>()).add(key));
  }

  /** Visits the row and position of each value that refers to `row`, newest first, until `visit` gives true. */
  some(row: number, visit: (source: number, position: number) => boolean): boolean {
    const retired = this.edited ? this.retired.get(row) : undefined;
    for (let edge = this.newest.get(row), newer = 0; edge !== 0; edge = this.older.get(edge)) {
      const source = this.sources.get(edge);
      const position = this.positions.get(edge);
      const isRetired = retired?.delete(source * POSITIONS + position);
      if (isRetired || !this.population.keywordAt(source) || this.isOutlived(edge, source)) {
        if (newer === 0) this.newest.set(row, this.older.get(edge));
        else this.older.set(newer, this.older.get(edge));
      } else if (visit(source, position)) return true;
      else newer = edge;
    }
    return false;
  }

  /** The rows that refer to `row`, oldest first, each once. With an attribute, only those that do so by it. */
  referrers(row: number, attribute?: Attribute): number[] {
    const rows: number[] = [];
    this.some(row, (source, position) => {
      const matches = !attribute || this.population.entityAt(source)?.attributes[position] === attribute;
      if (matches && source !== rows.at(-1)) rows.push(source);
      return false;
    });
    rows.reverse();
    return this.edited && !attribute ? [...new Set(rows)] : rows;
  }

  private isOutlived(edge: number, source: number): boolean {
    return this.edited && edge < (this.restoredAt.get(source) ?? 0);
  }

  private link(target: number, source: number, position: number): void {
    const edge = this.older.push(this.newest.get(target));
    this.sources.set(edge, source);
    this.positions.set(edge, position);
    this.newest.set(target, edge);
  }

  private targetsOf(value: Value): Set<number> {
    const targets = new Set<number>();
    forEachRef(value, (id) => targets.add(this.population.rowOf(id)));
    targets.delete(-1);
    return targets;
  }
}
