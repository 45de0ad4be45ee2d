import type { Collector } from "../../diagnostics/collector.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import { declaredSchema, type HeaderRecord, withRecord } from "../../model/header.js";
import type { Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef, mapRefs, Ref, type Value } from "../../model/value.js";
import { editionNamed } from "../../schema/editions.js";
import { HEADER_FIELDS } from "../../schema/xml-names.js";
import { type HeaderFields, toHeaderFields } from "../header.js";
import { parseNote } from "../notes.js";
import type { XmlIds } from "./ids.js";
import type { InverseLinks } from "./inverse-links.js";
import { type Held, NoteMatch } from "./note-match.js";
import { NoteTargets } from "./note-targets.js";

interface StoredNote {
  id: number;
  type: string;
  /** Where its values are on the population's tape. */
  address: number;
  marks: Map<number, string> | undefined;
  self: string | undefined;
  /** How many rows were read before it. */
  after: number;
  place: Place;
}

/** A note whose references are brought up to date. */
interface Revised extends StoredNote {
  /** The ids that it refers to, and that no longer mean what they did. Its references to them are unset. */
  lost: number[];
  /** The ids, as they are now, that it has marks for. */
  marked: Set<number>;
}

/** A document's exact notes. Each is honoured only while its element is still what the writer would make of it. */
export class ExactNotes {
  private readonly population: Population;
  private readonly notes: StoredNote[] = [];
  private readonly headerNotes: (HeaderRecord & Place)[] = [];
  private readonly match: NoteMatch;
  /** The provisional id of `i0`, once a note names it. */
  private zero = 0;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly ids: XmlIds,
    private readonly collector: Collector,
    private readonly maxDepth: number,
    /** Whether the document is known to be later than format 1, though its simplest notes look the same. */
    marksAll: boolean,
  ) {
    this.population = sourceMap.population;
    this.match = new NoteMatch(this.population, marksAll);
  }

  add(text: string, place: Place): void {
    const note = parseNote(text, this.maxDepth);
    if (!note) this.collector.drop("unreadable-note", place, text.trim());
    else if (note.id === undefined) this.headerNotes.push({ type: note.type, values: note.values, ...place });
    else {
      const { id, type, values, marks, self } = note;
      forEachRef([new Ref(id), values], (named) => {
        if (named === 0) this.zero = this.ids.named("i0");
      });
      this.population.claimId(id);
      const { tape, rows } = this.population;
      this.notes.push({ id, type, address: tape.write(values), marks, self, after: rows, place });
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
    for (const note of this.notes) if (note.self) targets.placeTwin(note.id, note.type, this.rowBefore(note));
    // Marks describe the elements, so all are tested before any note changes a row.
    const revised = this.notes.map((note) => this.revise(note, targets));
    const held = links.occupancy(this.owners(revised));
    const objections = revised.map((note, i) => alone[i] === false && this.objection(note, targets, held));
    revised.forEach((note, i) => {
      const [id, objection] = [alone[i], objections[i]];
      if (typeof id === "number") this.addInstance(note, id);
      else if (objection) this.stale(note, `is not used: ${objection}`);
      else if (id === false)
        population.replace(population.rowOf(targets.elementId(note.id)), population.tape.read(note.address));
    });
  }

  private revise(note: StoredNote, targets: NoteTargets): Revised {
    const { tape } = this.population;
    const lost: number[] = [];
    const marked = new Set<number>();
    let changed = false;
    const values = mapRefs(tape.read(note.address), (ref) => {
      const id = targets.current(ref.id, note.marks?.get(ref.id), note.marks !== undefined);
      changed ||= id !== ref.id;
      if (id === undefined) lost.push(ref.id);
      else if (note.marks?.has(ref.id)) marked.add(id);
      return id === undefined ? null : new Ref(id);
    });
    return { ...note, lost, marked, address: changed ? tape.write(values as Value[]) : note.address };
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

  /** Why a note no longer stands for its element; undefined if it does. */
  private objection(note: Revised, targets: NoteTargets, held: Held): string | undefined {
    const { population } = this;
    const row = population.rowOf(targets.elementId(note.id));
    if (row < 0) return `the element i${note.id} was removed`;
    if (note.lost.length > 0) return `i${note.lost[0]} is no longer the instance that it refers to`;
    const values = population.tape.read(note.address);
    const fits = (candidate: number) => this.match.holds(candidate, { ...note, values }, held);
    if (!fits(row)) return `the element i${note.id} was edited`;
    // A note is written straight after its element. Behind a twin of that, the two may have swapped ids.
    const before = this.rowBefore(note);
    const isOwn = note.self ? targets.isTwin(population.idAt(row), note.self) : before === row || !fits(before);
    return isOwn
      ? undefined
      : `another element looks the same as i${note.id}, and after an edit it may be for that one`;
  }

  /** The instance that was read last before a note; -1 if there is none. */
  private rowBefore({ after }: StoredNote): number {
    let row = after - 1;
    while (row >= 0 && !this.population.keywordAt(row)) row--;
    return row;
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
