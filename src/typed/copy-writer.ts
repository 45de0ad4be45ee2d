import { fail } from "../diagnostics/error.js";
import { isRelationship, tieOf } from "../ifc/dependence.js";
import { projectOf } from "../ifc/units.js";
import { createGlobalId } from "../model/global-id.js";
import type { Addition, Assignment, Membership, Store } from "../model/store/store.js";
import { forEachRef, mapRefs, Ref, sameValue, type Value } from "../model/value.js";
import type { Attribute, Entity } from "../schema/types.js";
import type { Part } from "./part.js";

/** The relationships, layers and the like that earlier copies from one source have added or joined. */
export interface TieCopies {
  /** By the source's row, the target's id. */
  ids: Map<number, number>;
  /** The other way round. */
  origins: Map<number, number>;
}

/** Adds a part of one model to another. New members join the relationships and layers that the other has already. */
export class CopyWriter {
  private readonly additions: Addition[] = [];
  private readonly assignments: Assignment[] = [];
  /** By the row and the id, since two ties of the source may bring one member to one of the target. */
  private readonly insertions = new Map<string, Membership>();

  /** `ids` has the target's id for each row that it has already, and gets the others. */
  constructor(
    private readonly source: Store,
    private readonly target: Store,
    private readonly part: Part,
    private readonly ids: Map<number, number>,
    private readonly ties: TieCopies,
    private readonly earlierCopyOf: (row: number) => number,
  ) {}

  /** Gives the rows that the target now has whole. */
  commit(): number[] {
    const { part, ids, target } = this;
    const [fresh, joining, had]: [number[], number[], number[]] = [[], [], []];
    for (const row of part.rows) {
      // A tie comes for the sake of its subject, without the part asking whether the target has it.
      const known = ids.has(row) ? target.rowOf(ids.get(row) as number) : this.knownTie(row);
      const id = known < 0 ? target.population.freshId() : target.population.idAt(known);
      ids.set(row, id);
      if (known < 0) (this.membersOf(row) ? joining : fresh).push(row);
      else if (part.narrowed.has(row)) had.push(row);
    }
    for (const row of fresh) this.additions.push(this.additionOf(row));
    for (const row of had) this.complete(row);
    this.listContexts(fresh);
    const joined = new Set(joining.filter((row) => this.join(row)));
    const { additions, assignments, insertions, ties } = this;
    target.commit({ additions, assignments, insertions: [...insertions.values()] });
    for (const row of joining) {
      ties.ids.set(row, ids.get(row) as number);
      ties.origins.set(ids.get(row) as number, row);
    }
    return [...part.rows].filter((row) => !(joining.length > 0 && (joined.has(row) || part.narrowed.has(row))));
  }

  /** A link may have come without something that it names and that is there now, such as the boundary opposite it. */
  private complete(row: number): void {
    const { source, target, part, ids } = this;
    const [link, given, values] = [target.rowOf(ids.get(row) as number), part.valuesAt(row), new Map<number, Value>()];
    for (const { index } of part.narrowed.get(row) ?? []) {
      const value = given[index];
      if (value instanceof Ref && target.valueAt(link, index) === null)
        values.set(index, new Ref(ids.get(source.rowOf(value.id)) as number));
    }
    if (values.size > 0) this.assignments.push({ row: link, values });
  }

  /** The target's own project lists the contexts that it gains, as the source's does. */
  private listContexts(fresh: readonly number[]): void {
    const project = projectOf(this.target);
    const list = project?.attribute("RepresentationContexts");
    if (!project || !list) return;
    for (const { row } of projectOf(this.source)?.refs(list.name) ?? [])
      if (fresh.includes(row)) this.insert(project.row, list, this.ids.get(row) as number);
  }

  private insert(row: number, { index }: Attribute, id: number): void {
    this.insertions.set(`${row} ${id}`, { row, position: index, id });
  }

  /** The target's row for a tie without members that it has already, or -1. */
  private knownTie(row: number): number {
    const { source, target } = this;
    if (!tieOf(source.entityAt(row)) || this.membersOf(row)) return -1;
    const earlier = this.earlierCopyOf(row);
    return earlier >= 0 ? earlier : target.rowOfGlobalId(source.instanceAt(row).text("GlobalId") ?? "");
  }

  /** The list of a tie that further members may join. */
  private membersOf(row: number): Attribute | undefined {
    const entity = this.source.entityAt(row);
    const tie = tieOf(entity);
    const isIt = ({ name }: Attribute) => (tie?.kind === "links" ? name.startsWith("Related") : name === tie?.subject);
    return entity?.attributes.find((attribute) => isIt(attribute) && attribute.base.kind === "aggregate");
  }

  /** Adds a tie, or adds its members to one that says the same of others. True unless it was added. */
  private join(row: number): boolean {
    const { target } = this;
    const list = this.membersOf(row) as Attribute;
    const addition = this.additionOf(row);
    const given = addition.values[list.index];
    if (!Array.isArray(given)) return !this.additions.push(addition);
    const host = this.hostFor(row, addition, list);
    const members = given.filter((member) => !this.isTaken(member, addition.entity, list.index, host));
    if (host < 0 && (members.length > 0 || given.length === 0)) {
      addition.values[list.index] = members;
      return !this.additions.push(addition);
    }
    if (host < 0) return true;
    this.ids.set(row, target.population.idAt(host));
    const refs = members.filter((member) => member instanceof Ref);
    if (isOrdered(list) && refs.length > 0) this.insertInOrder(row, host, list, refs);
    else for (const { id } of refs) this.insert(host, list, id);
    return true;
  }

