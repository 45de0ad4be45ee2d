import type { Collector } from "../../diagnostics/collector.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import { declaredSchema, type HeaderRecord, withRecord } from "../../model/header.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef, sameValue, type Value } from "../../model/value.js";
import { editionNamed } from "../../schema/editions.js";
import type { Attribute, Entity } from "../../schema/types.js";
import { capacityOf, carrierOf } from "../../schema/xml-layout.js";
import { parseRecord } from "../../spf/record.js";
import { ClosestForm } from "../closest.js";
import { toHeaderFields } from "../header.js";
import type { InverseLinks } from "./inverse-links.js";

interface Note {
  id: number;
  type: string;
  /** Where its values are on the population's tape. */
  address: number;
  place: Place;
}

/** A document's exact notes. Each is honoured only while its element is still what the writer would make of it. */
export class ExactNotes {
  private readonly notes: Note[] = [];
  private readonly headerNotes: (HeaderRecord & Place)[] = [];
  private readonly closest: ClosestForm;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
    private readonly maxDepth: number,
  ) {
    this.closest = new ClosestForm(sourceMap.population.schema);
  }

  add(text: string, place: Place): void {
    const record = parseRecord(text, this.maxDepth);
    if (!record) this.collector.report("stale-note", place, "it is not one SPF record");
    else if (record.id === undefined) this.headerNotes.push({ type: record.type, values: record.values, ...place });
    else {
      this.sourceMap.population.claimId(record.id);
      this.notes.push({
        id: record.id,
        type: record.type,
        address: this.sourceMap.population.tape.write(record.values),
        place,
      });
    }
  }

  /** After the omitted attributes are restored. */
  apply(links: InverseLinks): void {
    for (const note of this.headerNotes) this.applyToHeader(note);
    if (this.notes.length === 0) return;
    const { sourceMap } = this;
    const { population } = sourceMap;
    const held = links.occupancy(this.owners());
    for (const { id, type, address, place } of this.notes) {
      const keyword = population.keyword(type);
      const row = population.rowOf(id);
      const values = population.tape.read(address);
      if (row < 0 && !keyword.entity)
        sourceMap.set(population.append(id, keyword, address), place.line ?? 0, place.column ?? 0);
      else if (row >= 0 && population.keywordAt(row) === keyword && this.matches(row, values, held))
        population.replace(row, values);
      else
        this.collector.report(
          "stale-note",
          { ...place, id: `i${id}` },
          `the element i${id} was ${row < 0 ? "removed" : "edited"}`,
        );
    }
  }

  /** The ids that the notes' omitted attributes refer to. */
  private owners(): Set<number> {
    const owners = new Set<number>();
    for (const { type, address } of this.notes) {
      for (const { form, index } of this.sourceMap.population.schema.entity(type)?.attributes ?? []) {
        if (form === "omitted") forEachRef(this.sourceMap.population.tape.read(address)[index], (id) => owners.add(id));
      }
    }
    return owners;
  }

  private matches(row: number, noted: Value[], held: Map<number, Attribute[]>): boolean {
    const entity = this.sourceMap.population.entityAt(row);
    const read = this.sourceMap.population.valuesAt(row);
    return (
      entity?.attributes.every((attribute) => {
        const [value, actual] = [noted[attribute.index] ?? null, read[attribute.index] ?? null];
        if (attribute.form === "omitted" && !entity.derived[attribute.index])
          return this.sameOwners(value, actual, entity, attribute, held);
        return sameValue(this.closest.of(value, entity, attribute), actual);
      }) ?? false
    );
  }

  /** Whether the document has just those owners of the note that have an inverse element with room. */
  private sameOwners(
    noted: Value,
    read: Value,
    entity: Entity,
    attribute: Attribute,
    held: Map<number, Attribute[]>,
  ): boolean {
    const { sourceMap } = this;
    const { population } = sourceMap;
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

  private applyToHeader(note: HeaderRecord & Place): void {
    const { sourceMap } = this;
    const { population } = sourceMap;
    const { header, schema } = population;
    const standard = note.type === "FILE_DESCRIPTION" || note.type === "FILE_NAME" || note.type === "FILE_SCHEMA";
    const noted = standard ? withRecord(header, note) : [...header, note];
    const fields = (records: HeaderRecord[]) => JSON.stringify(toHeaderFields(records, schema.style));
    const sameFamily = editionNamed(declaredSchema(noted) ?? "")?.family === schema.name;
    if (sameFamily && fields(noted) === fields(header)) population.header = noted;
    else this.collector.report("stale-note", { line: note.line, column: note.column }, "the header was edited");
  }
}
