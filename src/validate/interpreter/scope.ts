import type { Entity } from "../../schema/types.js";
import type { Interpreter } from "./interpreter.js";
import type { Operand } from "./values.js";

/** The variables of one evaluation, by slot. The first is SELF. */
export type Variables = Operand[];

/** An expression, compiled. */
export type Evaluate = (variables: Variables) => Operand;

export interface Variable {
  index: number;
  /** Gives a value the variable's declared kind of aggregate. */
  shape: (value: Operand, variables: Variables) => Operand;
}

/** The names that are visible where something is compiled. */
export class Scope {
  /** `entity`: the entity whose attributes can be named without SELF. */
  constructor(
    readonly interpreter: Interpreter,
    readonly entity?: Entity,
    private readonly slots = new Map<string, Variable>(),
    private readonly used = { slots: 1 },
  ) {}

  /** A scope whose own variables are not visible in this one. */
  inner(): Scope {
    return new Scope(this.interpreter, this.entity, new Map(this.slots), this.used);
  }

  declare(name: string, shape: Variable["shape"] = (value) => value): Variable {
    const slot = { index: this.used.slots++, shape };
    this.slots.set(name, slot);
    return slot;
  }

  slot(name: string): Variable | undefined {
    return this.slots.get(name);
  }
}
