import { describeRow } from "../../model/describe.js";
import { DERIVED, Enum, forEachRef, Ref, Typed, type Value } from "../../model/value.js";
import { type Attribute, type Entity, type Inverse, isKindOf } from "../../schema/types.js";
import type { Outline } from "./records.js";
import { FaultyValue, isSound } from "./soundness.js";
import type { ModelView } from "./view.js";

/** What is looked up by name for each instance of an entity. */
export interface EntityFacts {
  entity: Entity;
  /** Its own name and those of its supertypes. */
  kinds: ReadonlySet<string>;
  members: ReadonlyMap<string, Attribute | Inverse>;
}

/**
 * One instance, read by attribute names as the schema spells them. An attribute that is unset, derived, or not of
 * this entity reads as absent. Reading a faulty one throws `FaultyValue`, which `ModelView.judge` catches.
 * Views are made afresh each time, so compare their rows.
 */
export class InstanceView {
  private values: Outline | undefined;

  constructor(
    readonly model: ModelView,
    readonly row: number,
    private readonly facts: EntityFacts,
  ) {}

  get entity(): Entity {
    return this.facts.entity;
  }

  /** Whether it is of this entity, or of a subtype. */
  is(entity: string): boolean {
    return this.facts.kinds.has(entity);
  }

  isAny(entities: readonly string[]): boolean {
    return entities.some((entity) => this.facts.kinds.has(entity));
  }

  /** Whether its entity has an explicit or inverse attribute of this name. */
  declares(name: string): boolean {
    return this.facts.members.has(name);
  }

  /** An explicit attribute as it is stored; null if absent. */
  value(name: string): Value {
    const attribute = this.facts.members.get(name);
    return attribute?.kind === "attribute" ? this.read(attribute) : null;
  }

  has(name: string): boolean {
    return this.value(name) !== null;
  }

  text(name: string): string | undefined {
    const value = untyped(this.value(name));
    return typeof value === "string" ? value : undefined;
  }

  /** A real or an integer. */
  number(name: string): number | undefined {
    const value = untyped(this.value(name));
    return typeof value === "number" ? value : typeof value === "bigint" ? Number(value) : undefined;
  }

  /** An enumeration item in upper case; T, F or U for a boolean or logical. */
  word(name: string): string | undefined {
    const value = untyped(this.value(name));
    return value instanceof Enum ? value.name : undefined;
  }

  /** The items of an aggregate; none if absent. */
  list(name: string): readonly Value[] {
    const value = untyped(this.value(name));
    return Array.isArray(value) ? value : [];
  }

  /** The items of an aggregate of reals or integers; none if absent. */
  numbers(name: string): number[] {
    return this.list(name).map(Number);
  }

  /** The instance that an attribute refers to, or the first member of an inverse. */
  ref(name: string): InstanceView | undefined {
    const member = this.facts.members.get(name);
    if (member?.kind === "inverse") return this.refs(name)[0];
    const value = member && this.read(member);
    return value instanceof Ref ? this.model.at(this.model.population.rowOf(value.id)) : undefined;
  }

  /** All instances in an explicit attribute, at any depth, or all members of an inverse. */
  refs(name: string): InstanceView[] {
    const member = this.facts.members.get(name);
    if (!member) return [];
    if (member.kind === "attribute") return this.instancesIn(this.read(member));
    if (this.model.collector.isFaulty(this.row, member.name)) throw new FaultyValue();
    const members = this.referrers(member.entity, member.attribute);
    if (this.model.doubts(this.row, members)) throw new FaultyValue();
    return members;
  }

  /** Like `refs`, but it never throws: it leaves out what dangles, and gives the rest, whatever its entity. */
  looseRefs(name: string): InstanceView[] {
    const member = this.facts.members.get(name);
    if (member?.kind === "inverse") return this.referrers(member.entity, member.attribute);
    return member ? this.instancesIn(this.stored(member)) : [];
  }

  /** The instances of an entity that refer to this one by an attribute, where the schema may have no inverse. */
  usedBy(entityName: string, attributeName: string): InstanceView[] {
    const entity = this.model.schema.entity(entityName);
    const attribute = entity?.attributes.find(({ name }) => name === attributeName);
    return entity && attribute ? this.referrers(entity, attribute) : [];
  }

  /** `IfcWall #7`, for a message. */
  toString(): string {
    return describeRow(this.model.sourceMap, this.row);
  }

  private read(attribute: Attribute): Value {
    const { population, sourceMap, collector } = this.model;
    const { entity } = this.facts;
    const value = this.stored(attribute);
    // With a value missing or added, the others may be out of place.
    if (this.values?.length !== entity.attributes.length) throw new FaultyValue();
    if (entity.derived[attribute.index] && (value === DERIVED || value === null)) return null;
    if (value === null ? !attribute.optional : !isSound(value, attribute.base, population)) throw new FaultyValue();
    // Neither a misspelt attribute nor a repeated member shows in the value's shape.
    if (value === null && sourceMap.unread?.explainUnset(population.idAt(this.row), attribute)) throw new FaultyValue();
    if (Array.isArray(value) && value[0] instanceof Ref && collector.isFaulty(this.row, attribute.name))
      throw new FaultyValue();
    return entity.derived[attribute.index] ? null : value;
  }

  private stored({ index }: Attribute): Value {
    this.values ??= this.model.records.outlineOf(this.row);
    if (this.values[index] === undefined) this.values = this.model.population.valuesAt(this.row);
    return this.values[index] ?? null;
  }

  private instancesIn(value: Value): InstanceView[] {
    const { model } = this;
    const instances: InstanceView[] = [];
    forEachRef(value, (id) => {
      const instance = model.at(model.population.rowOf(id));
      if (instance) instances.push(instance);
    });
    return instances;
  }

  private referrers(entity: Entity, attribute: Attribute): InstanceView[] {
    const instances: InstanceView[] = [];
    for (const row of this.model.index.referrers(this.row, attribute)) {
      const instance = this.model.at(row) as InstanceView;
      if (isKindOf(instance.entity, entity)) instances.push(instance);
    }
    return instances;
  }
}

/** The content of a value from a select. */
export function untyped(value: Value): Value {
  return value instanceof Typed ? value.value : value;
}
