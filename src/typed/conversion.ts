import type { Place } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { printable, quote } from "../diagnostics/wording.js";
import { describeConcreteSubtypes, describeType } from "../model/describe.js";
import { createGlobalId } from "../model/global-id.js";
import type { Population } from "../model/population.js";
import type { Addition } from "../model/store/store.js";
import { Binary, DERIVED, Enum, FALSE, integerOf, Ref, TRUE, Typed, UNKNOWN, type Value } from "../model/value.js";
import { type Attribute, admits, baseOf, type Entity, type SelectType, type Type } from "../schema/types.js";
import { Handle, type Handles } from "./handles.js";
import type { Fields, PlainObjects } from "./plain-objects.js";

/** Turns a program's objects into values for one call, and fails at the first of a wrong kind. It changes nothing itself. */
export class Conversion {
  /** The plain objects met so far. Each is converted in its turn, so that long chains of them need no recursion. */
  readonly additions = new Map<Fields, Addition>();
  /** The ids of the instances that were removed with another, and are now used again. */
  readonly returning = new Set<number>();
  private readonly unchanged = new Map<object, boolean>();
  private entity!: Entity;
  private attribute!: Attribute;

  constructor(
    private readonly population: Population,
    private readonly handles: Handles,
    private readonly plainObjects: PlainObjects,
  ) {}

  /** The row of a plain object that an earlier call added, or -1 if it has changed since, or its instance is removed. */
  rowOfAdded(object: object): number {
    const id = this.plainObjects.idOf(object, this.unchanged);
    return id === undefined ? -1 : this.population.rowOf(id);
  }

  enqueue(object: unknown): Addition {
    const fields = (typeof object === "object" && object ? object : {}) as Fields;
    const { schema } = this.population;
    const entity = typeof fields.type === "string" ? schema.entity(fields.type) : undefined;
    if (!entity) {
      const name = typeof fields.type === "string" ? printable(fields.type) : "for an object without a `type`";
      fail("unknown-entity", {}, name, schema.name, schema.entityNames);
    }
    if (entity.abstract)
      fail("abstract-entity", { entity: entity.name }, entity.name, describeConcreteSubtypes(entity));
    const addition = { id: this.population.freshId(), entity, values: [] };
    this.additions.set(fields, addition);
    return addition;
  }

  /** Fills in the values of every addition, and gives them all. */
  convertAdditions(): Addition[] {
    for (const [fields, { entity, values }] of this.additions) {
      this.checkNames(entity, fields);
      for (const attribute of entity.attributes) {
        const given = fields[attribute.name] ?? (attribute.name === "GlobalId" ? createGlobalId() : undefined);
        values.push(this.attributeValue(entity, attribute, given));
      }
    }
    return [...this.additions.values()];
  }

  /** The values that `fields` gives an instance, by their positions. */
  assigned(entity: Entity, fields: Fields): Map<number, Value> {
    if (typeof fields !== "object" || fields === null)
      throw new TypeError("Expected an object of attributes to change.");
    if (fields.type !== undefined && fields.type !== entity.name)
      fail("entity-changed", { entity: entity.name }, entity.name, printable(String(fields.type)));
    this.checkNames(entity, fields);
    const values = new Map<number, Value>();
    for (const attribute of entity.attributes)
      if (attribute.name in fields)
        values.set(attribute.index, this.attributeValue(entity, attribute, fields[attribute.name]));
    return values;
  }

  private checkNames(entity: Entity, fields: Fields): void {
    for (const key in fields) {
      if (key === "type" || entity.attributes.some(({ name }) => name === key)) continue;
      fail(
        "unknown-attribute",
        { entity: entity.name },
        entity.name,
        printable(key),
        entity.attributes.map(({ name }) => name),
      );
    }
  }

  private get place(): Place {
    return { entity: this.entity.name, attribute: this.attribute.name };
  }

  private get subject(): string {
    return `${this.entity.name}.${this.attribute.name}`;
  }

  private attributeValue(entity: Entity, attribute: Attribute, given: unknown): Value {
    this.entity = entity;
    this.attribute = attribute;
    const unset = given === undefined || given === null;
    if (entity.derived[attribute.index])
      return unset ? DERIVED : fail("derived-attribute", this.place, this.subject, true, describe(given));
    return unset ? null : this.value(given, attribute.type);
  }

  private value(given: unknown, type: Type): Value {
    return (
      this.convert(given, type) ?? fail("wrong-type", this.place, this.subject, describe(given), describeType(type), "")
    );
  }

  /** Undefined if the value is of the wrong kind. */
  private convert(given: unknown, type: Type): Value | undefined {
    const base = baseOf(type);
    switch (base.kind) {
      case "string":
        return typeof given === "string" ? given : undefined;
      case "real":
      case "number":
        return Number.isFinite(given) ? (given as number) : undefined;
      case "integer":
        return Number.isInteger(given) ? integerOf(given as number) : undefined;
      case "boolean":
      case "logical":
        if (typeof given === "boolean") return given ? TRUE : FALSE;
        return given === "UNKNOWN" && base.kind === "logical" ? UNKNOWN : undefined;
      case "binary":
        if (!(given instanceof Uint8Array)) return undefined;
        return new Binary(
          `0${Array.from(given, (octet) => octet.toString(16).padStart(2, "0"))
            .join("")
            .toUpperCase()}`,
        );
      case "enumeration":
        if (typeof given !== "string") return undefined;
        if (!base.items.has(given))
          fail("unknown-enumeration-value", this.place, this.subject, given, base.name, [...base.items]);
        return new Enum(given);
      case "aggregate":
        return Array.isArray(given) ? Array.from(given, (item) => this.value(item, base.item)) : undefined;
      default:
        return typeof given === "object" && given !== null && "type" in given
          ? this.member(given as Fields, base)
          : undefined;
    }
  }

  private member(given: Fields, expected: Entity | SelectType): Value | undefined {
    const { population } = this;
    const named = population.schema.valueType(String(given.type));
    if (named) {
      const key = named.name.toUpperCase();
      return expected.kind === "select" && expected.values.has(key)
        ? new Typed(key, this.value(given.value, named))
        : undefined;
    }
    const { id, entity } = this.instanceFor(given);
    if (!entity || !admits(expected, entity))
      fail("wrong-reference-type", this.place, this.subject, describe(given), describeType(expected));
    return new Ref(id);
  }

  private instanceFor(given: Fields): { id: number; entity: Entity | undefined } {
    const { population, handles } = this;
    if (handles.isTakenAlong(given)) {
      this.returning.add(given.id);
      return { id: given.id, entity: population.schema.entity(given.type) };
    }
    const row = given instanceof Handle ? handles.rowOf(given) : this.rowOfAdded(given);
    if (row >= 0) return { id: population.idAt(row), entity: population.entityAt(row) };
    return this.additions.get(given) ?? this.enqueue(given);
  }
}

function describe(given: unknown): string {
  if (given instanceof Handle) return `${given.type} #${given.id}`;
  if (typeof given === "string") return `the string ${quote(given)}`;
  if (Array.isArray(given)) return "an array";
  if (typeof given !== "object" || given === null) return typeof given === "function" ? "a function" : String(given);
  return "type" in given ? `an ${printable(String(given.type))}` : "an object without a `type`";
}
