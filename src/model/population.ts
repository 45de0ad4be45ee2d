import { grown } from "../bytes/column.js";
import { IdIndex } from "../bytes/id-index.js";
import { inSharedMemory } from "../bytes/shared.js";
import type { Schema } from "../schema/schema.js";
import { type Entity, isKindOf } from "../schema/types.js";
import type { HeaderRecord } from "./header.js";
import { type SharedTape, Tape } from "./tape.js";
import type { Value } from "./value.js";

/** An entity's name as records use it, whether or not the schema has that entity. */
export interface Keyword {
  readonly index: number;
  /** In upper case. */
  readonly name: string;
  entity: Entity | undefined;
}

/** A population's instances, for another thread to read. */
export interface SharedPopulation {
  tape: SharedTape;
  keywords: string[];
  index: object;
  table: object;
}

const REMOVED = -1;

/**
 * The instances of one model, faulty ones included. Each has a row, numbered from 0 in the order of
 * arrival; a removed instance leaves its row empty.
 */
export class Population {
  header: HeaderRecord[] = [];
  readonly keywords: Keyword[] = [];
  /** How many instances there are. */
  size = 0;
  /** One more than the last row. */
  rows = 0;
  /** The highest id that is used or claimed. */
  highestId = 0;

  private current: Schema | undefined;
  private lowestFree = 0;
  private readonly keywordsByName = new Map<string, Keyword>();
  // By row. Every hot loop reads these, so they are bare arrays.
  private ids = new Float64Array(16);
  private types = new Int32Array(16);
  private addresses = new Float64Array(16);

  constructor(
    schema?: Schema,
    readonly tape = new Tape(),
    private readonly index = new IdIndex(),
  ) {
    this.current = schema;
  }

  /** For instances from the middle of a file. */
  static forRun(tape: Tape, schema: Schema | undefined): Population {
    return new Population(schema, tape, new IdIndex(true));
  }

  /** A population to read from only, without its header. */
  static fromShared({ tape, keywords, index, table }: SharedPopulation, schema: Schema): Population {
    const population = new Population(schema, Tape.fromShared(tape), Object.assign(new IdIndex(), index));
    for (const name of keywords) population.keyword(name);
    return Object.assign(population, table);
  }

  /** Moves the instances to memory that other threads can read. They must not change while those do. */
  share(): SharedPopulation {
    const { rows, size } = this;
    this.ids = inSharedMemory(this.ids, rows);
    this.types = inSharedMemory(this.types, rows);
    this.addresses = inSharedMemory(this.addresses, rows);
    const { ids, types, addresses } = this;
    const keywords = this.keywords.map(({ name }) => name);
    return {
      tape: this.tape.share(),
      keywords,
      index: this.index.share(),
      table: { rows, size, ids, types, addresses },
    };
  }

  get schema(): Schema {
    if (!this.current) throw new Error("The population has no schema yet.");
    return this.current;
  }

  /** Values are held by position, so the same records can be seen through any schema. */
  set schema(schema: Schema) {
    this.current = schema;
    for (const keyword of this.keywords) keyword.entity = schema.entity(keyword.name);
  }

  /**
   * The instances as they are now, for a job to read while this population goes on changing.
   * The tape and the ids only ever grow, so they are shared.
   */
  snapshot(schema = this.schema): Population {
    const own = {
      types: this.types.slice(0, this.rows),
      addresses: this.addresses.slice(0, this.rows),
      keywords: [],
      keywordsByName: new Map(),
    };
    const snapshot: Population = Object.assign(new Population(), this, own as object);
    snapshot.current = schema;
    for (const { name } of this.keywords) snapshot.keyword(name);
    return snapshot;
  }

  keyword(name: string): Keyword {
    let keyword = this.keywordsByName.get(name);
    if (!keyword) {
      const upper = name.toUpperCase();
      keyword = this.keywordsByName.get(upper);
      if (!keyword) {
        keyword = { index: this.keywords.length, name: upper, entity: this.current?.entity(upper) };
        this.keywords.push(keyword);
      }
      this.keywordsByName.set(name, keyword).set(upper, keyword);
    }
    return keyword;
  }

