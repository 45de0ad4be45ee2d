import type { Expression, Shape } from "../../express/syntax.js";
import { Binary, Enum } from "../../model/value.js";
import type { Entity } from "../../schema/types.js";
import { isKindOf } from "../../schema/types.js";
import { BUILT_INS, CONSTANTS } from "./built-ins.js";
import { distinct } from "./equality.js";
import { and, not, or } from "./logic.js";
import { OPERATORS } from "./operators.js";
import type { Evaluate, Scope, Variable } from "./scope.js";
import {
  Aggregate,
  aggregateOf,
  EntityValue,
  logicalOf,
  numberOf,
  type Operand,
  plain,
  Unevaluable,
} from "./values.js";

type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** Turns an expression into a function. A name that the schema lacks fails only if evaluation reaches it. */
export function compileExpression(expression: Expression, scope: Scope): Evaluate {
  const compile = (part: Expression) => compileExpression(part, scope);
  switch (expression.kind) {
    case "literal":
      return constant(
        typeof expression.value === "string" ? scope.interpreter.qualified(expression.value) : expression.value,
      );
    case "bits": {
      const { length } = expression.digits;
      const hex = BigInt(`0b${expression.digits}`).toString(16).toUpperCase();
      return constant(new Binary(`${-length & 3}${hex.padStart(Math.ceil(length / 4), "0")}`));
    }
    case "name":
      return compileName(expression.name, scope);
    case "call":
      return compileCall(expression.name, expression.args.map(compile), scope);
    case "attribute":
      return compileAttribute(expression, scope);
    case "group": {
      const of = compile(expression.of);
      const entity = scope.interpreter.schema.entity(expression.entity);
      if (!entity) return faulty(`the schema has no entity ${expression.entity}`);
      return (variables) => {
        const value = of(variables);
        return value instanceof EntityValue && isKindOf(value.entity, entity) ? value : undefined;
      };
    }
    case "index": {
      const [of, index, upTo] = [
        compile(expression.of),
        compile(expression.index),
        expression.upTo && compile(expression.upTo),
      ];
      return (variables) => itemAt(plain(of(variables)), numberOf(index(variables)), upTo && numberOf(upTo(variables)));
    }
    case "unary": {
      const operand = compile(expression.operand);
      if (expression.operator === "NOT") return (variables) => not(logicalOf(operand(variables)));
      const sign = expression.operator === "-" ? -1 : 1;
      return (variables) => {
        const value = numberOf(operand(variables));
        return value === undefined ? undefined : sign * value;
      };
    }
    case "binary":
      return compileBinary(expression.operator, compile(expression.left), compile(expression.right), scope);
    case "aggregate":
      return compileAggregate(expression, scope);
    case "query":
      return compileQuery(expression, scope);
  }
}

/** What assigning to something of this shape does to a value. */
export function compileShape(shape: Shape | undefined, scope: Scope): Variable["shape"] {
  if (!shape) return (value) => value;
  const { collection } = shape;
  const first = shape.first && compileExpression(shape.first, scope);
  return (value, variables) => {
    if (!(value instanceof Aggregate)) return value;
    const start = first ? numberOf(first(variables)) : collection === "array" ? value.first : 1;
    if (value.collection === collection && value.first === start) return value;
    return new Aggregate(collection === "set" ? distinct(value.items) : value.items, collection, start);
  };
}

function constant(value: Operand): Evaluate {
  return () => value;
}

export function faulty(why: string): () => never {
  return () => {
    throw new Unevaluable(why);
  };
}

function compileName(name: string, scope: Scope): Evaluate {
  const { interpreter, entity } = scope;
  const index = name === "SELF" ? 0 : scope.slot(name)?.index;
  if (index !== undefined) {
    return (variables) => {
      const value = variables[index];
      if (value instanceof Aggregate) value.exclusive = false;
      return value;
    };
  }
  if (CONSTANTS.has(name)) return constant(CONSTANTS.get(name));
  if (entity && interpreter.hasAttribute(entity, name))
    return (variables) => interpreter.read(variables[0] as EntityValue, name);
  if (interpreter.hasFunction(name)) return () => interpreter.call(name, []);
  return interpreter.isEnumerationItem(name) ? constant(new Enum(name)) : faulty(`nothing is named ${name}`);
}

