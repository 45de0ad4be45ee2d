import type { Diagnostic, FindingKind, Omitted } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { printable } from "../diagnostics/wording.js";
import { associatedWith, relatingAttribute } from "../ifc/associations.js";
import { containerOf, typeOf } from "../ifc/relations.js";
import { Removal } from "../ifc/removal.js";
import { describeRow } from "../model/describe.js";
import type { Header, HeaderFields } from "../model/header.js";
import { Population } from "../model/population.js";
import { SourceMap } from "../model/source-map.js";
import { type Assignment, type Authorship, Store } from "../model/store/store.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { type EditionId, editionById, type SchemaName } from "../schema/editions.js";
import { Schema } from "../schema/schema.js";
import type { SchemaTable } from "../schema/table.js";
import { type Entity, isKindOf } from "../schema/types.js";
import { Conversion } from "./conversion.js";
import { Copier } from "./copy.js";
import { Handle, Handles, INSPECT } from "./handles.js";
import { assignedHeader, frozenHeader, newHeader } from "./header.js";
import { Part } from "./part.js";
import { type Fields, PlainObjects } from "./plain-objects.js";
import { PropertyReader } from "./properties.js";
import type { Instance, Model, PartOptions, PropertySets, SchemaTypes } from "./types.js";

/** What stands behind every `Model`. Its methods check at run time what the generated types check at compile time. */
export class ModelCore {
  private readonly store: Store;
  private readonly handles: Handles;
  private readonly plainObjects: PlainObjects;
  /** By the model that they copy from. */
  private readonly copiers = new WeakMap<Store, Copier>();
  /** The instances that were removed with another. A loop may still come to them. */
  private readonly takenAlong = new WeakSet<Instance>();

  constructor(
    sourceMap: SourceMap,
    readonly diagnostics: readonly Diagnostic[] = [],
    readonly omitted: readonly Omitted[] = [],
    readonly kinds: readonly FindingKind[] = [],
    /** The first piece of input that reading left out, even if its code was ignored. */
    readonly firstDrop?: Diagnostic,
  ) {
    this.store = new Store(sourceMap);
    this.handles = new Handles(this.store);
    this.plainObjects = new PlainObjects(sourceMap.population.schema);
  }

  static of(model: unknown): ModelCore {
    if (model instanceof ModelCore) return model;
    throw new TypeError("Expected a model from createModel or read.");
  }

  asModel<S extends SchemaTypes>(): Model<S> {
    return this as unknown as Model<S>;
  }

  /** The model as it is now, for a job to read while the program goes on. With instances: those, and what they need. */
  snapshot(only?: Iterable<Instance>, options: PartOptions = {}): SourceMap {
    if (only === undefined) return this.sourceMap.snapshot();
    return new Part(this.store, rowsOf(this.handles, only), options).snapshot();
  }

  /** What the program has done up to now. Undefined if that is nothing, unless `always`. */
  authorship(always: boolean): Authorship | undefined {
    return always || this.store.changed ? this.store.authorship() : undefined;
  }

  /** For reading at once. It may miss part of a later change, so ask again after one. */
  get sourceMap(): SourceMap {
    return this.store.flushed();
  }

  get population(): Population {
    return this.sourceMap.population;
  }

  get schema(): SchemaName {
    return this.store.population.schema.edition.family;
  }

  get size(): number {
    return this.store.population.size;
  }

  get header(): Readonly<Header> {
    return frozenHeader(this.store.population.header);
  }

  set header(header: Readonly<Header>) {
    this.store.population.header = assignedHeader(this.store.population.header, header);
  }

  add(object: object): Handle {
    const conversion = this.conversion();
    let row = conversion.rowOfAdded(object);
    if (row < 0) {
      const { id } = conversion.enqueue(object);
      this.commit(conversion);
      row = this.store.rowOf(id);
    }
    if (this.plainObjects.claim(object)) fail("already-added", {}, describeRow(this.store.sourceMap, row));
    return this.handles.at(row);
  }

  update(instance: Instance, fields: Fields): void {
    const row = this.handles.rowOf(instance);
    const conversion = this.conversion();
    this.commit(conversion, [{ row, values: conversion.assigned(this.entityNamed(instance.type), fields) }]);
  }

  remove(instance: Instance): Handle[] {
    if (this.takenAlong.has(instance)) return [];
    const removal = new Removal(this.store, this.handles.rowOf(instance));
    const removed = this.at([...removal.removals]);
    this.store.commit(removal);
    for (const other of removed.slice(1)) this.takenAlong.add(other);
    return removed;
  }

  copy(given: Instance | Iterable<Instance>, options: PartOptions = {}): Handle | Handle[] {
    const instances = given instanceof Handle ? [given] : listOf(given);
    if (instances.length === 0) return [];
    const source = Handles.of(instances[0]);
    if (source === this.handles) fail("already-added", {}, describeRow(this.sourceMap, source.rowOf(instances[0])));
    const copier = this.copiers.get(source.store) ?? new Copier(source.store, this.store);
    this.copiers.set(source.store, copier);
    const copies = this.at(copier.copy(rowsOf(source, instances), options));
    return given instanceof Handle ? (copies[0] as Handle) : copies;
  }

