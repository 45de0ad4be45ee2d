import type { ModelView } from "./model-view.js";

/** Visits the rows that a record refers to, however faulty it is. */
export function forEachTarget({ population }: ModelView, row: number, visit: (target: number) => void): void {
  const cursor = population.tape.cursor();
  cursor.seek(population.addressAt(row));
  cursor.forEachRef((id) => {
    const target = population.rowOf(id);
    if (target >= 0) visit(target);
  });
}

/**
 * Marks the rows that `next` leads to from some first ones, and those too, and gives their number.
 * It neither counts nor goes through a row that is already marked.
 */
export function spread(
  marks: Uint8Array,
  first: Iterable<number>,
  next: (row: number, visit: (target: number) => void) => void,
): number {
  const pending: number[] = [];
  let count = 0;
  const visit = (row: number) => {
    if (marks[row]) return;
    marks[row] = 1;
    count++;
    pending.push(row);
  };
  for (const start of first) {
    visit(start);
    for (let row = pending.pop(); row !== undefined; row = pending.pop()) next(row, visit);
  }
  return count;
}
