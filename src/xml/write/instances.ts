import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { Keyword, Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { Tape } from "../../model/tape.js";
import { forEachRef, sameValue, type Value } from "../../model/value.js";
import type { Attribute, Entity } from "../../schema/types.js";
import { ClosestForm, isUnchanged, type Loss } from "../closest.js";
import { Marks } from "../marks.js";
import { formatNote } from "../notes.js";
import type { XmlForm } from "./document.js";
import { ElementWriter } from "./elements.js";
import { Owners } from "./owners.js";
import { Twins } from "./twins.js";

/** What an element carries of a record. */
interface Carried {
  values: Value[];
  exact: boolean;
  /** Whether a faulty value is written as what it plainly means. */
  clarified: boolean;
}

/** Writes each instance as one flat element, followed by an exact note if the element does not carry all of it. */
export class InstanceWriter {
  private readonly population: Population;
  private readonly closest: ClosestForm;
  private readonly owners: Owners;
  private readonly marks: Marks;
  private readonly twins: Twins;
  /** Holds the closest form of one record at a time. */
  private readonly scratch = new Tape();
  private readonly fromPopulation: ElementWriter;
  private readonly fromScratch: ElementWriter;

  constructor(
    private readonly out: ByteWriter,
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
    form: XmlForm,
  ) {
    const { population } = sourceMap;
    this.population = population;
    this.closest = new ClosestForm(population.schema);
    this.owners = new Owners(population, this.closest);
    this.marks = new Marks(population);
    this.twins = new Twins(population, this.marks);
    this.fromPopulation = new ElementWriter(out, population.tape.cursor(), false, population, this.owners, form);
    this.fromScratch = new ElementWriter(out, this.scratch.cursor(), true, population, this.owners, form);
  }

  write(row: number): void {
    const { population, out } = this;
    const keyword = population.keywordAt(row);
    if (!keyword) return;
    out.mark();
    if (keyword.entity && this.fromPopulation.write(row, keyword.entity, population.addressAt(row))) return;
    out.rewind();
    this.writeClosest(row, keyword);
  }

  /** The general path, which gives the same bytes for a record that is plainly exact. */
  writeClosest(row: number, { entity, name }: Keyword): void {
    const { population, out, scratch } = this;
    const values = population.valuesAt(row);
    const carried = entity && this.carried(row, entity, values);
    if (!carried) this.warn("note-unknown-entity", row, name);
    else if (!this.fromScratch.write(row, entity, scratch.write(carried.values)))
      throw new Error(`The closest form of an ${entity.name} has no XML.`);
    scratch.clear();
    if (carried?.exact) return;
    const marks = this.marksOf(values, carried?.values);
    out.indent(population.schema.style === "ifc2x3" ? 2 : 1);
    const note = { id: population.idAt(row), type: name, values };
    const self = entity && this.twins.hasDifferent(row) ? this.marks.ofTwin(row) : undefined;
    // Only the comment says that an owner without a mark must have its inverse element.
    const hasOwners = entity?.attributes.some(
      ({ form, index }) => form === "omitted" && (values[index] ?? null) !== null,
    );
    const hasComment = marks.size > 0 || carried?.clarified || self || hasOwners;
    out.ascii(`${formatNote(hasComment ? { ...note, marks, self } : note)}\n`);
  }

  /** Warns of the first inverse element that was repeated since the last call. */
  finish(): void {
    const writers = [this.fromPopulation, this.fromScratch];
    const [repeated] = writers.flatMap((writer) => writer.repeated ?? []).sort((a, b) => a.row - b.row);
    for (const writer of writers) writer.repeated = undefined;
    if (!repeated || this.collector.count("repeated-inverse") > 0) return;
    const { row, inverse } = repeated;
    this.collector.report(
      "repeated-inverse",
      this.sourceMap.placeOf(row, inverse),
      inverse.name,
      this.population.schema.name,
    );
  }

  /** Warns of each value that differs from its closest form. */
  private carried(row: number, entity: Entity, given: Value[]): Carried {
    const { closest, owners } = this;
    const carried: Carried = { values: [], exact: given.length === entity.attributes.length, clarified: false };
    if (!carried.exact) this.warn("note-attribute-count", row, entity.name);
    for (const attribute of entity.attributes) {
      const value = given[attribute.index] ?? null;
      const omitted = attribute.form === "omitted" && !entity.derived[attribute.index];
      const form = omitted ? owners.carried(row, attribute, value) : closest.of(value, entity, attribute);
      carried.values.push(form);
      if (isUnchanged(form, value)) continue;
      carried.exact = false;
      this.warn(omitted ? "note-no-inverse" : closest.loss, row, `${entity.name}.${attribute.name}`, attribute);
      carried.clarified ||= !omitted && !sameValue(form, closest.unclarified(value, entity, attribute));
    }
    return carried;
  }

  /** For the references that the note has more often than the elements do. */
  private marksOf(values: Value[], carried: Value[] | undefined): Map<number, string> {
    const inElements = new Map<number, number>();
    forEachRef(carried, (id) => inElements.set(id, (inElements.get(id) ?? 0) + 1));
    const marks = new Map<number, string>();
    forEachRef(values, (id) => {
      const left = inElements.get(id) ?? 0;
      if (left === 0) marks.set(id, this.markOf(id));
      else inElements.set(id, left - 1);
    });
    return marks;
  }

  private markOf(id: number): string {
    const { population, marks } = this;
    const row = population.rowOf(id);
    const isTwin = population.entityAt(row) && !marks.globalIdAt(row) && this.twins.hasAny(row);
    return isTwin ? marks.ofTwin(row) : marks.of(id);
  }

  private warn(
    code: Loss | "note-unknown-entity" | "note-attribute-count",
    row: number,
    name: string,
    attribute?: Attribute,
  ): void {
    this.collector.report(code, this.sourceMap.placeOf(row, attribute), name);
  }
}
