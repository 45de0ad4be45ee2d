// A view ends a rule at any faulty value. That is right where the rule's verdict would only follow from the fault.
// These read what the file plainly says despite one, for the rules whose verdict stands on its own.
import { Enum, forEachRef } from "../value.js";
import { untyped } from "./instance-view.js";
import type { InstanceView } from "./model-view.js";
import { FaultyValue } from "./soundness.js";

/** A text or an enumeration item, even one that the schema lacks. */
export function labelAsWritten(instance: InstanceView, attribute: string): string | undefined {
  const value = instance.stored(attribute);
  if (value instanceof Enum) return value.name;
  return typeof value === "string" ? value : instance.text(attribute);
}

/** A number, even one of the wrong measure. */
export function numberAsWritten(instance: InstanceView, attribute: string): number | undefined {
  const value = untyped(instance.stored(attribute));
  return typeof value === "number" || typeof value === "bigint" ? Number(value) : instance.number(attribute);
}

/** The rows in an attribute, even if one is repeated or of the wrong entity. If one dangles, the rule ends. */
export function rowsAsWritten(instance: InstanceView, attribute: string): number[] {
  if (!instance.model.isStrict) return instance.refs(attribute).map(({ row }) => row);
  const { population } = instance.model;
  const rows: number[] = [];
  forEachRef(instance.stored(attribute), (id) => rows.push(population.rowOf(id)));
  if (rows.some((row) => !population.entityAt(row))) throw new FaultyValue();
  return rows.length > 0 ? rows : instance.refs(attribute).map(({ row }) => row);
}

export function instancesAsWritten(instance: InstanceView, attribute: string): InstanceView[] {
  return rowsAsWritten(instance, attribute).map((row) => instance.model.instanceAt(row));
}
