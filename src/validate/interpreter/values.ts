import type { Collection } from "../../express/declarations.js";
import { type Binary, Enum } from "../../model/value.js";
import type { Entity, ValueType } from "../../schema/types.js";

/** The third truth value. */
export const UNKNOWN = new Enum("UNKNOWN");
export type Logical = boolean | typeof UNKNOWN;

/** Assigning to an item makes a new one, unless nothing else can see this one. */
export class Aggregate {
  /** The same items, for the sets of names that TYPEOF gives. */
  names: ReadonlySet<string> | undefined;

  /** True while it is known only to the variable whose item was last assigned. */
  exclusive = false;

  /** An aggregate written out in a rule has no `collection` until it meets a type. */
  constructor(
    readonly items: readonly Operand[],
    readonly collection?: Collection,
    readonly first = 1,
  ) {}
}

/** An instance of the model, or with row -1 one that a rule constructed. */
export class EntityValue {
  /** The attribute values worked out so far, by upper-case name. */
  readonly known = new Map<string, Operand>();

  constructor(
    readonly entity: Entity,
    readonly row: number,
  ) {}
}

/** A value from a select, which knows its type. */
export class Named {
  constructor(
    readonly type: ValueType,
    readonly value: Operand,
  ) {}
}

/** A value as EXPRESS sees it. `undefined` is the indeterminate value, `?`. */
export type Operand = undefined | boolean | number | string | Enum | Binary | Aggregate | EntityValue | Named;

/** Why a rule has no verdict. */
export class Unevaluable extends Error {}

export function plain(operand: Operand): Exclude<Operand, Named> {
  return operand instanceof Named ? plain(operand.value) : operand;
}

export function logicalOf(operand: Operand): Logical {
  const value = plain(operand);
  if (typeof value === "boolean") return value;
  if (value === undefined || value === UNKNOWN) return UNKNOWN;
  throw new Unevaluable("a logical value is expected");
}

export function numberOf(operand: Operand): number | undefined {
  const value = plain(operand);
  if (value === undefined || typeof value === "number") return value;
  throw new Unevaluable("a number is expected");
}

export function aggregateOf(operand: Operand): Aggregate | undefined {
  const value = plain(operand);
  if (value === undefined || value instanceof Aggregate) return value;
  throw new Unevaluable("an aggregate is expected");
}

/** Fails on the results of dividing by zero and the like. */
export function finite(value: number): number {
  if (!Number.isFinite(value)) throw new Unevaluable("a calculation has no finite result");
  return value;
}
