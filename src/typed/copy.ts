import { fail } from "../diagnostics/error.js";
import { projectOf } from "../ifc/units.js";
import type { Store } from "../model/store/store.js";
import { checkArrivingProject, checkCoordinates, checkUnits, noteCopiedInSi } from "./copy-units.js";
import { CopyWriter, type TieCopies } from "./copy-writer.js";
import { Counterparts } from "./counterparts.js";
import { Part, type StandIns } from "./part.js";
import type { PartOptions } from "./types.js";

/** How much came with a copy: what it needs; also its relationships; also its parts. */
type Reach = 0 | 1 | 2;

interface EarlierCopy {
  /** In the target. */
  id: number;
  reach: Reach;
  /** The source's revision at the time. A later one may have more relationships. */
  revision: number;
  /** The states of both models in which it was last known to equal its original. */
  checked: number;
}

/** Copies instances from one model to another, and remembers the copies, so that later ones share what they shared. */
export class Copier {
  /** By the source's row. */
  private readonly copies = new Map<number, EarlierCopy>();
  private readonly ties: TieCopies = { ids: new Map(), origins: new Map() };
  /** Counts the times that either model was changed by anything but this copier. */
  private state = 0;
  private revisions: [source: number, target: number] = [-1, -1];

  constructor(
    private readonly source: Store,
    private readonly target: Store,
  ) {}

  /** Gives the target's row for each of the source's. */
  copy(given: number[], options: PartOptions): number[] {
    const { source, target, copies } = this;
    if (source.schema.name !== target.schema.name) fail("wrong-schema", {}, source.schema.name, target.schema.name);
    this.noteChanges();
    const counterparts = new Counterparts(source, target);
    const named = new Set(given);
    /** The target's id for each row that it has already. */
    const ids = new Map<number, number>();
    const reachFor = (withParts: boolean): Reach => (options.withRelationships ? (withParts ? 2 : 1) : 0);
    const find = (row: number): boolean => {
      if (row < 0 || ids.has(row)) return row >= 0;
      let match = this.earlierCopyOf(row, counterparts);
      if (match < 0 && named.has(row)) counterparts.checkNew(row);
      else if (match < 0) match = counterparts.of(row);
      if (match >= 0) ids.set(row, target.population.idAt(match));
      return match >= 0;
    };
    const standIns: StandIns = {
      has: find,
      // An earlier copy that came with less is gone through again, for what it still lacks.
      replace: (row, withParts) => find(row) && this.reachOf(row) >= reachFor(withParts),
    };
    const part = new Part(source, given, options, standIns);
    const fresh = [...part.rows].filter((row) => !ids.has(row));
    const project = projectOf(source);
    if (project && projectOf(target)) {
      checkUnits(source, target, fresh);
      checkCoordinates(source, target, fresh);
    } else if (project && part.rows.has(project.row)) checkArrivingProject(source, target);
    const writer = new CopyWriter(source, target, part, ids, this.ties, (row) => this.earlierCopyOf(row, counterparts));
    for (const row of writer.commit()) {
      const reach = reachFor(!part.mereWholes.has(row));
      copies.set(row, { id: ids.get(row) as number, reach, revision: source.revision, checked: this.state });
    }
    const rowInTarget = (row: number) => target.rowOf(ids.get(row) as number);
    if (project && !projectOf(target)) noteCopiedInSi(target, fresh.map(rowInTarget));
    this.revisions = [source.revision, target.revision];
    return given.map(rowInTarget);
  }

  /** What the target had by itself is taken as it is. */
  private reachOf(row: number): Reach {
    const earlier = this.copies.get(row);
    return earlier ? (earlier.revision === this.source.revision ? earlier.reach : 0) : 2;
  }

  private noteChanges(): void {
    const { source, target, revisions } = this;
    if (revisions[0] !== source.revision || revisions[1] !== target.revision) this.state++;
    this.revisions = [source.revision, target.revision];
  }

  /** The target's row for an earlier copy, if neither it nor its original has changed since. Otherwise -1. */
  private earlierCopyOf(row: number, counterparts: Counterparts): number {
    const earlier = this.copies.get(row);
    if (!earlier) return -1;
    const copy = this.target.rowOf(earlier.id);
    const isStillIt = () =>
      counterparts.sameThingAs(this.source.instanceAt(row)) === copy || counterparts.areEqual(row, copy);
    if (copy >= 0 && (earlier.checked === this.state || isStillIt())) {
      earlier.checked = this.state;
      return copy;
    }
    this.copies.delete(row);
    return -1;
  }
}
