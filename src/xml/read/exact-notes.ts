import type { Collector } from "../../diagnostics/collector.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import { declaredSchema, type HeaderRecord, withRecord } from "../../model/header.js";
import type { Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef, mapRefs, Ref, sameValue, type Value } from "../../model/value.js";
import { editionNamed } from "../../schema/editions.js";
import type { Attribute, Entity } from "../../schema/types.js";
import { capacityOf, carrierOf } from "../../schema/xml-layout.js";
import { HEADER_FIELDS } from "../../schema/xml-names.js";
import { ClosestForm } from "../closest.js";
import { type HeaderFields, toHeaderFields } from "../header.js";
import { parseNote } from "../notes.js";
import type { XmlIds } from "./ids.js";
import type { InverseLinks } from "./inverse-links.js";
import { NoteTargets } from "./note-targets.js";

interface StoredNote {
  id: number;
  type: string;
  /** Where its values are on the population's tape. */
  address: number;
  marks: Map<number, string> | undefined;
  place: Place;
}

/** A note whose references are brought up to date. */
interface Revised extends StoredNote {
  /** The ids that it refers to, and that no longer mean what they did. Its references to them are unset. */
  lost: number[];
}

/** A document's exact notes. Each is honoured only while its element is still what the writer would make of it. */
export class ExactNotes {
  private readonly population: Population;
  private readonly notes: StoredNote[] = [];
  private readonly headerNotes: (HeaderRecord & Place)[] = [];
  private readonly closest: ClosestForm;
  /** The provisional id of `i0`, once a note names it. */
  private zero = 0;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly ids: XmlIds,
    private readonly collector: Collector,
    private readonly maxDepth: number,
  ) {
    this.population = sourceMap.population;
    this.closest = new ClosestForm(this.population.schema);
  }

  add(text: string, place: Place): void {
    const note = parseNote(text, this.maxDepth);
    if (!note) this.collector.drop("unreadable-note", place, text.trim());
    else if (note.id === undefined) this.headerNotes.push({ type: note.type, values: note.values, ...place });
    else {
      const { id, type, values, marks } = note;
      forEachRef([new Ref(id), values], (named) => {
        if (named === 0) this.zero = this.ids.named("i0");
      });
      this.population.claimId(id);
      this.notes.push({ id, type, address: this.population.tape.write(values), marks, place });
    }
  }

  /** After the omitted attributes are restored. */
  apply(links: InverseLinks, header: Partial<HeaderFields>): void {
    this.applyToHeader(header);
    if (this.notes.length === 0) return;
    const { population } = this;
    const targets = new NoteTargets(population, this.ids.finalId(this.zero));
    const alone = this.notes.map(
      ({ id, type, address }) => !population.schema.entity(type) && targets.admit(id, type, address),
    );
    // Marks describe the elements, so all are tested before any note changes a row.
    const revised = this.notes.map((note) => this.revise(note, targets));
    const held = links.occupancy(this.owners(revised));
    revised.forEach((note, i) => {
      const id = alone[i];
      if (typeof id === "number") this.addInstance(note, id);
      else if (id === false) this.applyToElement(note, targets.elementId(note.id), held);
    });
  }

  private revise(note: StoredNote, targets: NoteTargets): Revised {
    const { tape } = this.population;
    const lost: number[] = [];
    let changed = false;
    const values = mapRefs(tape.read(note.address), (ref) => {
      const id = targets.current(ref.id, note.marks?.get(ref.id), note.marks !== undefined);
      changed ||= id !== ref.id;
      if (id === undefined) lost.push(ref.id);
      return id === undefined ? null : new Ref(id);
    });
    return { ...note, lost, address: changed ? tape.write(values as Value[]) : note.address };
  }

  /** For an entity that the schema lacks, the note is all that there is. */
  private addInstance(note: Revised, id: number): void {
    const { population, sourceMap } = this;
    const { type, address, place, lost } = note;
    sourceMap.set(population.append(id, population.keyword(type), address), place.line ?? 0, place.column ?? 0);
    if (id !== note.id && note.id !== 0)
      this.stale(note, `holds an ${type} whose id is now another's, so it becomes #${id}`);
    if (lost.length > 0)
      this.stale(note, `refers to i${lost[0]}, which is no longer the same instance, so that reference is unset`);
  }

  private applyToElement(note: Revised, id: number, held: Map<number, Attribute[]>): void {
    const { population } = this;
    const row = population.rowOf(id);
    const values = population.tape.read(note.address);
    const entity = population.entityAt(row);
    if (row < 0) this.stale(note, `is not used: the element i${note.id} was removed`);
    else if (note.lost.length > 0)
      this.stale(note, `is not used: i${note.lost[0]} is no longer the instance that it refers to`);
    else if (
      entity?.name.toUpperCase() === note.type &&
      this.matches(row, entity, values, note.marks !== undefined, held)
    )
      population.replace(row, values);
    else this.stale(note, `is not used: the element i${note.id} was edited`);
  }

  private stale({ id, place }: StoredNote, why: string): void {
    this.collector.report("stale-note", { ...place, id: `i${id}` }, why);
  }

  /** The ids that the notes' omitted attributes refer to. */
  private owners(notes: StoredNote[]): Set<number> {
    const { schema, tape } = this.population;
    const owners = new Set<number>();
    for (const { type, address } of notes) {
      for (const { form, index } of schema.entity(type)?.attributes ?? []) {
        if (form === "omitted") forEachRef(tape.readOne(address, index), (id) => owners.add(id));
      }
    }
    return owners;
  }

  private matches(
    row: number,
    entity: Entity,
    noted: Value[],
    clarified: boolean,
    held: Map<number, Attribute[]>,
  ): boolean {
    const { closest } = this;
    const read = this.population.valuesAt(row);
    return entity.attributes.every((attribute) => {
      const [value, actual] = [noted[attribute.index] ?? null, read[attribute.index] ?? null];
      if (attribute.form === "omitted" && !entity.derived[attribute.index])
        return this.sameOwners(value, actual, entity, attribute, held);
      return sameValue(
        clarified ? closest.of(value, entity, attribute) : closest.unclarified(value, entity, attribute),
        actual,
      );
    });
  }

  /** Whether the document has just those owners of the note that have an inverse element with room. */
  private sameOwners(
    noted: Value,
    read: Value,
    entity: Entity,
    attribute: Attribute,
    held: Map<number, Attribute[]>,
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
      if (hasRoom || actual.has(id)) expected.add(id);
      return true;
    });
    return expected.size === actual.size && [...expected].every((id) => actual.has(id));
  }

  private applyToHeader(read: Partial<HeaderFields>): void {
    const { population } = this;
    const { schema } = population;
    const spelt = (fields: Partial<HeaderFields>) =>
      JSON.stringify(HEADER_FIELDS.map((name) => fields[name]?.trim() ?? ""));
    const replaceable = new Set(population.header.map(({ type }) => type));
    for (const note of this.headerNotes) {
      const { header } = population;
      const noted = replaceable.delete(note.type) ? withRecord(header, note) : [...header, note];
      const sameFamily = editionNamed(declaredSchema(noted) ?? "")?.family === schema.name;
      if (sameFamily && spelt(toHeaderFields(noted, schema.style)) === spelt(read)) population.header = noted;
      else
        this.collector.report(
          "stale-note",
          { line: note.line, column: note.column },
          "is not used: the header was edited",
        );
    }
  }
}