  associate(name: string, relating: unknown, objects: readonly Fields[], fields: Fields = {}): Handle {
    const relationship = this.association(name);
    // IFC2X3 requires an owner history.
    const required = relationship.attributes.some(({ name, optional }) => name === "OwnerHistory" && !optional);
    return this.add({
      ...fields,
      ...(required && { OwnerHistory: fields.OwnerHistory ?? objects?.[0]?.OwnerHistory }),
      type: relationship.name,
      RelatedObjects: objects,
      [relatingAttribute(relationship)?.name as string]: relating,
    });
  }

  get(id: number): Handle | undefined {
    return this.maybe(Number.isInteger(id) && id >= 0 ? this.store.rowOf(id) : -1);
  }

  byGlobalId(globalId: string): Handle | undefined {
    return this.maybe(this.store.rowOfGlobalId(globalId));
  }

  all(name: string): Handle[] {
    return this.at([...this.store.rowsOf(this.entityNamed(name).name)]);
  }

  *[Symbol.iterator](): Generator<Handle> {
    const { population } = this.store;
    for (let row = 0, end = population.rows; row < end; row++)
      if (population.keywordAt(row)) yield this.handles.at(row);
  }

  is(value: unknown, name: string): boolean {
    if (!(value instanceof Handle)) return false;
    const [entity, ancestor] = [this.store.entityNamed(value.type), this.store.entityNamed(String(name))];
    return entity !== undefined && ancestor !== undefined && isKindOf(entity, ancestor);
  }

  referrers(instance: Instance): Handle[] {
    return this.at(this.store.index.referrers(this.handles.rowOf(instance)));
  }

  associated(name: string, object: Instance): Handle[] {
    return this.at(associatedWith(this.view(object), this.association(name).name).map(({ row }) => row));
  }

  typeOf(object: Instance): Handle | undefined {
    return this.maybe(typeOf(this.view(object))?.row);
  }

  containerOf(object: Instance): Handle | undefined {
    return this.maybe(containerOf(this.view(object))?.row);
  }

  propertiesOf(object: Instance): PropertySets {
    return new PropertyReader(this.handles).setsOf(this.view(object), false);
  }

  quantitiesOf(object: Instance): PropertySets {
    return new PropertyReader(this.handles).setsOf(this.view(object), true);
  }

  toJSON(): object {
    return { schema: this.schema, size: this.size, header: this.header };
  }

  [INSPECT](): object {
    return this.toJSON();
  }

  private view(instance: Instance): InstanceView {
    return this.store.instanceAt(this.handles.rowOf(instance));
  }

  private at(rows: readonly number[]): Handle[] {
    return rows.map((row) => this.handles.at(row));
  }

  private maybe(row = -1): Handle | undefined {
    return row < 0 ? undefined : this.handles.at(row);
  }

  private entityNamed(name: string): Entity {
    const { schema } = this.store.population;
    return (
      this.store.entityNamed(String(name)) ??
      fail("unknown-entity", {}, printable(String(name)), schema.name, schema.entityNames)
    );
  }

  private association(name: string): Entity {
    const { subtypes } = this.entityNamed("IfcRelAssociates");
    const found = subtypes.find((entity) => entity.name === name);
    if (found) return found;
    const names = subtypes.map((entity) => entity.name);
    fail("invalid-option", {}, "association", String(name), names);
  }

  private conversion(): Conversion {
    return new Conversion(this.store.population, this.handles, this.plainObjects);
  }

  private commit(conversion: Conversion, assignments: Assignment[] = []): void {
    this.store.commit({ additions: conversion.convertAdditions(), assignments });
    this.plainObjects.remember(conversion.additions);
  }
}

function listOf(instances: unknown): unknown[] {
  if (typeof instances === "object" && instances !== null && Symbol.iterator in instances)
    return [...(instances as Iterable<unknown>)];
  return [instances];
}

function rowsOf(handles: Handles, instances: unknown): number[] {
  return listOf(instances).map((instance) => handles.rowOf(instance));
}

/** An empty model of a built-in schema. */
export function emptyModel<S extends SchemaTypes>(
  table: SchemaTable,
  id: EditionId,
  header: HeaderFields = {},
): Model<S> {
  const population = new Population(Schema.of(table, editionById(id)));
  population.header = newHeader(header, population.schema.edition.spfName);
  return new ModelCore(new SourceMap(population)).asModel();
}

/** The same model with a schema's types, if it is of that schema. */
export function typedAs<S extends SchemaTypes>(model: unknown, schema: SchemaName): Model<S> {
  const core = ModelCore.of(model);
  return core.schema === schema ? core.asModel() : fail("wrong-schema", {}, core.schema, schema);
}