  /** Puts each new member before the first one that follows it in the source, as an alignment's segments must be. */
  private insertInOrder(row: number, host: number, list: Attribute, members: Ref[]): void {
    const { source, target, ids } = this;
    const places = new Map<number, number>();
    for (const member of source.instanceAt(row).refs(list.name)) {
      const twin = target.rowOfGlobalId(member.text("GlobalId") ?? "");
      const id = ids.get(member.row) ?? (twin < 0 ? undefined : target.population.idAt(twin));
      if (id !== undefined) places.set(id, places.size);
    }
    const placeOf = (item: Value) => (item instanceof Ref ? places.get(item.id) : undefined) ?? -1;
    const waiting = members.toReversed();
    const merged: Value[] = [];
    for (const item of target.instanceAt(host).list(list.name)) {
      while (waiting.length > 0 && placeOf(waiting.at(-1) as Ref) < placeOf(item)) merged.push(waiting.pop() as Ref);
      merged.push(item);
    }
    this.assignments.push({ row: host, values: new Map([[list.index, merged.concat(waiting.reverse())]]) });
  }

  /** Whether a member that the target had before is in the host, or in another such tie where it may have only one. */
  private isTaken(member: Value, entity: Entity, position: number, host: number): boolean {
    const { target } = this;
    const row = member instanceof Ref ? target.rowOf(member.id) : -1;
    if (row < 0) return false;
    const list = entity.attributes[position] as Attribute;
    const ties = target.index.referrers(row, list).filter((tie) => target.entityAt(tie) === entity);
    const isSingle = target.entityAt(row)?.inverses.some(({ attribute, max }) => attribute === list && max === 1);
    return ties.includes(host) || (ties.length > 0 && isSingle === true);
  }

  /** The target's tie that differs from a new one only in its members, or -1. */
  private hostFor(row: number, { entity, values }: Addition, list: Attribute): number {
    const { target } = this;
    const said = entity.attributes.filter(({ name }) => !["GlobalId", "OwnerHistory", list.name].includes(name));
    const saysTheSame = (other: number) =>
      target.entityAt(other) === entity &&
      said.every(({ index }) => sameValue(target.valueAt(other, index), values[index]));
    const side = isRelationship(entity) ? said.find(({ name }) => name.startsWith("Relating")) : undefined;
    const earlier = target.rowOf(this.ties.ids.get(row) ?? 0);
    if (earlier >= 0 && saysTheSame(earlier)) return earlier;
    if (!side) return -1;
    const relating = values[side.index];
    const end = relating instanceof Ref ? target.rowOf(relating.id) : -1;
    const candidates = end < 0 ? [] : target.index.referrers(end, side).filter((it) => target.entityAt(it) === entity);
    // A type, for one, may have only one relationship, whatever that is called.
    const isSingle = target.entityAt(end)?.inverses.some(({ attribute, max }) => attribute === side && max === 1);
    // Two lists with an order of their own stay two, as an alignment's layouts and its referents do.
    const isFree = (it: number) =>
      !this.ties.origins.has(target.population.idAt(it)) && !this.assignments.some((other) => other.row === it);
    return (
      candidates.find((it) => saysTheSame(it) && (!isOrdered(list) || isFree(it))) ??
      (isSingle ? candidates[0] : undefined) ??
      -1
    );
  }

  private additionOf(row: number): Addition {
    const { source, target, part, ids } = this;
    const entity = this.entityFor(row);
    const values = part.valuesAt(row);
    if (values.length !== entity.attributes.length)
      fail("attribute-count", source.sourceMap.placeOf(row), entity.name, values.length, entity.attributes.length);
    for (const attribute of entity.attributes) this.checkReferences(row, attribute, values[attribute.index]);
    // A relationship with only some of its members is another one, and so is a set or a type that differs from its twin.
    const globalId = source.instanceAt(row).text("GlobalId");
    const isNarrowed = part.narrowed
      .get(row)
      ?.some(({ base, index }) => base.kind === "aggregate" && !sameValue(values[index], source.valueAt(row, index)));
    if (globalId !== undefined && (isNarrowed || target.rowOfGlobalId(globalId) >= 0)) values[0] = createGlobalId();
    const moved = ({ id }: Ref) => new Ref(ids.get(source.rowOf(id)) as number);
    return { id: ids.get(row) as number, entity, values: values.map((value) => mapRefs(value, moved)) };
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
    const { schema } = this.target;
    const name = population.nameAt(row);
    const entity =
      schema.entity(name) ?? fail("unknown-entity", sourceMap.placeOf(row), name, schema.name, schema.entityNames);
    const own = population.entityAt(row);
    if (own !== entity && !entity.attributes.every(({ name, index }) => own?.attributes[index]?.name === name))
      fail("wrong-schema", sourceMap.placeOf(row), population.schema.edition.id, schema.edition.id);
    return entity;
  }
}

function isOrdered({ base }: Attribute): boolean {
  return base.kind === "aggregate" && base.collection !== "set";
}
