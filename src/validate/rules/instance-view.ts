import { type Cursor, Tag } from "../../model/cursor.js";
import { describeRow } from "../../model/describe.js";
import { DERIVED, Enum, forEachRef, Ref, Typed, type Value } from "../../model/value.js";
import { type Attribute, admits, type Entity, type Inverse, isKindOf } from "../../schema/types.js";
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

  /** How many items `list` has. It makes no objects for a list of reals, which is most of a model. */
  count(name: string): number {
    const attribute = this.facts.members.get(name);
    if (attribute?.kind === "attribute" && attribute.base.kind === "aggregate") {
      const { min, max, itemBase } = attribute.base;
      const cursor = this.seek(attribute);
      let count = 0;
      if (itemBase.kind === "real" && cursor.tag() === Tag.LIST) {
        let tag = cursor.tag();
        for (; tag === Tag.REAL && Number.isFinite(cursor.double()); tag = cursor.tag()) count++;
        if (tag === Tag.END && count >= min && count <= max) return count;
      }
    }
    return this.list(name).length;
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
    if (member.kind === "attribute") return this.plainRefs(member) ?? this.instancesIn(this.read(member));
    if (this.model.collector.isFaulty(this.row, member.name)) throw new FaultyValue();
    const members = this.referrers(member.entity, member.attribute);
    if (this.model.doubts(this.row, members)) throw new FaultyValue();
    return members;
  }

  /** Like `refs`, for a rule that a repeated member would break: a reported repeat counts as a faulty value too. */
  distinctRefs(name: string): InstanceView[] {
    if (this.model.collector.isFaulty(this.row, name)) throw new FaultyValue();
    return this.refs(name);
  }

  /** Like `refs`, but it never throws: it leaves out what dangles, and gives the rest, whatever its entity. */
  looseRefs(name: string): InstanceView[] {
    const member = this.facts.members.get(name);
    if (member?.kind === "inverse") return this.referrers(member.entity, member.attribute);
    if (!member) return [];
    const cursor = this.model.records.seek(this.row, member.index);
    return cursor.ends() ? [] : this.instancesIn(cursor.value());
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

  private seek({ index }: Attribute): Cursor {
    const { records } = this.model;
    // With a value missing or added, the others may be out of place.
    if (!records.isWellFormed(this.row)) throw new FaultyValue();
    return records.seek(this.row, index);
  }

  private read(attribute: Attribute): Value {
    const { population, sourceMap } = this.model;
    const value = this.seek(attribute).value();
    const isDerived = this.facts.entity.derived[attribute.index];
    if (isDerived && (value === DERIVED || value === null)) return null;
    if (value === null ? !attribute.optional : !isSound(value, attribute.base, population)) throw new FaultyValue();
    // A misspelt attribute looks like an absent one.
    if (value === null && sourceMap.unread?.explainUnset(population.idAt(this.row), attribute)) throw new FaultyValue();
    return isDerived ? null : value;
  }

  /** A shortcut for a sound list of references. Undefined for anything else, which is left to `read`. */
  private plainRefs(attribute: Attribute): InstanceView[] | undefined {
    const { base } = attribute;
    if (base.kind !== "aggregate" || this.facts.entity.derived[attribute.index]) return undefined;
    const cursor = this.seek(attribute);
    if (cursor.tag() !== Tag.LIST) return undefined;
    const instances: InstanceView[] = [];
    while (!cursor.ends()) {
      const instance = cursor.tag() === Tag.REF && this.model.at(this.model.population.rowOf(cursor.int()));
      if (!instance || !admits(base.itemBase, instance.entity)) return undefined;
      instances.push(instance);
    }
    return instances.length >= base.min && instances.length <= base.max ? instances : undefined;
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
