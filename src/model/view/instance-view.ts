import { type Attribute, admits, type Entity, type Inverse, isKindOf } from "../../schema/types.js";
import { type Cursor, Tag } from "../cursor.js";
import { describeRow } from "../describe.js";
import { DERIVED, Enum, forEachRef, Ref, Typed, type Value } from "../value.js";
import type { ModelView } from "./model-view.js";
import { FaultyValue, isSound } from "./soundness.js";

/** What is looked up by name for each instance of an entity. */
export interface EntityFacts {
  entity: Entity;
  /** False for an entity that the schema lacks. */
  isKnown: boolean;
  /** Its own name and those of its supertypes. */
  kinds: ReadonlySet<string>;
  members: ReadonlyMap<string, Attribute | Inverse>;
}

/**
 * One instance, read by attribute names as the schema spells them. An attribute that is unset, derived, or not of
 * this entity reads as absent. In a view for rules, reading a faulty one throws `FaultyValue`, which `ModelView.judge`
 * catches. To a query, a value of the wrong kind is absent, and a list lacks the references that dangle.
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

  /** A reference to it. */
  get reference(): Ref {
    return new Ref(this.model.population.idAt(this.row));
  }

  /** The same instance as a query sees it. */
  get lenient(): InstanceView {
    return this.model.isStrict ? new InstanceView(this.model.lenient, this.row, this.facts) : this;
  }

  /** Whether it is of this entity, or of a subtype. */
  is(entity: string): boolean {
    return this.facts.kinds.has(entity);
  }

  isAny(entities: readonly string[]): boolean {
    return entities.some((entity) => this.facts.kinds.has(entity));
  }

  /** Whether it is of one of these entities itself, and not of a subtype. */
  isExactly(...entities: string[]): boolean {
    return entities.includes(this.entity.name);
  }

  /** The explicit attribute of this name, if its entity has one. */
  attribute(name: string): Attribute | undefined {
    const member = this.facts.members.get(name);
    return member?.kind === "attribute" ? member : undefined;
  }

  /** Whether its entity has an explicit or inverse attribute of this name. */
  declares(name: string): boolean {
    return this.facts.members.has(name);
  }

  /** An explicit attribute just as it is stored, even if it is faulty or `*`. Null if there is none. It never throws. */
  stored(name: string): Value {
    const attribute = this.attribute(name);
    return attribute ? this.storedAt(attribute.index) : null;
  }

  /** An explicit attribute; null if absent. */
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
    if (this.model.isStrict && attribute?.kind === "attribute" && attribute.base.kind === "aggregate") {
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
  ref(name: string): this | undefined {
    const member = this.facts.members.get(name);
    if (member?.kind === "inverse") return this.refs(name)[0];
    return member && this.resolve(this.read(member));
  }

  /** The instance that a value refers to. */
  resolve(value: Value): this | undefined {
    return value instanceof Ref ? (this.model.byId(value.id) as this | undefined) : undefined;
  }

  /** All instances in an explicit attribute, at any depth, or all members of an inverse. */
  refs(name: string): this[] {
    const member = this.facts.members.get(name);
    if (!member) return [];
    if (member.kind === "attribute") return this.plainRefs(member) ?? this.instancesIn(this.read(member));
    if (!this.model.isStrict) return this.referrers(member.entity, member.attribute);
    if (this.model.collector.isFaulty(this.row, member.name)) throw new FaultyValue();
    const members = this.referrers(member.entity, member.attribute);
    if (this.model.doubts(this.row, members)) throw new FaultyValue();
    return members;
  }

  /** Like `refs`, for a rule that a repeated member would break: a reported repeat counts as a faulty value too. */
  distinctRefs(name: string): this[] {
    if (this.model.isStrict && this.model.collector.isFaulty(this.row, name)) throw new FaultyValue();
    return this.refs(name);
  }

  /** Like `refs`, but it never throws: it leaves out what dangles, and gives the rest, whatever its entity. */
  looseRefs(name: string): this[] {
    const member = this.facts.members.get(name);
    if (member?.kind === "inverse") return this.referrers(member.entity, member.attribute);
    return this.instancesIn(this.stored(name));
  }

  /** Like `ref`, but it gives the instance whatever its entity. */
  looseRef(name: string): this | undefined {
    return this.looseRefs(name)[0] ?? this.ref(name);
  }

  /** All instances that refer to this one. The first such question indexes every reference of the model. */
  users(): this[] {
    return this.model.index.referrers(this.row).flatMap((row) => (this.model.at(row) as this | undefined) ?? []);
  }

  /** The instances of an entity that refer to this one by an attribute, where the schema may have no inverse. */
  usedBy(entityName: string, attributeName: string): this[] {
    const entity = this.model.entityNamed(entityName);
    const attribute = entity?.attributes.find(({ name }) => name === attributeName);
    return entity && attribute ? this.referrers(entity, attribute) : [];
  }

  /** `IfcWall #7`, for a message. */
  toString(): string {
    return describeRow(this.model.sourceMap, this.row);
  }

  protected storedAt(position: number): Value {
    return this.model.valueAt(this.row, position);
  }

  private seek({ index }: Attribute): Cursor {
    const { finder } = this.model;
    // With a value missing or added, the others may be out of place.
    if (!finder.isWellFormed(this.row)) throw new FaultyValue();
    return finder.seek(this.row, index);
  }

  private read(attribute: Attribute): Value {
    if (!this.model.isStrict) {
      const stored = this.storedAt(attribute.index);
      return stored === DERIVED ? null : stored;
    }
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
  private plainRefs(attribute: Attribute): this[] | undefined {
    const { base } = attribute;
    if (!this.model.isStrict || base.kind !== "aggregate" || this.facts.entity.derived[attribute.index])
      return undefined;
    const cursor = this.seek(attribute);
    if (cursor.tag() !== Tag.LIST) return undefined;
    const instances: this[] = [];
    while (!cursor.ends()) {
      const instance = cursor.tag() === Tag.REF && this.model.at(this.model.population.rowOf(cursor.int()));
      if (!instance || !admits(base.itemBase, instance.entity)) return undefined;
      instances.push(instance as this);
    }
    return instances.length >= base.min && instances.length <= base.max ? instances : undefined;
  }

  private instancesIn(value: Value): this[] {
    const { model } = this;
    const instances: this[] = [];
    forEachRef(value, (id) => {
      const instance = model.at(model.population.rowOf(id));
      if (instance) instances.push(instance as this);
    });
    return instances;
  }

  private referrers(entity: Entity, attribute: Attribute): this[] {
    const instances: this[] = [];
    for (const row of this.model.index.referrers(this.row, attribute)) {
      const instance = this.model.instanceAt(row);
      if (isKindOf(instance.entity, entity)) instances.push(instance as this);
    }
    return instances;
  }
}

/** The content of a value from a select. */
export function untyped(value: Value): Value {
  return value instanceof Typed ? value.value : value;
}
