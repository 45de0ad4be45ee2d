import type { Diagnostic, FindingKind, Omitted } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { relatingAttribute } from "../ifc/associations.js";
import { Removal } from "../ifc/removal.js";
import { describeRow } from "../model/describe.js";
import type { Header, HeaderFields } from "../model/header.js";
import { Population } from "../model/population.js";
import { SourceMap } from "../model/source-map.js";
import { checkBounds } from "../model/store/bounds.js";
import { type Assignment, type Authorship, Store } from "../model/store/store.js";
import { type EditionId, editionById, type SchemaName } from "../schema/editions.js";
import { Schema } from "../schema/schema.js";
import type { SchemaTable } from "../schema/table.js";
import type { Entity } from "../schema/types.js";
import { Conversion } from "./conversion.js";
import { Copier } from "./copy.js";
import { Handle, Handles, INSPECT } from "./handles.js";
import { assignedHeader, frozenHeader, newHeader } from "./header.js";
import { Part } from "./part.js";
import { type Fields, PlainObjects } from "./plain-objects.js";
import { ModelQueries } from "./queries.js";
import { PropertyChange } from "./set-property.js";
import { StopgapContainments } from "./stopgap-containments.js";
import { TakenAlong } from "./taken-along.js";
import type { Instance, Model, PartOptions, SchemaTypes } from "./types.js";

/** What stands behind every `Model`. Its methods check at run time what the generated types check at compile time. */
export class ModelCore extends ModelQueries {
  protected readonly store: Store;
  protected readonly handles: Handles;
  private readonly plainObjects: PlainObjects;
  /** By the model that they copy from. */
  private readonly copiers = new WeakMap<Store, Copier>();
  private readonly takenAlong: TakenAlong;
  private readonly stopgaps: StopgapContainments;

  constructor(
    sourceMap: SourceMap,
    readonly diagnostics: readonly Diagnostic[] = [],
    readonly omitted: readonly Omitted[] = [],
    readonly kinds: readonly FindingKind[] = [],
    /** The first piece of input that reading left out, even if its code was ignored. */
    readonly firstDrop?: Diagnostic,
  ) {
    super();
    this.store = new Store(sourceMap);
    this.takenAlong = new TakenAlong(this.store);
    this.stopgaps = new StopgapContainments(this.store);
    this.handles = new Handles(this.store, this.takenAlong);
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
    const conversion = this.conversion();
    const isGone = this.handles.isTakenAlong(instance);
    const row = isGone ? this.takenAlong.rowOf(instance.id) : this.handles.rowOf(instance);
    const entity = this.entityNamed(instance.type);
    const values = conversion.assigned(entity, fields);
    if (isGone) {
      checkBounds(this.store.schema, entity, values);
      conversion.returning.add(instance.id);
    }
    this.commit(conversion, [{ row, values }]);
  }

  setProperty(object: Instance, set: string, name: string, value: unknown): void {
    if (typeof set !== "string" || typeof name !== "string")
      throw new TypeError("Expected the names of a set and a property.");
    const change = new PropertyChange(this.store, this.view(object), set, name);
    if (value === undefined) return void change.remove();
    change.set(value, (entity, fields) => {
      const conversion = this.conversion();
      const values = conversion.assigned(entity, fields);
      if (conversion.additions.size + conversion.returning.size > 0) this.commit(conversion);
      return values;
    });
  }

  remove(given: Instance | Iterable<Instance>): Handle[] {
    const present = listOf(given).filter((instance) => !this.handles.isTakenAlong(instance));
    const asked = new Set(rowsOf(this.handles, present));
    if (asked.size === 0) return [];
    const removal = new Removal(this.store, asked);
    const removed = this.at([...removal.removals]);
    this.takenAlong.note(removal.removals, asked);
    this.store.commit(removal);
    this.stopgaps.note(removal);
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

  toJSON(): object {
    return { schema: this.schema, size: this.size, header: this.header };
  }

  [INSPECT](): object {
    return this.toJSON();
  }

  private conversion(): Conversion {
    return new Conversion(this.store.population, this.handles, this.plainObjects);
  }

  private commit(conversion: Conversion, assignments: Assignment[] = []): void {
    const { store, takenAlong } = this;
    const additions = conversion.convertAdditions();
    if (conversion.returning.size > 0) {
      // Nothing comes back for a change that is refused.
      for (const { entity, values } of additions) checkBounds(store.schema, entity, values);
      const returns = takenAlong.plan(conversion.returning);
      for (const { row, values } of assignments)
        if (store.entityAt(row)) checkBounds(store.schema, store.entityAt(row) as Entity, values);
      store.commit(returns);
      takenAlong.forget(returns.restorations);
    }
    store.commit({ additions, assignments });
    this.stopgaps.giveWayTo([...additions.map(({ id }) => store.rowOf(id)), ...assignments.map(({ row }) => row)]);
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
