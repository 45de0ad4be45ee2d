import type { Value } from "../model/value.js";
import type { Editor } from "../repair/editor.js";
import type { EditionId } from "../schema/editions.js";
import type { Type } from "../schema/types.js";
import type { Original } from "./original.js";
import type { Tally } from "./tally.js";

/** In the place of a value that the target schema cannot hold. */
export const LOST = Symbol("lost");
export type Carried = Value | typeof LOST;

/** The way from one schema to its neighbour. It lists only what matching the two tables by name does not settle. */
export interface Step {
  from: EditionId;
  to: EditionId;
  /** By the source's name for the entity. Subtypes inherit a rule. */
  entities?: Record<string, Rule>;
  /** Enumeration items with another name, by `Enumeration.ITEM`. Other removed items become USERDEFINED. */
  items?: Record<string, string>;
  /** What stands in for a type that selects no longer have; null for one whose values say nothing. */
  types?: Record<string, string | null>;
  /** `Entity.Member` where the target asks for more than the data can supply. The checks report data that falls short. */
  stricter?: readonly string[];
  /** The rules that the target adds or tightens, and whose cures are applied: `Label` or `Entity.Label`. */
  cures?: readonly string[];
  /** The target deprecates forms that it still has. `modern/` replaces them when the migration is in its last schema. */
  deprecates?: true;
  /** Says in the source's own terms what only the source can say in another way. */
  prepare?(edit: Editor, tally: Tally): void;
}

/** How one entity differs. Attributes go by the source's names, except in `set`, in `defaults` and as the values of `renamed`. */
export interface Rule {
  /** The entity that it becomes, or null if it has no counterpart. Subtypes that the target has stay what they are. */
  to?: string | null;
  /** The original entity and its PredefinedType go into ObjectType, or a type's ElementType. */
  named?: true;
  /** The instance becomes this value wherever it is referred to. A list is spliced into the list around it. */
  fold?(old: Original, wanted: Type | undefined, owner: Original): Carried;
  /** The instance lives on only in another, whose rule calls `absorb` on it. */
  absorbed?: true;
  /** The instance says nothing of its own, so leaving it out is no loss. */
  redundant?: true;
  renamed?: Record<string, string>;
  /** Works out attributes of the target. */
  set?: Record<string, (old: Original) => Carried>;
  /** What an unset attribute of the target stood for in the source, where it no longer means that. */
  defaults?: Record<string, (old: Original) => number | undefined>;
  /** The attribute that names a USERDEFINED type, which ObjectType does in the target. */
  typeName?: string;
  /** Attributes that `set` takes over, or that only repeat what the model says elsewhere. */
  implied?: readonly string[];
  /** Attributes that live on as properties; `rest` stands for all that the target lacks. */
  kept?: readonly string[] | "rest";
  /** Attributes with no counterpart. */
  lost?: readonly string[];
  /** Further rules for some of the instances. The first that applies is added to this one. */
  variants?: readonly Variant[];
}

export interface Variant extends Omit<Rule, "variants" | "fold"> {
  when(old: Original): boolean;
}

/** One rule for each of several entities. */
export function each(names: readonly string[], rule: Rule): Record<string, Rule> {
  return Object.fromEntries(names.map((name) => [name, rule]));
}

/** The rules for entities that have no counterpart. */
export function withoutCounterpart(...names: string[]): Record<string, Rule> {
  return each(names, { to: null });
}
