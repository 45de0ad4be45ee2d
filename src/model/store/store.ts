import { Column } from "../../bytes/column.js";
import type { Attribute, Entity } from "../../schema/types.js";
import type { Keyword } from "../population.js";
import type { SourceMap } from "../source-map.js";
import { Ref, sameValue, type Value } from "../value.js";
import { ModelView } from "../view/model-view.js";
import { ReferrerIndex } from "../view/referrer-index.js";
import { type Cut, checkBounds } from "./bounds.js";
import { GlobalIds } from "./global-id-index.js";
import { OpenRecords } from "./open-records.js";

/** An instance that is to be added. */
export interface Addition {
  id: number;
  entity: Entity;
  values: Value[];
}

/** New values for a row, by their positions. */
export interface Assignment {
  row: number;
  values: Map<number, Value>;
}

/** A whole new record for a row, which keeps its id. */
export interface Rewrite {
  row: number;
  entity: Entity;
  values: Value[];
}

/** An instance as a member of one list of a row. */
export interface Membership {
  row: number;
  position: number;
  id: number;
}

/** A row that was removed, and is to hold an instance again under its old id. */
export interface Restoration {
  row: number;
  keyword: Keyword;
  values: Value[];
}

/** All that one call of a program changes. */
export interface Changes {
  restorations?: readonly Restoration[];
  additions?: readonly Addition[];
  assignments?: readonly Assignment[];
  /** Their bounds are not checked, so they can mend one value of a record that has other faults. */
  rewrites?: readonly Rewrite[];
  /** Members that leave a list which has other items too, and stay in the model. */
  withdrawals?: readonly Membership[];
  /** Members that join a list at its end. */
  insertions?: readonly Membership[];
  removals?: Iterable<number>;
  /** By row: what the removals take out of the instances that stay. */
  cuts?: ReadonlyMap<number, ReadonlyMap<number, Cut>>;
}

/** What a program has done to a model, for telling its errors from those that the model was read with. */
export interface Authorship {
  /** The model before its first change. */
  original: SourceMap;
  /** Whether the program gave an attribute a new value. The rows that it added are those past the original's. */
  wrote(row: number, attribute: Attribute): boolean;
}

/**
 * The view of a model that changes. `commit` is the only way to change it, and keeps all indexes true.
 * Read values through the view: those on the population's tape may be behind until `flushed` is called.
 */
export class Store extends ModelView {
  readonly records: OpenRecords;
  /** How many commits there have been. */
  revision = 0;

  private globalIds: GlobalIds | undefined;
  private original: SourceMap | undefined;
  /** For each row, a bit for each position that the program assigned. */
  private readonly assigned = new Column(Int32Array);

  constructor(sourceMap: SourceMap) {
    super(sourceMap);
    this.records = new OpenRecords(this.population);
    this.index = new ReferrerIndex(this.population, this.byEntity, () => this.records.flush());
  }

  override valueAt(row: number, position: number): Value {
    return this.records.get(row, position);
  }

  override valuesAt(row: number): Value[] {
    return this.records.all(row);
  }

  /** The source map, once every change is on its population's tape. */
  flushed(): SourceMap {
    this.records.flush();
    return this.sourceMap;
  }

  get changed(): boolean {
    return this.original !== undefined;
  }

  /** As it is now, whatever is committed later. */
  authorship(): Authorship {
    const assigned = this.assigned.copy();
    return {
      original: this.original ?? this.sourceMap.snapshot(),
      wrote: (row, { index }) => (assigned.get(row) & bitOf(index)) !== 0,
    };
  }

  /** Checks all the changes before it makes any, marks what the program wrote, and keeps the indexes true. */
  commit(changes: Changes): void {
    const { restorations = [], additions = [], assignments = [], rewrites = [], withdrawals = [] } = changes;
    const { insertions = [], removals = [], cuts } = changes;
    const { population, records } = this;
    for (const { entity, values } of additions) checkBounds(population.schema, entity, values);
    for (const { row, values } of assignments) checkBounds(population.schema, this.entityAt(row) as Entity, values);
    this.original ??= this.flushed().snapshot();

    if (restorations.length > 0) this.restore(restorations);
    const firstRow = population.rows;
    for (const { id, entity, values } of additions)
      population.append(id, population.keyword(entity.name), population.tape.write(values));
    for (let row = firstRow; row < population.rows; row++) {
      this.index.add(row);
      this.globalIds?.note(row);
    }
    for (const { row, values } of assignments) this.assign(row, values);
    for (const rewrite of rewrites) this.rewrite(rewrite);
    for (const { row, position, id } of withdrawals) {
      records.cut(row, position, new Set([id]));
      this.index.replace(row, position, new Ref(id), null);
    }
    for (const { row, position, id } of insertions) {
      const isNew = records.tally(row, position).countOf(id) === 0;
      records.push(row, position, new Ref(id));
      if (isNew) this.index.replace(row, position, null, new Ref(id));
    }
    for (const [row, ofRow] of cuts ?? []) {
      for (const [position, cut] of ofRow) {
        if (cut.empties) records.set(row, new Map([[position, cut.emptyValue]]));
        else records.cut(row, position, cut.ids);
      }
    }
    for (const row of removals) records.remove(row);
    this.revision++;
    this.forget();
  }

  /** The first instance that has the GlobalId, or -1. */
  rowOfGlobalId(globalId: string): number {
    this.globalIds ??= new GlobalIds(this.population.rows, (row) =>
      this.entityAt(row)?.attributes[0]?.name === "GlobalId" ? this.records.get(row, 0) : null,
    );
    return this.globalIds.rowOf(globalId);
  }

  private restore(restorations: readonly Restoration[]): void {
    for (const { row, keyword, values } of restorations) this.population.restore(row, keyword, values);
    const rows = restorations.map(({ row }) => row);
    this.index.restore(rows);
    for (const row of rows) {
      this.globalIds?.note(row);
      this.byEntity.restore(row);
    }
  }

  private rewrite({ row, entity, values }: Rewrite): void {
    const { population, records } = this;
    const before = records.all(row);
    const length = Math.max(values.length, before.length);
    const byPosition = new Map<number, Value>();
    for (let position = 0; position < length; position++) byPosition.set(position, values[position] ?? null);
    this.assign(row, byPosition, before);
    if (length > values.length) records.shorten(row, values.length);
    if (entity === population.entityAt(row)) return;
    population.retype(row, population.keyword(entity.name));
    this.byEntity.reset();
  }

  /** `record` is the row's values so far, if the caller has decoded them already. */
  private assign(row: number, values: Map<number, Value>, record?: Value[]): void {
    for (const [position, value] of values) {
      const before = record ? (record[position] ?? null) : this.records.get(row, position);
      if (sameValue(before, value)) continue;
      this.index.replace(row, position, before, value);
      this.assigned.set(row, this.assigned.get(row) | bitOf(position));
    }
    this.records.set(row, values);
    if (values.has(0)) this.globalIds?.note(row);
  }
}

/** No entity of IFC has more than 32 attributes. Those of a user's schema share the last bit. */
function bitOf(position: number): number {
  return 1 << Math.min(position, 31);
}
