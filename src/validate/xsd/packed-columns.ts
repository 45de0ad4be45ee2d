import type { Column } from "../../bytes/column.js";

/** The numbers of some columns, in a form that can be sent to another thread. */
export function packColumns(columns: readonly Column[]): Float64Array[] {
  return columns.map((column) => {
    const numbers = new Float64Array(column.length);
    for (let i = 0; i < numbers.length; i++) numbers[i] = column.get(i);
    return numbers;
  });
}

/** Fills empty columns. It starts from the end, so that each grows once. */
export function unpackColumns(columns: readonly Column[], packed: readonly Float64Array[]): void {
  packed.forEach((numbers, at) => {
    const column = columns[at] as Column;
    for (let i = numbers.length - 1; i >= 0; i--) column.set(i, numbers[i] as number);
  });
}
