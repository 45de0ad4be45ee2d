import type { Population } from "../model/population.js";
import type { Witness } from "../repair/editor.js";
import type { Change, ChangeKind } from "./report.js";

/** Counts the changes of a migration by their kind. */
export class Tally {
  constructor(private readonly changes: Map<string, Change>) {}

  count(kind: ChangeKind, from: string, to?: string, count = 1): void {
    const key = `${kind} ${from} ${to}`;
    const change = this.changes.get(key);
    if (change) change.count += count;
    else this.changes.set(key, { kind, from, ...(to !== undefined && { to }), count });
    if (change?.count === 0) this.changes.delete(key);
  }

  /** For an editor. An instance that it adds and then removes was never there. */
  witness(population: Population): Witness {
    const added = new Set<number>();
    return {
      added: (row) => {
        added.add(row);
        this.count("added", population.nameAt(row));
      },
      removed: (row) => {
        if (added.has(row)) this.count("added", population.nameAt(row), undefined, -1);
        else this.count("merged", population.nameAt(row));
      },
    };
  }
}
