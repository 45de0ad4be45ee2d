import type { Schema } from "../schema/schema.js";
import type { Entity } from "../schema/types.js";
import type { Rule, Step } from "./step.js";

/** A step between two particular schemas, which says what each entity becomes. */
export class Mapping {
  private readonly rules = new Map<Entity, Rule>();

  constructor(
    readonly step: Step,
    readonly source: Schema,
    readonly target: Schema,
  ) {}

  /** An entity's own rule, on top of what it inherits. */
  ruleOf(entity: Entity): Rule {
    let rule = this.rules.get(entity);
    if (!rule) {
      const inherited = entity.supertype ? this.ruleOf(entity.supertype) : {};
      const stays = this.target.entity(entity.name) !== undefined;
      const base = stays ? { ...inherited, to: undefined, named: undefined } : inherited;
      rule = combined(base, this.step.entities?.[entity.name] ?? {});
      this.rules.set(entity, rule);
    }
    return rule;
  }

  /** Undefined if its instances do not remain instances. */
  targetOf(entity: Entity, rule = this.ruleOf(entity)): Entity | undefined {
    return rule.to === null || rule.fold || rule.absorbed || rule.redundant
      ? undefined
      : this.target.entity(rule.to ?? entity.name);
  }
}

export function combined(base: Rule, more: Rule): Rule {
  const both = (a: readonly string[] = [], b: readonly string[] = []) => [...a, ...b];
  return {
    ...base,
    ...more,
    renamed: { ...base.renamed, ...more.renamed },
    set: { ...base.set, ...more.set },
    defaults: { ...base.defaults, ...more.defaults },
    implied: both(base.implied, more.implied),
    kept: base.kept === "rest" || more.kept === "rest" ? "rest" : both(base.kept, more.kept),
    lost: both(base.lost, more.lost),
  };
}
