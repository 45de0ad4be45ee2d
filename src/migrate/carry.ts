import { Enum, keyOf, Ref, Typed, type Value } from "../model/value.js";
import {
  type AggregateType,
  admits,
  type BaseType,
  baseOf,
  type Entity,
  type EnumerationType,
  type SelectType,
  type Type,
} from "../schema/types.js";
import type { Mapping } from "./mapping.js";
import type { Original } from "./original.js";
import { type Carried, LOST } from "./step.js";

/** The attribute whose value is being carried over. */
export interface CarriedAttribute {
  readonly old: Original;
  /** Part of the value is lost. */
  losePart(): void;
  /** An enumeration item became USERDEFINED, and its name needs a place. */
  keepName(item: string): void;
}

/** Gives the very same value if it needs no change, and so for one that was never of its type: a fault stays as it is. */
export type Carry = (value: Value, slot: CarriedAttribute) => Carried;

const USERDEFINED = new Enum("USERDEFINED");
const lose: Carry = () => LOST;

/** The member of IfcValue for a value that has no type of that select. */
const PLAIN_TYPES: Partial<Record<BaseType["kind"], string>> = {
  enumeration: "IFCLABEL",
  string: "IFCTEXT",
  integer: "IFCINTEGER",
  real: "IFCREAL",
  number: "IFCREAL",
  boolean: "IFCBOOLEAN",
  logical: "IFCLOGICAL",
};

/** The roomier type, for a typed value that its own type no longer holds. */
const ROOMIER: Partial<Record<BaseType["kind"], string>> = { string: "IFCTEXT", integer: "IFCNUMERICMEASURE" };

/** Works out how values get from a type of the source schema to one of the target. */
export class Carriers {
  private readonly known = new Map<Type, Map<Type, Carry | undefined>>();

  constructor(private readonly mapping: Mapping) {}

  /** Undefined if every value stays as it is. */
  between(from: Type, to: Type): Carry | undefined {
    const known = this.known.get(from) ?? new Map<Type, Carry | undefined>();
    this.known.set(from, known);
    if (!known.has(to)) known.set(to, this.compile(from, to));
    return known.get(to);
  }

  private compile(from: Type, to: Type): Carry | undefined {
    const [a, b] = [baseOf(from), baseOf(to)];
    if (a.kind === "aggregate" && b.kind === "aggregate") return eachItem(this.between(a.item, b.item), b);
    if (b.kind === "aggregate") return intoList(eachItem(this.between(from, b.item), b));
    if (a.kind === "entity") return this.reference(a, to);
    if (a.kind === "select") return this.selected(a, to);
    if (b.kind === "select") return this.intoSelect(from, b);
    if (a.kind === "aggregate") return outOfList(this.between(a.item, to));
    if (a.kind === "enumeration")
      return b.kind === "enumeration" ? this.item(a, b) : b.kind === "string" ? nameOf : lose;
    if (a.kind === "string" && b.kind === "string")
      return b.width !== undefined && b.width < (a.width ?? Infinity) ? cutTo(b.width) : undefined;
    if (a.kind === b.kind) return undefined;
    if (b.kind === "real" && a.kind === "number") return undefined;
    return b.kind === "integer" && a.kind === "number" ? toInteger : lose;
  }

  private reference(from: Entity | SelectType, to: Type): Carry | undefined {
    const { mapping } = this;
    const wanted = baseOf(to);
    // What refers to a dropped instance is dealt with when the step is over.
    const isAffected = (entity: Entity) => {
      const target = mapping.targetOf(entity);
      return target ? !admits(wanted, target) : mapping.ruleOf(entity).fold !== undefined;
    };
    const roots = from.kind === "entity" ? [from] : from.entities;
    const affected = new Set(roots.flatMap(withSubtypes).filter((entity) => !entity.abstract && isAffected(entity)));
    if (affected.size === 0) return undefined;
    return (value, { old }) => {
      const { population } = old.model;
      const entity = value instanceof Ref ? population.entityAt(population.rowOf(value.id)) : undefined;
      if (!entity || !affected.has(entity)) return value;
      const folded = old.resolve(value) as Original;
      const result = mapping.ruleOf(entity).fold?.(folded, to, old) ?? LOST;
      if (result !== LOST) folded.absorb();
      return result;
    };
  }

