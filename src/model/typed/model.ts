import { Column } from "../../bytes/column.js";
import type { Diagnostic, Omitted } from "../../diagnostics/diagnostic.js";
import { fail } from "../../diagnostics/error.js";
import { printable } from "../../diagnostics/wording.js";
import { type EditionId, editionById, type SchemaName } from "../../schema/editions.js";
import { Schema } from "../../schema/schema.js";
import type { SchemaTable } from "../../schema/table.js";
import type { Entity } from "../../schema/types.js";
import { relatingAttribute, relatingRows } from "../associations.js";
import { describeRow } from "../describe.js";
import { type Header, headerOf, headerRecords, withRecord } from "../header.js";
import { Population } from "../population.js";
import { SourceMap } from "../source-map.js";
import { Change } from "./change.js";
import { type Handle, Handles } from "./handles.js";
import { planRemoval } from "./removal.js";
import type { Instance, Model, SchemaTypes } from "./types.js";

type Fields = Record<string, unknown>;

/** What stands behind every `Model`. Its methods check at run time what the generated types check at compile time. */
export class ModelCore {
  readonly population: Population;
  private readonly handles: Handles;
  private readonly touched = new Column(Int32Array);
  /** For each plain object that became an instance: its id, and whether it was given to `add` itself. */
  private readonly added = new WeakMap<object, { id: number; directly: boolean }>();

  constructor(
    readonly sourceMap: SourceMap,
    readonly diagnostics: readonly Diagnostic[] = [],
    readonly omitted: readonly Omitted[] = [],
  ) {
    this.population = sourceMap.population;
    this.handles = new Handles(this.population);
  }

  static of(model: unknown): ModelCore {
    if (model instanceof ModelCore) return model;
    throw new TypeError("Expected a model from createModel or read.");
  }

  asModel<S extends SchemaTypes>(): Model<S> {
    return this as unknown as Model<S>;
  }

  get schema(): SchemaName {
    return this.population.schema.edition.family;
  }

  get size(): number {
    return this.population.size;
  }

  get header(): Readonly<Header> {
    return Object.freeze(headerOf(this.population.header));
  }

  set header(header: Readonly<Header>) {
    const records = headerRecords(header, "").filter(({ type }) => type !== "FILE_SCHEMA");
    this.population.header = records.reduce(withRecord, this.population.header);
  }

  /** A test for the rows that the program has added or changed up to now. */
  touchedSoFar(): (row: number) => boolean {
    const touched = this.touched.copy();
    return (row) => touched.get(row) === 1;
  }

  add(object: object): Handle {
    const earlier = this.rowOfAdded(object);
    if (earlier >= 0 && this.added.get(object)?.directly)
      fail("already-added", {}, describeRow(this.sourceMap, earlier));
    const change = this.change();
    const id = earlier >= 0 ? this.population.idAt(earlier) : change.enqueue(object).id;
    this.commit(change);
    this.added.set(object, { id, directly: true });
    return this.handles.at(this.population.rowOf(id));
  }

  update(instance: Instance, fields: Fields): void {
    const row = this.handles.rowOf(instance);
    const change = this.change();
    const values = change.updated(row, this.entityNamed(instance.type), fields);
    this.commit(change);
    this.population.replace(row, values);
    this.touch(row);
  }

  remove(instance: Instance): void {
    const { population, handles } = this;
    const { removed, edited } = planRemoval(this.sourceMap, handles.inverseIndex, handles.rowOf(instance));
    for (const row of removed) population.remove(row);
    for (const [row, values] of edited) population.replace(row, values);
    for (const row of [...removed, ...edited.keys()]) handles.changed(row);
  }

  get(id: number): Handle | undefined {
    const row = Number.isInteger(id) && id >= 0 ? this.population.rowOf(id) : -1;
    return row < 0 ? undefined : this.handles.at(row);
  }

  all(name: string): Handle[] {
    return this.population.rowsOf(this.entityNamed(name)).map((row) => this.handles.at(row));
  }

  associate(name: string, relating: unknown, objects: readonly Fields[], fields: Fields = {}): Handle {
    const relationship = this.association(name);
    // IFC2X3 requires an owner history.
    const required = relationship.attributes.some(({ name, optional }) => name === "OwnerHistory" && !optional);
    return this.add({
      ...(required && { OwnerHistory: objects?.[0]?.OwnerHistory }),
      ...fields,
      type: relationship.name,
      RelatedObjects: objects,
      [relatingAttribute(relationship)?.name as string]: relating,
    });
  }

  associated(name: string, object: Instance): Handle[] {
    const { population, handles } = this;
    const [relationship, row, index] = [this.association(name), handles.rowOf(object), handles.inverseIndex];
    const types = relatingRows(population, index, this.entityNamed("IfcRelDefinesByType"), row);
    const rows = [row, ...types].flatMap((holder) => relatingRows(population, index, relationship, holder));
    return [...new Set(rows)].map((relating) => handles.at(relating));
  }

  private entityNamed(name: string): Entity {
    const { schema } = this.population;
    return (
      schema.entity(String(name)) ??
      fail("unknown-entity", {}, printable(String(name)), schema.name, schema.entityNames)
    );
  }

  private association(name: string): Entity {
    const { subtypes } = this.entityNamed("IfcRelAssociates");
    return (
      subtypes.find((entity) => entity.name === name) ??
      fail(
        "invalid-option",
        {},
        "association",
        String(name),
        subtypes.map((entity) => entity.name),
      )
    );
  }

  private rowOfAdded(object: object): number {
    const known = this.added.get(object);
    return known ? this.population.rowOf(known.id) : -1;
  }

  private change(): Change {
    return new Change(this.population, this.handles, (object) => this.rowOfAdded(object));
  }

  private commit(change: Change): void {
    const { population } = this;
    change.convertAdditions();
    const firstRow = population.rows;
    for (const [object, { id, entity, values }] of change.additions) {
      population.append(id, population.keyword(entity.name), population.tape.write(values));
      this.added.set(object, { id, directly: false });
    }
    for (let row = firstRow; row < population.rows; row++) this.touch(row);
  }

  private touch(row: number): void {
    this.touched.set(row, 1);
    this.handles.changed(row);
  }
}

/** An empty model of a built-in schema. */
export function emptyModel<S extends SchemaTypes>(
  table: SchemaTable,
  id: EditionId,
  header: Partial<Header> = {},
): Model<S> {
  const population = new Population(Schema.of(table, editionById(id)));
  population.header = headerRecords(header, population.schema.edition.spfName);
  return new ModelCore(new SourceMap(population)).asModel();
}

/** The same model with a schema's types, if it is of that schema. */
export function typedAs<S extends SchemaTypes>(model: unknown, schema: SchemaName): Model<S> {
  const core = ModelCore.of(model);
  return core.schema === schema ? core.asModel() : fail("wrong-schema", {}, core.schema, schema);
}
