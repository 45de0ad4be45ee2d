/** A reference to the instance `#id`. */
export class Ref {
  constructor(readonly id: number) {}
}

/** An enumeration item, in upper case. Booleans and logicals are the items T, F and U. */
export class Enum {
  constructor(readonly name: string) {}
}

/** A value that names its type, as the members of a select do. `type` is in upper case. */
export class Typed {
  constructor(
    readonly type: string,
    readonly value: Value,
  ) {}
}

/** A binary as SPF writes it: a digit that counts the unused leading bits, then upper-case hexadecimal. */
export class Binary {
  constructor(readonly text: string) {}
}

/** SPF's `*`. */
export const DERIVED = { derived: true } as const;

export const TRUE = new Enum("T");
export const FALSE = new Enum("F");
export const UNKNOWN = new Enum("U");

/**
 * Any value that SPF can hold, whether or not the schema allows it there.
 * A `number` is a real, a `bigint` is an integer, and `null` is `$`.
 */
export type Value = null | typeof DERIVED | number | bigint | string | Ref | Enum | Typed | Binary | Value[];

/** Whether two values mean the same. An integer equals the real of the same size. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (typeof a === "number") return typeof b === "bigint" ? sameNumber(a, b) : Object.is(a, b);
  if (typeof a === "bigint") return typeof b === "number" && sameNumber(b, a);
  if (a instanceof Ref) return b instanceof Ref && a.id === b.id;
  if (a instanceof Enum) return b instanceof Enum && a.name === b.name;
  if (a instanceof Binary) return b instanceof Binary && a.text === b.text;
  if (a instanceof Typed) return b instanceof Typed && a.type === b.type && sameValue(a.value, b.value);
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => sameValue(item, b[i]));
}

function sameNumber(real: number, integer: bigint): boolean {
  return Number.isInteger(real) && BigInt(real) === integer;
}

/** Visits every reference in a value, at any depth. */
export function forEachRef(value: Value | undefined, visit: (id: number) => void): void {
  if (value instanceof Ref) visit(value.id);
  else if (Array.isArray(value)) for (const item of value) forEachRef(item, visit);
  else if (value instanceof Typed) forEachRef(value.value, visit);
}

/** A copy of a value with each reference replaced. */
export function mapRefs(value: Value, replace: (ref: Ref) => Value): Value {
  if (value instanceof Ref) return replace(value);
  if (Array.isArray(value)) return value.map((item) => mapRefs(item, replace));
  return value instanceof Typed ? new Typed(value.type, mapRefs(value.value, replace)) : value;
}

const smallIntegers = Array.from({ length: 1024 }, (_, value) => BigInt(value));

/** `BigInt(value)`, without an allocation for the commonest values. */
export function integerOf(value: number): bigint {
  return value >= 0 && value < smallIntegers.length ? (smallIntegers[value] as bigint) : BigInt(value);
}

/** A text that two values share just when they mean the same. `ref` gives the text for a reference. */
export function keyOf(value: Value, ref: (id: number) => string = (id) => `#${id}`): string {
  if (value instanceof Ref) return ref(value.id);
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number") return String(Number.isInteger(value) ? BigInt(value) : value);
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `(${value.map((item) => keyOf(item, ref)).join()})`;
  if (value instanceof Enum) return `.${value.name}.`;
  if (value instanceof Binary) return `%${value.text}`;
  if (value instanceof Typed) return `${value.type}(${keyOf(value.value, ref)})`;
  return value === null ? "$" : "*";
}
