import { Column } from "../../bytes/column.js";
import type { Population } from "../../model/population.js";
import type { Value } from "../../model/value.js";
import type { Attribute, Entity, Inverse } from "../../schema/types.js";
import { capacityOf, carrierOf } from "../../schema/xml-layout.js";
import type { ClosestForm } from "../closest.js";

const NONE: readonly Attribute[] = [];

/** Turns the omitted attributes of a population around: for each owner, the rows that its inverse elements hold. */
export class Owners {
  // A linked list for each owner's row, newest first. Links are numbered from 1, so that 0 ends a list.
  private readonly newest = new Column(Int32Array);
  private readonly older = new Column(Int32Array);
  private readonly sources = new Column(Int32Array);
  private readonly carriers: (Inverse | undefined)[] = [undefined];
  private readonly used = new Map<Attribute, Column>();
  private readonly partlyCarried = new Map<Attribute, Map<number, Value>>();

  constructor(
    private readonly population: Population,
    private readonly closest: ClosestForm,
  ) {
    this.older.push(0);
    const omitted = population.schema.entities.map((entity) =>
      entity.attributes.filter(({ form, index }) => form === "omitted" && !entity.derived[index]),
    );
    for (let row = 0; row < population.rows; row++) {
      const entity = population.entityAt(row);
      const attributes = entity ? (omitted[entity.index] as Attribute[]) : NONE;
      for (let i = 0; i < attributes.length; i++) this.turn(row, entity as Entity, attributes[i] as Attribute);
    }
  }

  /** Whether the inverse elements carry all of this omitted attribute. */
  carryAll(row: number, attribute: Attribute): boolean {
    return this.partlyCarried.size === 0 || !this.partlyCarried.get(attribute)?.has(row);
  }

  /** What they carry of it. */
  carried(row: number, attribute: Attribute, value: Value): Value {
    return this.carryAll(row, attribute) ? value : (this.partlyCarried.get(attribute)?.get(row) as Value);
  }

  holdsAny(owner: number): boolean {
    return this.newest.get(owner) !== 0;
  }

  /** In the order of their rows. */
  held(owner: number, inverse: Inverse): number[] {
    const rows: number[] = [];
    for (let link = this.newest.get(owner); link !== 0; link = this.older.get(link)) {
      if (this.carriers[link] === inverse) rows.push(this.sources.get(link));
    }
    return rows.reverse();
  }

  private turn(row: number, entity: Entity, attribute: Attribute): void {
    const value = this.population.valueAtPosition(row, attribute.index) ?? null;
    const carried = this.closest.ofOmitted(value, attribute, (owner) => this.link(owner, row, entity, attribute));
    if (carried === value) return;
    this.partlyCarried.set(attribute, (this.partlyCarried.get(attribute) ?? new Map()).set(row, carried));
  }

  private link(ownerId: number, row: number, entity: Entity, attribute: Attribute): boolean {
    const owner = this.population.rowOf(ownerId);
    const inverse = carrierOf(this.population.entityAt(owner), entity, attribute);
    if (!inverse || !this.takeRoom(owner, inverse)) return false;
    const link = this.older.push(this.newest.get(owner));
    this.sources.set(link, row);
    this.carriers[link] = inverse;
    this.newest.set(owner, link);
    return true;
  }

  private takeRoom(owner: number, inverse: Inverse): boolean {
    if (capacityOf(inverse) === Infinity) return true;
    const used = this.used.get(inverse.attribute) ?? new Column(Int32Array);
    this.used.set(inverse.attribute, used);
    used.set(owner, used.get(owner) + 1);
    return used.get(owner) <= capacityOf(inverse);
  }
}
