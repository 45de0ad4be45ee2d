import type { Expression, Statement } from "../../express/syntax.js";
import { equal } from "./equality.js";
import { compileExpression, faulty } from "./expressions.js";
import type { Evaluate, Scope, Variables } from "./scope.js";
import { Aggregate, aggregateOf, EntityValue, logicalOf, numberOf, type Operand, Unevaluable } from "./values.js";

/** Undefined to go on with the next statement. */
type Outcome = undefined | "escape" | "skip" | { result: Operand };
export type Execute = (variables: Variables) => Outcome;
type Assign = (variables: Variables, value: Operand) => void;

export function compileStatements(statements: Statement[], scope: Scope): Execute {
  const steps = statements.map((statement) => compileStatement(statement, scope));
  return (variables) => {
    for (const step of steps) {
      const outcome = step(variables);
      if (outcome) return outcome;
    }
    return undefined;
  };
}

function compileStatement(statement: Statement, scope: Scope): Execute {
  const compile = (expression: Expression) => compileExpression(expression, scope);
  switch (statement.kind) {
    case "assign": {
      const [assign, value] = [compileTarget(statement.target, scope), compile(statement.value)];
      return (variables) => void assign(variables, value(variables));
    }
    case "if": {
      const condition = compile(statement.condition);
      const [yes, no] = [compileStatements(statement.yes, scope), compileStatements(statement.no, scope)];
      return (variables) => (logicalOf(condition(variables)) === true ? yes(variables) : no(variables));
    }
    case "case": {
      const selector = compile(statement.selector);
      const cases = statement.cases.map(({ labels, body }) => ({
        labels: labels.map(compile),
        body: compileStatements(body, scope),
      }));
      const otherwise = compileStatements(statement.otherwise, scope);
      return (variables) => {
        const value = selector(variables);
        const chosen = cases.find(({ labels }) =>
          labels.some((label) => equal(value, label(variables), scope.interpreter.read) === true),
        );
        return (chosen?.body ?? otherwise)(variables);
      };
    }
    case "repeat":
      return compileRepeat(statement, scope);
    case "return": {
      const value = statement.value && compile(statement.value);
      return (variables) => ({ result: value?.(variables) });
    }
    case "procedure":
      return compileProcedure(statement.name, statement.args, scope);
    default:
      return () => statement.kind;
  }
}

function compileRepeat(loop: Extract<Statement, { kind: "repeat" }>, scope: Scope): Execute {
  const { counter } = loop;
  const inner = scope.inner();
  const { index } = inner.declare(counter?.name ?? "");
  const bounds = [counter?.from, counter?.to, counter?.by].map((bound) => bound && compileExpression(bound, scope));
  const [proceed, stop] = [loop.while, loop.until].map((condition) => condition && compileExpression(condition, inner));
  const body = compileStatements(loop.body, inner);
  return (variables) => {
    const [from, to, by] = bounds.map((bound, i) => (bound ? numberOf(bound(variables)) : i === 1 ? Infinity : 1));
    if (from === undefined || to === undefined || by === undefined) return undefined;
    for (let count = from; by < 0 ? count >= to : count <= to; count += by) {
      scope.interpreter.step();
      variables[index] = count;
      if (proceed && logicalOf(proceed(variables)) !== true) break;
      const outcome = body(variables);
      if (typeof outcome === "object") return outcome;
      if (outcome === "escape" || (stop && logicalOf(stop(variables)) === true)) break;
    }
    return undefined;
  };
}

function compileProcedure(name: string, args: Expression[], scope: Scope): Execute {
  const inserts = name === "INSERT";
  if (args.length !== (inserts ? 3 : 2) || (!inserts && name !== "REMOVE"))
    return faulty(`there is no such procedure as ${name}`);
  const assign = compileTarget(args[0] as Expression, scope);
  const values = args.map((argument) => compileExpression(argument, scope));
  return (variables) => {
    const [list, ...rest] = values.map((value) => value(variables));
    const items = aggregateOf(list)?.items ?? [];
    const position = numberOf(rest.at(-1)) ?? Number.NaN;
    if (!(position >= (inserts ? 0 : 1) && position <= items.length))
      throw new Unevaluable(`${name} is given a position outside its list`);
    assign(
      variables,
      new Aggregate(inserts ? items.toSpliced(position, 0, rest[0]) : items.toSpliced(position - 1, 1), "list"),
    );
    return undefined;
  };
}

/** Assigning to a part of a value makes a changed copy of the whole, so the model and other variables stay as they are. */
function compileTarget(target: Expression, scope: Scope): Assign {
  if (target.kind === "group") return compileTarget(target.of, scope);
  if (target.kind === "name") {
    const slot = scope.slot(target.name);
    if (!slot) return faulty(`${target.name} is not a variable`);
    return (variables, value) => {
      variables[slot.index] = slot.shape(value, variables);
    };
  }
  if (target.kind !== "index" && target.kind !== "attribute")
    return faulty("it assigns to something that is not a variable");
  const [assignWhole, whole] = [compileTarget(target.of, scope), compileExpression(target.of, scope)];
  if (target.kind === "attribute") {
    return (variables, value) => assignWhole(variables, withAttribute(whole(variables), target.name, value, scope));
  }
  const index: Evaluate = compileExpression(target.index, scope);
  const slot = target.of.kind === "name" ? scope.slot(target.of.name) : undefined;
  return (variables, value) => {
    const position = numberOf(index(variables));
    const own = slot && variables[slot.index];
    const changed = own instanceof Aggregate && own.exclusive ? own : copyOf(aggregateOf(whole(variables)), scope);
    setItem(changed, position, value);
    changed.exclusive = slot !== undefined;
    assignWhole(variables, changed);
  };
}

function withAttribute(original: Operand, name: string, value: Operand, { interpreter }: Scope): EntityValue {
  if (!(original instanceof EntityValue))
    throw new Unevaluable(`it assigns ${name} of something that is not an instance`);
  const copy = new EntityValue(original.entity, -1);
  for (const attribute of original.entity.attributes) {
    const key = attribute.name.toUpperCase();
    if (!original.entity.derived[attribute.index]) copy.known.set(key, interpreter.read(original, key));
  }
  copy.known.set(name, value);
  return copy;
}

function copyOf(original: Aggregate | undefined, { interpreter }: Scope): Aggregate {
  interpreter.weigh(original);
  return new Aggregate([...(original?.items ?? [])], original?.collection, original?.first);
}

function setItem({ items, first }: Aggregate, index: number | undefined, value: Operand): void {
  const at = (index ?? Number.NaN) - first;
  if (!(Number.isInteger(at) && at >= 0 && at <= items.length))
    throw new Unevaluable("it assigns to an item outside its aggregate");
  (items as Operand[])[at] = value;
}
