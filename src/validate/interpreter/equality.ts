import { Binary, Enum } from "../../model/value.js";
import { every, some } from "./logic.js";
import { Aggregate, EntityValue, type Logical, Named, type Operand, plain, UNKNOWN } from "./values.js";

/** Reads an attribute of an instance by its upper-case name. */
export type Reader = (instance: EntityValue, name: string) => Operand;

/**
 * With a reader, value equality (`=`), by which two instances are equal if their attributes are.
 * Without one, instance equality (`:=:`).
 */
export function equal(left: Operand, right: Operand, read?: Reader): Logical {
  const a = plain(left);
  const b = plain(right);
  if (a === undefined || b === undefined) return UNKNOWN;
  if (left instanceof Named && right instanceof Named && left.type !== right.type && !read) return false;
  if (a === b) return true;
  if (a instanceof Enum) return b instanceof Enum && a.name === b.name;
  if (a instanceof Binary) return b instanceof Binary && a.text === b.text;
  if (a instanceof Aggregate) return b instanceof Aggregate && equalAggregates(a, b, read);
  if (!(a instanceof EntityValue && b instanceof EntityValue)) return false;
  if (a.row >= 0 && a.row === b.row) return true;
  if (!read || a.entity !== b.entity) return false;
  return every(a.entity.attributes, ({ name }) => {
    const [x, y] = [read(a, name.toUpperCase()), read(b, name.toUpperCase())];
    return x === undefined && y === undefined ? true : equal(x, y, read);
  });
}

function equalAggregates(a: Aggregate, b: Aggregate, read: Reader | undefined): Logical {
  if (a.items.length !== b.items.length) return false;
  const unordered = [a, b].some(({ collection }) => collection === "set" || collection === "bag");
  if (!unordered) return every(a.items, (item, i) => equal(item, b.items[i], read));
  return subtract(a.items, b.items, read).length === 0;
}

export function contains(aggregate: Aggregate, item: Operand, read?: Reader): Logical {
  if (item === undefined) return UNKNOWN;
  if (aggregate.names && typeof item === "string") return aggregate.names.has(item);
  return some(aggregate.items, (candidate) => equal(candidate, item, read));
}

/** The items, less one occurrence for each of `removed`. */
export function subtract(items: readonly Operand[], removed: readonly Operand[], read?: Reader): Operand[] {
  const rest = [...items];
  for (const item of removed) {
    const at = rest.findIndex((candidate) => equal(candidate, item, read) === true);
    if (at >= 0) rest.splice(at, 1);
  }
  return rest;
}

export function distinct(items: readonly Operand[]): Operand[] {
  const seen = new Set<unknown>();
  const others: Operand[] = [];
  return items.filter((item) => {
    const key =
      item instanceof EntityValue && item.row >= 0 ? BigInt(item.row) : item instanceof Enum ? `\0${item.name}` : item;
    if (typeof key !== "object") return seen.size < seen.add(key).size;
    return !others.some((other) => equal(other, item) === true) && others.push(item) > 0;
  });
}
