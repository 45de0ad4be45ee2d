import { admits, type BaseType, baseOf } from "../../schema/types.js";
import type { Population } from "../population.js";
import { Binary, Enum, Ref, Typed, type Value } from "../value.js";

/** Thrown to end a rule that has read a faulty value. It is no `Error`, as a stack trace would only cost time. */
export class FaultyValue {}

/** Whether a value has the shape of its type, with every reference leading to an instance that may stand there. */
export function isSound(value: Value, type: BaseType, population: Population): boolean {
  switch (type.kind) {
    case "entity":
    case "select": {
      if (value instanceof Ref) {
        const entity = population.entityAt(population.rowOf(value.id));
        return entity !== undefined && admits(type, entity);
      }
      if (type.kind === "entity" || !(value instanceof Typed)) return false;
      const named = type.values.get(value.type);
      return named !== undefined && isSound(value.value, baseOf(named), population);
    }
    case "aggregate":
      if (!Array.isArray(value) || value.length < type.min || value.length > type.max) return false;
      for (const item of value) if (!isSound(item, type.itemBase, population)) return false;
      return true;
    case "real":
    case "number":
      return Number.isFinite(value) || typeof value === "bigint";
    case "integer":
      return typeof value === "bigint";
    case "string":
      return typeof value === "string";
    case "enumeration":
      return value instanceof Enum && type.items.has(value.name);
    case "boolean":
      return value instanceof Enum && (value.name === "T" || value.name === "F");
    case "logical":
      return value instanceof Enum && (value.name === "T" || value.name === "F" || value.name === "U");
    case "binary":
      // The first digit counts the unused bits.
      return value instanceof Binary && /^(?:0|[1-3].)/.test(value.text);
  }
}