function compileAttribute({ of, name }: Of<"attribute">, scope: Scope): Evaluate {
  const { interpreter, entity } = scope;
  const type = of.kind === "name" && !scope.slot(of.name) ? interpreter.schema.named.get(of.name) : undefined;
  if (type?.kind === "enumeration")
    return type.items.has(name) ? constant(new Enum(name)) : faulty(`${type.name} has no item ${name}`);
  const owner =
    of.kind === "group"
      ? interpreter.schema.entity(of.entity)
      : of.kind === "name" && of.name === "SELF"
        ? entity
        : undefined;
  if (!interpreter.mayHaveAttribute(owner, name))
    return faulty(`${owner ? `${owner.name} has no` : "no entity has an"} attribute ${name}`);
  const instance = compileExpression(of, scope);
  return (variables) => {
    const value = instance(variables);
    if (value instanceof Aggregate) throw new Unevaluable(`it asks a whole aggregate for the attribute ${name}`);
    return value instanceof EntityValue ? interpreter.read(value, name) : undefined;
  };
}

function compileCall(name: string, args: Evaluate[], { interpreter }: Scope): Evaluate {
  const builtIn = BUILT_INS.get(name);
  const entity = interpreter.schema.entity(name);
  const values = (variables: Operand[]) => args.map((argument) => argument(variables));
  if (builtIn) return (variables) => builtIn(values(variables), interpreter.operands, interpreter.read);
  if (interpreter.hasFunction(name)) return (variables) => interpreter.call(name, values(variables));
  if (entity) return compileConstructor(entity, args);
  // Not EXPRESS, but some schemas write a defined type's name around a value.
  return interpreter.schema.valueType(name) && args.length === 1
    ? (args[0] as Evaluate)
    : faulty(`there is no function ${name}`);
}

/** A constructor takes the entity's own attributes, or all of them. */
function compileConstructor(entity: Entity, args: Evaluate[]): Evaluate {
  const own = entity.attributes.filter(({ owner }) => owner === entity);
  const attributes = [own, entity.attributes].find(({ length }) => length === args.length);
  if (!attributes) return faulty(`${entity.name} is constructed with ${args.length} values`);
  const names = attributes.map(({ name }) => name.toUpperCase());
  return (variables) => {
    const instance = new EntityValue(entity, -1);
    names.forEach((name, i) => void instance.known.set(name, args[i]?.(variables)));
    return instance;
  };
}

function compileBinary(operator: string, left: Evaluate, right: Evaluate, { interpreter }: Scope): Evaluate {
  const operate = OPERATORS[operator];
  if (operate) {
    return (variables) => {
      const a = left(variables);
      const b = right(variables);
      interpreter.weigh(a);
      interpreter.weigh(b);
      return operate(a, b, interpreter.read);
    };
  }
  const [decisive, combine] = operator === "AND" ? [false, and] : [true, or];
  return (variables) => {
    const first = logicalOf(left(variables));
    return first === decisive ? decisive : combine(first, logicalOf(right(variables)));
  };
}

function compileAggregate({ items }: Of<"aggregate">, scope: Scope): Evaluate {
  const parts = items.map(({ value, times }) => ({
    value: compileExpression(value, scope),
    times: times && compileExpression(times, scope),
  }));
  const evaluate: Evaluate = (variables) => {
    const values: Operand[] = [];
    for (const { value, times } of parts) {
      const item = value(variables);
      for (let count = times ? (numberOf(times(variables)) ?? 0) : 1; count > 0; count--) {
        scope.interpreter.step();
        values.push(item);
      }
    }
    return new Aggregate(values);
  };
  return items.every(({ value, times }) => value.kind === "literal" && !times) ? constant(evaluate([])) : evaluate;
}

function compileQuery({ variable, source, condition }: Of<"query">, scope: Scope): Evaluate {
  const inner = scope.inner();
  const { index } = inner.declare(variable);
  const [from, test] = [compileExpression(source, scope), compileExpression(condition, inner)];
  return (variables) => {
    const aggregate = aggregateOf(from(variables));
    const chosen = aggregate?.items.filter((item) => {
      scope.interpreter.step();
      variables[index] = item;
      return item !== undefined && logicalOf(test(variables)) === true;
    });
    return chosen && new Aggregate(chosen, aggregate?.collection);
  };
}

function itemAt(value: Operand, index: number | undefined, upTo: number | undefined): Operand {
  if (value === undefined || index === undefined) return undefined;
  if (value instanceof Aggregate) return value.items[index - value.first];
  if (typeof value !== "string") throw new Unevaluable("it indexes a value that is not an aggregate");
  const characters = [...value];
  return index < 1 || (upTo ?? index) > characters.length
    ? undefined
    : characters.slice(index - 1, upTo ?? index).join("");
}
