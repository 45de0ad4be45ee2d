import type { Population } from "../../model/population.js";
import { forEachRef, sameValue, type Value } from "../../model/value.js";
import type { Attribute, Entity } from "../../schema/types.js";
import { capacityOf, carrierOf } from "../../schema/xml-layout.js";
import { ClosestForm } from "../closest.js";
import type { Note } from "../notes.js";

/** By an owner's id, the omitted attribute behind each link that its inverse elements hold. */
export type Held = Map<number, Attribute[]>;

/** A note whose references are up to date. `marked` are those of them that it has marks for. */
type Current = Pick<Note, "type" | "values" | "marks"> & { marked: ReadonlySet<number> };

/** Tells whether the elements of a document are still what the writer would make of a note's record. */
export class NoteMatch {
  private readonly closest: ClosestForm;

  /** `marksAll`: even a note without a comment has a mark for each reference that only it holds. */
  constructor(
    private readonly population: Population,
    private readonly marksAll: boolean,
  ) {
    this.closest = new ClosestForm(population.schema);
  }

  holds(row: number, note: Current, held: Held): boolean {
    const { closest, population } = this;
    const entity = population.entityAt(row);
    if (entity?.name.toUpperCase() !== note.type) return false;
    const read = population.valuesAt(row);
    const inElements = new Set<number>();
    forEachRef(read, (id) => inElements.add(id));
    // An owner that the note has no mark for was written with an inverse element, and an edit has taken that away.
    const isUnlinked = (id: number) =>
      (note.marks !== undefined || this.marksAll) && !note.marked.has(id) && !inElements.has(id);
    return entity.attributes.every((attribute) => {
      const [value, actual] = [note.values[attribute.index] ?? null, read[attribute.index] ?? null];
      if (attribute.form === "omitted" && !entity.derived[attribute.index])
        return this.sameOwners(value, actual, entity, attribute, held, isUnlinked);
      const form = note.marks ? closest.of(value, entity, attribute) : closest.unclarified(value, entity, attribute);
      return sameValue(form, actual);
    });
  }

  /** Whether the document has just those owners of the note that have an inverse element with room. */
  private sameOwners(
    noted: Value,
    read: Value,
    entity: Entity,
    attribute: Attribute,
    held: Held,
    isUnlinked: (owner: number) => boolean,
  ): boolean {
    const { population } = this;
    const actual = new Set<number>();
    forEachRef(read, (id) => actual.add(id));
    const expected = new Set<number>();
    this.closest.ofOmitted(noted, attribute, (id) => {
      const inverse = carrierOf(population.entityAt(population.rowOf(id)), entity, attribute);
      const capacity = inverse ? capacityOf(inverse) : 0;
      const hasRoom =
        capacity === Infinity || (held.get(id) ?? []).filter((other) => other === attribute).length < capacity;
      if (hasRoom || actual.has(id) || isUnlinked(id)) expected.add(id);
      return true;
    });
    return expected.size === actual.size && [...expected].every((id) => actual.has(id));
  }
}
