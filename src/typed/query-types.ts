// What a model's queries take and give.
import type { AnyInstance, Instance } from "./types.js";

/** A property's value without its type's name: `null` if it has none, and by name if it has several parts. */
export type PropertyValue =
  string | number | boolean | null | Uint8Array | Instance | PropertyValue[] | { [name: string]: PropertyValue };

/** By the set's name, and then by the name within it. */
export type PropertySets<Value = PropertyValue> = Record<string, Record<string, Value>>;

export type Quantity = number | { [name: string]: Quantity };

/** A single value with its type, such as `{ type: "IfcLengthMeasure", value: 2.1, unit: "m" }`. */
export interface MeasuredValue {
  type: string;
  value: string | number | boolean | Uint8Array | number[];
  /** Absent for text, and for a count or ratio that has none. */
  unit?: string;
}

/** A property's value, in which each single value has its type and unit. */
export type MeasuredProperty =
  MeasuredValue | null | Instance | MeasuredProperty[] | { [name: string]: MeasuredProperty };

export interface UnitOptions {
  /** The units that numbers are given in: the project's, which is the default, or SI with kilograms and radians. */
  units?: "project" | "si" | undefined;
}

export interface PropertyOptions extends UnitOptions {
  /** Gives each single value as a `MeasuredValue`. */
  withUnits?: boolean | undefined;
}

/** A number in this unit is `number * factor + offset` in SI. A currency has neither. */
export interface ProjectUnit {
  name: string;
  factor?: number;
  offset?: number;
}

/** One material of an object. Each field appears where the model has it; an air gap has only a thickness and a layer. */
export interface MaterialUse {
  name?: string;
  category?: string;
  /** Of its layer. */
  thickness?: number;
  /** Its share of the whole, as a constituent. */
  fraction?: number;
  /** The `IfcMaterial`. */
  material?: AnyInstance;
  /** The layer, constituent or profile that has it. */
  part?: AnyInstance;
  /** The set or list that it is in. */
  set?: AnyInstance;
}

/** One classification of an object. Each text appears where the model has it. */
export interface AssignedClassification {
  code?: string;
  /** What the code stands for. */
  name?: string;
  /** The name of the classification system, such as Uniclass. */
  system?: string;
  edition?: string;
  /** The instance that is associated with the object. */
  reference: AnyInstance;
}
