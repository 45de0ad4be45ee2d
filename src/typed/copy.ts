import { fail } from "../diagnostics/error.js";
import { relatingAttribute } from "../ifc/associations.js";
import { createGlobalId } from "../model/global-id.js";
import type { Addition, Assignment, Store } from "../model/store/store.js";
import { forEachRef, Ref, sameValue, Typed, type Value } from "../model/value.js";
import type { Attribute, Entity } from "../schema/types.js";
import { checkUnits } from "./copy-units.js";
import { Counterparts } from "./counterparts.js";
import { Part } from "./part.js";
import type { PartOptions } from "./types.js";

/** Copies instances from one model to another, and remembers the copies, so that later ones share what they shared. */
export class Copier {
  /** By the source's row: the id in the target. */
  private readonly copies = new Map<number, number>();
  /** The same for the relationships and layers that were copied with only some of their members. */
  private readonly partCopies = new Map<number, number>();
  private revision: number;

  constructor(
    private readonly source: Store,
    private readonly target: Store,
  ) {
    this.revision = source.revision;
  }

  /** Gives the target's row for each of the source's. */
  copy(given: number[], options: PartOptions): number[] {
    const { source, target, copies } = this;
    const [from, to] = [source.population.schema.name, target.population.schema.name];
    if (from !== to) fail("wrong-schema", {}, from, to);
    // An earlier copy no longer shows an instance that has changed since.
    if (this.revision !== source.revision) for (const known of [copies, this.partCopies]) known.clear();
    this.revision = source.revision;

    const ids = new Map<number, number>();
    const named = new Set(given);
    const counterparts = new Counterparts(source, target);
    const part = new Part(source, given, options, (row) => {
      if (ids.has(row)) return true;
      const copied = target.rowOf(copies.get(row) ?? 0);
      const match = copies.has(row) && copied >= 0 ? copied : counterparts.of(row, named.has(row));
      if (match < 0) return false;
      ids.set(row, target.population.idAt(match));
      // Finding it again would take another pass over the target.
      if (!source.isA(row, "IfcRoot")) copies.set(row, target.population.idAt(match));
      return true;
    });
    checkUnits(source, target, part);
    this.commit(part, ids);
    return given.map((row) => target.rowOf(ids.get(row) as number));
  }

  /** `ids` has the target's id for each row that the part leaves out, and gets the others. */
  private commit(part: Part, ids: Map<number, number>): void {
    const { target } = this;
    const joined = new Map(Array.from(part.narrowed.keys(), (row) => [row, this.rowToJoin(row, ids)]));
    for (const row of part.rows) {
      const host = joined.get(row) ?? -1;
      ids.set(row, host < 0 ? target.population.freshId() : target.population.idAt(host));
    }
    const additions: Addition[] = [];
    const assignments = new Map<number, Assignment>();
    for (const row of part.rows) {
      const addition = this.additionOf(row, part, ids);
      const [host = -1, list] = [joined.get(row), part.narrowed.get(row)];
      if (host < 0 || !list) additions.push(addition);
      else {
        const members = assignments.get(host)?.values.get(list.index) ?? target.records.get(host, list.index) ?? [];
        const values = new Map([[list.index, [members, addition.values[list.index] as Value].flat()]]);
        assignments.set(host, { row: host, values });
      }
    }
    target.commit({ additions, assignments: [...assignments.values()] });
    for (const row of part.rows) (joined.has(row) ? this.partCopies : this.copies).set(row, ids.get(row) as number);
  }

  /** The target's relationship or layer that new members join, or -1. A type, for one, may have only one relationship. */
  private rowToJoin(row: number, ids: ReadonlyMap<number, number>): number {
    const { source, target } = this;
    const entity = this.entityFor(row);
    const side = relatingAttribute(entity);
    if (!side) return this.partCopies.has(row) ? target.rowOf(this.partCopies.get(row) as number) : -1;
    const relating = source.records.get(row, side.index);
    const id = relating instanceof Ref ? ids.get(source.rowOf(relating.id)) : undefined;
    const candidates = id === undefined ? [] : target.index.referrers(target.rowOf(id), side);
    const alike = (other: number) =>
      target.entityAt(other) === entity && sameValue(target.at(other)?.stored("Name"), source.at(row)?.stored("Name"));
    return candidates.find(alike) ?? -1;
  }

  private additionOf(row: number, part: Part, ids: ReadonlyMap<number, number>): Addition {
    const { source } = this;
    const entity = this.entityFor(row);
    const values = part.valuesAt(row);
    if (values.length !== entity.attributes.length)
      fail("attribute-count", source.sourceMap.placeOf(row), entity.name, values.length, entity.attributes.length);
    for (const attribute of entity.attributes) this.checkReferences(row, attribute, values[attribute.index]);
    // A relationship with only some of its members is another one.
    if (part.narrowed.has(row) && entity.attributes[0]?.name === "GlobalId") values[0] = createGlobalId();
    const moved = (value: Value): Value => {
      if (value instanceof Ref) return new Ref(ids.get(source.rowOf(value.id)) as number);
      if (value instanceof Typed) return new Typed(value.type, moved(value.value));
      return Array.isArray(value) ? value.map(moved) : value;
    };
    return { id: ids.get(row) as number, entity, values: values.map(moved) };
  }

  private checkReferences(row: number, attribute: Attribute, value: Value | undefined): void {
    const { sourceMap, population } = this.source;
    forEachRef(value, (id) => {
      if (population.rowOf(id) >= 0) return;
      const subject = `${population.nameAt(row)}.${attribute.name}`;
      fail("dangling-reference", sourceMap.placeOf(row, attribute), subject, sourceMap.label(id) ?? "");
    });
  }

  /** The target's entity for a row. The editions of one schema may disagree on it. */
  private entityFor(row: number): Entity {
    const { population, sourceMap } = this.source;
    const { schema } = this.target.population;
    const name = population.nameAt(row);
    const entity =
      schema.entity(name) ?? fail("unknown-entity", sourceMap.placeOf(row), name, schema.name, schema.entityNames);
    const own = population.entityAt(row);
    if (own !== entity && !entity.attributes.every(({ name, index }) => own?.attributes[index]?.name === name))
      fail("wrong-schema", sourceMap.placeOf(row), population.schema.edition.id, schema.edition.id);
    return entity;
  }
}
