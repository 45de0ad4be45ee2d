import type { Attribute, Entity } from "../schema/types.js";
import type { Carriers, Carry } from "./carry.js";
import { combined, type Mapping } from "./mapping.js";
import type { Original } from "./original.js";
import type { Carried, Rule } from "./step.js";

/** Where one attribute of the target gets its value. */
export interface Field {
  to: Attribute;
  from: Attribute | undefined;
  carry: Carry | undefined;
  set: ((old: Original) => Carried) | undefined;
  byDefault: ((old: Original) => number | undefined) | undefined;
  /** It is required, and a valid source may have no value for it. */
  demands: boolean;
}

/** What a step does to the instances of one entity, worked out once. */
export interface Plan {
  rule: Rule;
  /** Undefined if the instances go. */
  target: Entity | undefined;
  fields: Field[];
  /** The source's attributes that feed no field, by what becomes of them. */
  implied: Attribute[];
  kept: Attribute[];
  lost: Attribute[];
  /** Whether any value has another position, or their number differs. */
  moves: boolean;
  /** False if a record is right for the target as it stands, and need not be read. */
  reads: boolean;
  variants: { when(old: Original): boolean; plan: Plan }[];
}

export function planFor(entity: Entity, mapping: Mapping, carriers: Carriers, rule = mapping.ruleOf(entity)): Plan {
  const target = mapping.targetOf(entity, rule);
  const { renamed = {}, set = {}, defaults = {}, implied = [], kept = [], lost = [], variants = [] } = rule;
  const setAside = [...implied, ...(kept === "rest" ? [] : kept), ...lost];
  const sources = new Map<string, Attribute>();
  for (const attribute of entity.attributes) {
    const name = renamed[attribute.name] ?? attribute.name;
    if (!setAside.includes(attribute.name)) sources.set(name, attribute);
  }
  const fields = (target?.attributes ?? []).map((to): Field => {
    const from = sources.get(to.name);
    const carry = from && !set[to.name] ? carriers.between(from.type, to.type) : undefined;
    return {
      to,
      from,
      carry,
      set: set[to.name],
      byDefault: defaults[to.name],
      demands: !to.optional && (from?.optional ?? true),
    };
  });
  const rest = entity.attributes.filter((attribute) => !fields.some(({ from }) => from === attribute));
  const isImplied = ({ name }: Attribute) =>
    implied.includes(name) || name === rule.typeName || (rule.named === true && name === "PredefinedType");
  const isKept = (attribute: Attribute) =>
    !isImplied(attribute) && !lost.includes(attribute.name) && (kept === "rest" || kept.includes(attribute.name));
  const moves = rest.length > 0 || fields.some(({ to, from }) => from?.index !== to.index);
  const converts =
    rule.named === true || fields.some((field) => field.carry || field.set || field.byDefault || field.demands);
  return {
    rule,
    target,
    fields,
    implied: rest.filter(isImplied),
    kept: rest.filter(isKept),
    // What a step does not mention, as in a schema from the user's EXPRESS, is a loss too.
    lost: rest.filter((attribute) => !isImplied(attribute) && !isKept(attribute)),
    moves,
    reads: variants.length > 0 || (target !== undefined && (moves || converts)),
    variants: variants.map((variant) => ({
      when: variant.when,
      plan: planFor(entity, mapping, carriers, { ...combined(rule, variant), variants: [] }),
    })),
  };
}
