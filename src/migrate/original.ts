import type { Population } from "../model/population.js";
import { Enum, forEachRef, Ref, type Value } from "../model/value.js";
import { type Entity, isKindOf } from "../schema/types.js";

/** The attributes of a new instance, by the target schema's names. Those left out are unset. */
export type Fields = Record<string, Value>;

/** What a step's rules can do to the model. */
export interface Effects {
  add(cause: Original, entity: string, fields: Fields): Ref;
  lose(old: Original, attribute: string): void;
  absorb(old: Original): void;
}

/** A model as it was before a step. */
export class Originals {
  private readonly byEntity = new Map<string, number[]>();
  /** By `Entity.Attribute`, and then by the id referred to. */
  private readonly referrerRows = new Map<string, Map<number, number[]>>();

  constructor(
    readonly population: Population,
    readonly effects: Effects,
  ) {}

  /** Undefined if the row is empty, or of an unknown entity. */
  at(row: number): Original | undefined {
    const entity = this.population.entityAt(row);
    return entity && new Original(this, row, entity, this.population.valuesAt(row));
  }

  first(name: string): Original | undefined {
    return this.at(this.rowsOf(name)[0] ?? -1);
  }

  referrers(id: number, name: string, attribute: string): Original[] {
    const key = `${name}.${attribute}`;
    let index = this.referrerRows.get(key);
    if (!index) {
      index = this.indexOf(name, attribute);
      this.referrerRows.set(key, index);
    }
    return (index.get(id) ?? []).flatMap((row) => this.at(row) ?? []);
  }

  private indexOf(name: string, attribute: string): Map<number, number[]> {
    const index = new Map<number, number[]>();
    for (const row of this.rowsOf(name)) {
      forEachRef(this.population.valueAt(row, attribute), (id) => {
        if (!index.get(id)?.push(row)) index.set(id, [row]);
      });
    }
    return index;
  }

  private rowsOf(name: string): number[] {
    const entity = this.population.schema.entity(name);
    const rows = this.byEntity.get(name) ?? (entity ? this.population.rowsOf(entity) : []);
    this.byEntity.set(name, rows);
    return rows;
  }
}

/** An instance as it was before a step. It may be faulty, so no value is sure to be of its type. */
export class Original {
  constructor(
    readonly model: Originals,
    readonly row: number,
    readonly entity: Entity,
    readonly values: readonly Value[],
  ) {}

  get ref(): Ref {
    return new Ref(this.model.population.idAt(this.row));
  }

  is(name: string): boolean {
    const ancestor = this.model.population.schema.entity(name);
    return ancestor !== undefined && isKindOf(this.entity, ancestor);
  }

  /** Null if the entity has no such attribute. */
  get(name: string): Value {
    return this.values[this.entity.attributes.findIndex((attribute) => attribute.name === name)] ?? null;
  }

  text(name: string): string | undefined {
    const value = this.get(name);
    return typeof value === "string" ? value : undefined;
  }

  number(name: string): number | undefined {
    const value = this.get(name);
    return typeof value === "number" || typeof value === "bigint" ? Number(value) : undefined;
  }

  /** The name of an enumeration item. */
  item(name: string): string | undefined {
    const value = this.get(name);
    return value instanceof Enum ? value.name : undefined;
  }

  list(name: string): Value[] {
    const value = this.get(name);
    return Array.isArray(value) ? value : [];
  }

  /** The instance that a value refers to. */
  resolve(value: Value): Original | undefined {
    return value instanceof Ref ? this.model.at(this.model.population.rowOf(value.id)) : undefined;
  }

  follow(name: string): Original | undefined {
    return this.resolve(this.get(name));
  }

  followAll(name: string): Original[] {
    return this.list(name).flatMap((item) => this.resolve(item) ?? []);
  }

  /** The instances of an entity that refer to this one by an attribute. */
  referrers(entity: string, attribute: string): Original[] {
    return this.model.referrers(this.ref.id, entity, attribute);
  }

  /** Adds an instance of the target schema on this one's behalf. */
  add(entity: string, fields: Fields): Ref {
    return this.model.effects.add(this, entity, fields);
  }

  /** Records that an attribute is not carried over, or only in part. */
  lose(attribute: string): void {
    this.model.effects.lose(this, attribute);
  }

  /** Records that the content of this instance lives on in another. */
  absorb(): this {
    this.model.effects.absorb(this);
    return this;
  }
}
