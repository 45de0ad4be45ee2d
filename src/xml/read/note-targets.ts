import type { Population } from "../../model/population.js";
import { sameValue } from "../../model/value.js";
import { Marks, NO_ELEMENT, TWIN } from "../marks.js";

/** Says what the ids in a document's notes mean now, after whatever edits its elements have had. */
export class NoteTargets {
  private readonly marks: Marks;
  /** The instances that only notes hold, by the id that notes give them. */
  private readonly alone = new Map<number, { id: number; type: string; address: number }>();
  private readonly displaced = new Set<number>();
  /** 0 for a GlobalId that several have. */
  private idsByGlobalId: Map<string, number> | undefined;

  /** `zero` is the number that `i0` was given. */
  constructor(
    private readonly population: Population,
    private readonly zero: number,
  ) {
    this.marks = new Marks(population);
  }

  elementId(id: number): number {
    return id === 0 ? this.zero : id;
  }

  /** Gives an instance that only a note holds its id: a new one if that is taken, and none if the note is a repeat. */
  admit(noted: number, type: string, address: number): number | undefined {
    const { population } = this;
    const { tape } = population;
    const earlier = this.alone.get(noted);
    if (earlier?.type === type && sameValue(tape.read(earlier.address), tape.read(address))) return undefined;
    const taken = earlier || population.rowOf(this.elementId(noted)) >= 0;
    const id = taken ? population.freshId() : this.elementId(noted);
    if (!earlier) this.alone.set(noted, { id, type, address });
    return id;
  }

  /**
   * The id that a note's target has now; undefined if it is gone. In a note that `hasMarks`, a reference without one
   * is in the element too, and follows that.
   */
  current(noted: number, mark: string | undefined, hasMarks: boolean): number | undefined {
    const id = this.elementId(noted);
    const alone = this.alone.get(noted)?.id;
    if (mark === undefined) return hasMarks ? id : (alone ?? id);
    if (mark === NO_ELEMENT && alone !== undefined) return alone;
    if (mark.startsWith(TWIN)) return this.isTwin(id, mark) ? id : undefined;
    return this.marks.of(id) === mark ? id : this.withGlobalId(mark);
  }

  /** For the note of a twin, and the row before it. If that is not its element, the ids of both are in doubt. */
  placeTwin(noted: number, type: string, before: number): void {
    const { population, displaced } = this;
    const id = this.elementId(noted);
    if (before >= 0 && population.idAt(before) === id) return;
    displaced.add(id);
    if (population.entityAt(before)?.name.toUpperCase() === type) displaced.add(population.idAt(before));
  }

  /** Whether an id is still that of the twin that a mark describes. */
  isTwin(id: number, mark: string): boolean {
    const row = this.population.rowOf(id);
    return !this.displaced.has(id) && this.population.entityAt(row) !== undefined && this.marks.ofTwin(row) === mark;
  }

  private withGlobalId(mark: string): number | undefined {
    const { population } = this;
    if (!this.idsByGlobalId) {
      this.idsByGlobalId = new Map();
      for (let row = 0; row < population.rows; row++) {
        const globalId = this.marks.globalIdAt(row);
        if (globalId) this.idsByGlobalId.set(globalId, this.idsByGlobalId.has(globalId) ? 0 : population.idAt(row));
      }
    }
    return this.idsByGlobalId.get(mark) || undefined;
  }
}