  private selected(from: SelectType, to: Type): Carry | undefined {
    const reference = this.reference(from, to);
    const wanted = baseOf(to);
    const members = new Map<string, Carry>();
    for (const [key, member] of from.values) {
      const stays = wanted.kind === "select" && wanted.values.get(key);
      if (stays && !this.between(member, stays)) continue;
      // An empty list leaves nothing behind when it is spliced in.
      members.set(key, this.mapping.step.types?.[member.name] === null ? () => [] : this.memberOf(member, to));
    }
    if (members.size === 0) return reference;
    return (value, slot) => {
      if (!(value instanceof Typed)) return reference ? reference(value, slot) : value;
      const carry = members.get(value.type);
      if (!carry) return value;
      const result = carry(value.value, slot);
      return result instanceof Typed && result.type === value.type && result.value === value.value ? value : result;
    };
  }

  private memberOf(member: Type, to: Type): Carry {
    const wanted = baseOf(to);
    return wanted.kind === "select"
      ? this.intoSelect(member, wanted)
      : (this.between(member, to) ?? ((value) => value));
  }

  private intoSelect(from: Type, to: SelectType): Carry {
    const name = "name" in from ? (this.mapping.step.types?.[from.name] ?? from.name).toUpperCase() : "";
    const key = to.values.has(name) ? name : (PLAIN_TYPES[baseOf(from).kind] ?? "");
    const member = to.values.get(key);
    if (!member) return lose;
    const carry = this.between(from, member);
    const roomier = ROOMIER[baseOf(member).kind] ?? "";
    return (value, slot) => {
      if (!carry) return new Typed(key, value);
      let whole = true;
      const result = carry(value, { old: slot.old, keepName: () => {}, losePart: () => (whole = false) });
      if (result !== LOST && whole) return new Typed(key, result);
      return to.values.has(roomier) ? new Typed(roomier, value) : LOST;
    };
  }

  private item(from: EnumerationType, to: EnumerationType): Carry | undefined {
    if ([...from.items].every((item) => to.items.has(item))) return undefined;
    return (value, slot) => {
      if (!(value instanceof Enum) || to.items.has(value.name) || !from.items.has(value.name)) return value;
      const renamed = this.mapping.step.items?.[`${from.name}.${value.name}`];
      if (renamed) return new Enum(renamed);
      if (!to.items.has(USERDEFINED.name)) return LOST;
      slot.keepName(value.name);
      return USERDEFINED;
    };
  }
}

function withSubtypes(entity: Entity): Entity[] {
  return [entity, ...entity.subtypes.flatMap(withSubtypes)];
}

/** A set can do without an item. In a list, positions have a meaning, so it is lost whole. */
function eachItem(carry: Carry | undefined, { collection, min, unique, itemBase }: AggregateType): Carry | undefined {
  if (!carry) return undefined;
  return (value, slot) => {
    if (!Array.isArray(value)) return value;
    const results = value.map((item) => carry(item, slot));
    if (results.every((result, i) => result === value[i])) return value;
    const carried = results.filter((result): result is Value => result !== LOST);
    if (carried.length < results.length) {
      if (collection !== "set") return LOST;
      slot.losePart();
    }
    const items = itemBase.kind === "aggregate" ? carried : carried.flat();
    const distinct =
      unique && items.length > 1 ? [...new Map(items.map((item) => [keyOf(item), item])).values()] : items;
    return distinct.length < Math.min(min, value.length) ? LOST : distinct;
  };
}

function intoList(carry: Carry | undefined): Carry {
  return (value, slot) => (carry ? carry([value], slot) : [value]);
}

function outOfList(carry: Carry | undefined): Carry {
  return (value, slot) => {
    if (!Array.isArray(value)) return value;
    const [only] = value;
    if (only === undefined || value.length > 1) return LOST;
    return carry ? carry(only, slot) : only;
  };
}

function cutTo(width: number): Carry {
  return (value, slot) => {
    const characters = typeof value === "string" && value.length > width ? [...value] : [];
    if (characters.length <= width) return value;
    slot.losePart();
    return characters.slice(0, width).join("");
  };
}

function nameOf(value: Value): Value {
  return value instanceof Enum ? value.name : value;
}

function toInteger(value: Value): Carried {
  if (typeof value !== "number") return value;
  return isWhole(value) ? BigInt(value) : LOST;
}

/** Whether a real is an integer that ifcXML can hold. */
export function isWhole(real: number): boolean {
  return Number.isInteger(real) && Math.abs(real) < 2 ** 63;
}
