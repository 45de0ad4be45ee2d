import { isNear, type Literal, type Magnitude, timeOf } from "./literals.js";
import type { Pattern } from "./patterns.js";
import type { Position } from "./specification.js";

/** A model's value as IDS compares it. A `number` is a real in SI, and a `bigint` is an integer. */
export type Scalar = string | boolean | number | bigint;

export interface Bound extends Magnitude {
  text: string;
  isLower: boolean;
  isInclusive: boolean;
}

export interface Restrictions {
  /** One of these, if there are any. A simple value is a choice of one. */
  choices: readonly Literal[];
  /** One of these too, if there are any. */
  patterns: readonly Pattern[];
  bounds: readonly Bound[];
  minLength: number;
  maxLength: number;
}

export const UNRESTRICTED: Restrictions = { choices: [], patterns: [], bounds: [], minLength: 0, maxLength: Infinity };

/** What an IDS allows for one name or value: a simple value, or a restriction. All of its parts must hold. */
export class Constraint {
  /** The only text that it allows, if it is a simple value. */
  readonly only: string | undefined;
  private readonly texts: ReadonlySet<string>;

  constructor(
    readonly parts: Restrictions,
    readonly at: Position,
  ) {
    const { choices, patterns, bounds } = parts;
    this.texts = new Set(choices.map(({ text }) => text));
    const isSimple = choices.length === 1 && patterns.length + bounds.length === 0 && !this.limitsLength;
    this.only = isSimple ? choices[0]?.text : undefined;
  }

  get limitsLength(): boolean {
    return this.parts.minLength > 0 || this.parts.maxLength < Infinity;
  }

  allows(value: Scalar): boolean {
    if (this.only !== undefined && typeof value === "string") return value === this.only;
    const { choices, patterns, bounds, minLength, maxLength } = this.parts;
    if (choices.length > 0 && !this.hasChoice(value)) return false;
    if (!bounds.every((bound) => isWithin(value, bound))) return false;
    if (this.limitsLength) {
      const { length } = [...String(value)];
      if (length < minLength || length > maxLength) return false;
    }
    if (patterns.length === 0) return true;
    // A number has no one spelling, so the standard lets no pattern match it.
    return (
      typeof value !== "number" && typeof value !== "bigint" && patterns.some(({ matches }) => matches(String(value)))
    );
  }

  /** The values of a map whose keys it allows, with those keys. */
  pick<Item>(items: ReadonlyMap<string, Item>): [string, Item][] {
    if (this.only !== undefined) return items.has(this.only) ? [[this.only, items.get(this.only) as Item]] : [];
    const picked: [string, Item][] = [];
    for (const entry of items) if (this.allows(entry[0])) picked.push(entry);
    return picked;
  }

  private hasChoice(value: Scalar): boolean {
    if (typeof value === "string") return this.texts.has(value);
    const { choices } = this.parts;
    if (typeof value === "number") return choices.some(({ real }) => real !== undefined && isNear(value, real));
    return choices.some(({ integer, truth }) => value === integer || value === truth);
  }
}

/** Bounds have no tolerance. Text is within one only if both are dates, times or durations. */
function isWithin(value: Scalar, { scale, size, isLower, isInclusive }: Bound): boolean {
  if (typeof value === "boolean") return false;
  const found = typeof value === "string" ? timeOf(value) : { scale: "number", size: Number(value) };
  if (found?.scale !== scale) return false;
  return found.size === size ? isInclusive : isLower ? found.size > size : found.size < size;
}
