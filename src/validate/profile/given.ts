// A view ends a rule at any faulty value. That is right where the rule's verdict would only follow from the fault.
// These read what the file plainly says despite one, for the rules whose verdict stands on its own.
import { Enum, forEachRef, type Value } from "../../model/value.js";
import { untyped } from "../rules/instance-view.js";
import { FaultyValue } from "../rules/soundness.js";
import type { InstanceView } from "../rules/view.js";

/** An attribute's value, sound or not; null if there is none. */
export function givenValue({ model, row }: InstanceView, attribute: string): Value {
  return model.population.valueAt(row, attribute) ?? null;
}

/** A text or an enumeration item, even one that the schema lacks. */
export function givenLabel(instance: InstanceView, attribute: string): string | undefined {
  const value = givenValue(instance, attribute);
  if (value instanceof Enum) return value.name;
  return typeof value === "string" ? value : instance.text(attribute);
}

/** A number, even one of the wrong measure. */
export function givenNumber(instance: InstanceView, attribute: string): number | undefined {
  const value = untyped(givenValue(instance, attribute));
  return typeof value === "number" || typeof value === "bigint" ? Number(value) : instance.number(attribute);
}

/** The rows in an attribute, even if one is repeated or of the wrong entity. If one dangles, the rule ends. */
export function givenRows(instance: InstanceView, attribute: string): number[] {
  const { population } = instance.model;
  const rows: number[] = [];
  forEachRef(givenValue(instance, attribute), (id) => rows.push(population.rowOf(id)));
  if (rows.some((row) => !population.entityAt(row))) throw new FaultyValue();
  return rows.length > 0 ? rows : instance.refs(attribute).map(({ row }) => row);
}

export function givenInstances(instance: InstanceView, attribute: string): InstanceView[] {
  return givenRows(instance, attribute).map((row) => instance.model.at(row) as InstanceView);
}