  /** Adds a record that is already on the tape, under an unused id, and gives its row. A negative id is provisional. */
  append(id: number, keyword: Keyword, address: number): number {
    const row = this.rows++;
    if (row >= this.types.length) {
      this.types = grown(this.types, row);
      this.addresses = grown(this.addresses, row);
    }
    // In a snapshot, the ids have more room than the other two.
    if (row >= this.ids.length) this.ids = grown(this.ids, row);
    this.types[row] = keyword.index;
    this.ids[row] = id;
    this.addresses[row] = address;
    this.size++;
    if (id >= 0) this.setId(row, id);
    return row;
  }

  /** Gives a row its final id. */
  setId(row: number, id: number): void {
    this.ids[row] = id;
    this.index.add(id, row);
    this.claimId(id);
  }

  /** Keeps `freshId` from giving this id or a lower one. */
  claimId(id: number): void {
    if (id > this.highestId) this.highestId = id;
  }

  /** An id that no instance has and no reference names, unless the ids have reached 2^53: then the lowest free one. */
  freshId(): number {
    const next = Math.max(this.highestId, this.tape.highestRef) + 1;
    if (next <= Number.MAX_SAFE_INTEGER) {
      this.highestId = next;
      return next;
    }
    do this.lowestFree++;
    while (this.index.get(this.lowestFree) >= 0);
    return this.lowestFree;
  }

  replace(row: number, values: readonly Value[]): void {
    this.addresses[row] = this.tape.write(values);
  }

  /** Gives the references with the provisional ids -1, -2 and so on their final ones. */
  settleReferences(finalIds: Float64Array): void {
    for (let row = 0; row < this.rows; row++)
      this.addresses[row] = this.tape.settle(this.addresses[row] as number, finalIds);
  }

  retype(row: number, keyword: Keyword): void {
    this.types[row] = keyword.index;
  }

  remove(row: number): void {
    this.types[row] = REMOVED;
    this.size--;
  }

  /** Undoes `remove`. */
  restore(row: number, keyword: Keyword, values: readonly Value[]): void {
    this.retype(row, keyword);
    this.replace(row, values);
    this.size++;
  }

  /** -1 if no instance has the id. */
  rowOf(id: number): number {
    const row = this.index.get(id);
    return row < 0 || row >= this.rows || (this.types[row] as number) === REMOVED ? -1 : row;
  }

  /** The rows of an entity and its subtypes. */
  rowsOf(ancestor: Entity): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.rows; row++) {
      const entity = this.entityAt(row);
      if (entity && isKindOf(entity, ancestor)) rows.push(row);
    }
    return rows;
  }

  idAt(row: number): number {
    return this.ids[row] as number;
  }

  /** Undefined for an empty row. */
  keywordAt(row: number): Keyword | undefined {
    const type = this.types[row] ?? REMOVED;
    return type === REMOVED ? undefined : this.keywords[type];
  }

  /** Undefined for an empty row, for row -1, and for an entity that the schema lacks. */
  entityAt(row: number): Entity | undefined {
    return row < 0 ? undefined : this.keywordAt(row)?.entity;
  }

  /** The entity's name as the schema spells it, or as the file does if the schema lacks it. */
  nameAt(row: number): string {
    const keyword = this.keywordAt(row);
    return keyword?.entity?.name ?? keyword?.name ?? "";
  }

  /** A new array each time, of any length in a faulty model. */
  valuesAt(row: number): Value[] {
    return this.tape.read(this.addresses[row] as number);
  }

  /** One value, without decoding the others; undefined if the record is shorter. */
  valueAtPosition(row: number, position: number): Value | undefined {
    return this.tape.readOne(this.addresses[row] as number, position);
  }

  /** Where a row's record is, for a `Cursor`. */
  addressAt(row: number): number {
    return this.addresses[row] as number;
  }

  /** The value of an attribute by its name; undefined if the entity has no such attribute. */
  valueAt(row: number, name: string): Value | undefined {
    const attribute = this.entityAt(row)?.attributes.find((candidate) => candidate.name === name);
    return attribute && this.valueAtPosition(row, attribute.index);
  }

  globalIdAt(row: number): string | undefined {
    const globalId = this.entityAt(row)?.attributes[0]?.name === "GlobalId" ? this.valueAtPosition(row, 0) : undefined;
    return typeof globalId === "string" ? globalId : undefined;
  }
}
