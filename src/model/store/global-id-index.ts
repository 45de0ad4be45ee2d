import { LargeMap } from "../../bytes/large-map.js";
import type { Value } from "../value.js";

/** Finds rows by their GlobalIds. A row stays listed under one that it has lost, so each look-up asks it again. */
export class GlobalIds {
  private readonly rows = new LargeMap<string, number[]>();

  constructor(
    rows: number,
    private readonly globalIdAt: (row: number) => Value,
  ) {
    for (let row = 0; row < rows; row++) this.note(row);
  }

  /** To be called after a row is added, or given a GlobalId. */
  note(row: number): void {
    const globalId = this.globalIdAt(row);
    if (typeof globalId !== "string") return;
    const known = this.rows.get(globalId);
    if (!known) this.rows.add(globalId, [row]);
    else if (known.at(-1) !== row) known.push(row);
  }

  /** -1 if there is none. */
  rowOf(globalId: string): number {
    return this.rows.get(globalId)?.find((row) => this.globalIdAt(row) === globalId) ?? -1;
  }
}
