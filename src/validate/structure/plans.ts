import type { Keyword } from "../../model/population.js";
import { admits, type BaseType, baseOf, type Entity, type Type } from "../../schema/types.js";
import { DATE_FORMATS } from "./formats.js";

/** What the fast path accepts for one type. Every plan has the same fields, which keeps reading them quick. */
export class Plan {
  readonly takesReal: boolean;
  readonly takesInteger: boolean;
  readonly isGlobalId: boolean;
  /** The longest string that is plainly right; -1 if none is. */
  readonly maxLength: number = -1;
  // For a list, set or array.
  readonly item: Plan | undefined = undefined;
  readonly min: number = 0;
  readonly max: number = 0;
  readonly unique: boolean = false;
  /** 1 for each keyword, and each symbol of an enumeration item, that is known to be right. */
  readonly targets: Uint8Array;
  readonly items: Uint8Array;
  readonly members: (Plan | undefined)[] = [];
  private readonly base: BaseType;

  constructor(
    type: Type,
    private readonly plans: Plans,
  ) {
    const base = baseOf(type);
    const name = type.kind === "defined" ? type.name : "";
    const { kind } = base;
    this.base = base;
    this.takesReal = kind === "real" || kind === "number";
    this.takesInteger = kind === "integer" || kind === "number";
    this.isGlobalId = kind === "string" && name === "IfcGloballyUniqueId";
    if (kind === "string" && !this.isGlobalId && !base.fixed && !DATE_FORMATS.has(name))
      this.maxLength = Math.min(base.width ?? Infinity, LARGEST);
    if (kind === "aggregate") {
      this.item = plans.ofType(base.item);
      this.min = base.min;
      this.max = Math.min(base.max, LARGEST);
      this.unique = base.unique;
    }
    this.targets = new Uint8Array(kind === "entity" || kind === "select" ? Math.min(plans.keywords, MOST_NAMES) : 0);
    this.items = new Uint8Array(kind === "enumeration" || kind === "boolean" || kind === "logical" ? MOST_NAMES : 0);
  }

  learnTarget({ index, entity }: Keyword): boolean {
    const yes = entity !== undefined && admits(this.base, entity);
    this.targets[index] = yes ? 1 : 0;
    return yes;
  }

  learnItem(symbol: number, name: string): boolean {
    const { base } = this;
    const isTruth = name === "T" || name === "F" || (name === "U" && base.kind === "logical");
    const yes = base.kind === "enumeration" ? base.items.has(name) : this.items.length > 0 && isTruth;
    this.items[symbol] = yes ? 1 : 0;
    return yes;
  }

  /** Undefined unless this is a select that has a member of that name. */
  learnMember(symbol: number, name: string): Plan | undefined {
    const member = this.base.kind === "select" ? this.base.values.get(name) : undefined;
    if (member) this.members[symbol] = this.plans.ofType(member);
    return this.members[symbol];
  }
}

/** A bound that is still a small integer. */
const LARGEST = 2 ** 30 - 1;
/** Answers about keywords and symbols past this many are not remembered. */
const MOST_NAMES = 4096;

/** What the fast path accepts for one attribute. A derived one has no plan. */
export interface AttributePlan {
  plan: Plan | undefined;
  optional: boolean;
}

/** The plans for one population, each made once. */
export class Plans {
  private readonly byType = new Map<Type, Plan>();

  /** `keywords` is how many the population has. */
  constructor(readonly keywords: number) {}

  ofType(type: Type): Plan {
    const plan = this.byType.get(type) ?? new Plan(type, this);
    this.byType.set(type, plan);
    return plan;
  }

  ofEntity({ attributes, derived }: Entity): AttributePlan[] {
    return attributes.map(({ type, optional, index }) => ({
      plan: derived[index] ? undefined : this.ofType(type),
      optional,
    }));
  }
}
