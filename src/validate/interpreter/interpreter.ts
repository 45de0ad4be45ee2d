import { IfcError } from "../../diagnostics/error.js";
import type { Bodies, Clause } from "../../express/declarations.js";
import { parseAlgorithm } from "../../express/parse-algorithm.js";
import { parseWholeExpression } from "../../express/parse-expression.js";
import type { Algorithm, Shape } from "../../express/syntax.js";
import type { Token } from "../../express/tokens.js";
import type { ModelView } from "../../model/view/model-view.js";
import type { Schema } from "../../schema/schema.js";
import { type Entity, ownMembers } from "../../schema/types.js";
import type { Reader } from "./equality.js";
import { compileExpression, compileShape, faulty } from "./expressions.js";
import { ModelOperands } from "./model-operands.js";
import { type Evaluate, Scope, type Variables } from "./scope.js";
import { compileStatements } from "./statements.js";
import { Aggregate, type Operand, Unevaluable } from "./values.js";

/** One evaluation may take this many steps, and more in a large model. */
const BASE_STEPS = 1_000_000;
const STEPS_PER_ROW = 100;
const ITEMS_PER_STEP = 64;
const MAX_DEPTH = 300;

/** A rule that runs too long on one instance is not tried on the others. */
export class OutOfSteps extends Unevaluable {}

/** Runs the functions and derived attributes of an EXPRESS schema on one population, compiling each on first use. */
export class Interpreter {
  readonly operands: ModelOperands;
  readonly schema: Schema;
  private steps = 0;
  private depth = 0;
  private readonly maxSteps: number;
  private readonly functions = new Map<string, () => (args: Operand[]) => Operand>();
  private readonly derivedByOwner = new Map<string, Clause[]>();
  private readonly formulas = new Map<Entity, Map<string, () => Evaluate>>();
  private readonly derivedNames = new Set<string>();
  private readonly declared: DeclaredNames;

  constructor(model: ModelView, bodies: Bodies) {
    this.operands = new ModelOperands(model);
    this.schema = model.schema;
    this.maxSteps = BASE_STEPS + STEPS_PER_ROW * model.population.rows;
    for (const clause of bodies.derived) {
      this.derivedByOwner.set(clause.owner, [...(this.derivedByOwner.get(clause.owner) ?? []), clause]);
      this.derivedNames.add(clause.label.toUpperCase());
    }
    this.declared = namesIn(this.schema);
    for (const block of bodies.blocks) this.declare(block);
  }

  /** Starts a rule's evaluation with a fresh allowance of steps. */
  start(): void {
    this.steps = this.depth = 0;
  }

  step(count = 1): void {
    this.steps += count;
    if (this.steps > this.maxSteps) throw new OutOfSteps("it takes too many steps");
  }

  /** Counts the work of going through or copying a value, if it is an aggregate. */
  weigh(value: Operand): void {
    if (value instanceof Aggregate) this.step(value.items.length / ITEMS_PER_STEP);
  }

  /** Any attribute of an instance: explicit, derived or inverse. */
  readonly read: Reader = (instance, name) => {
    const known = instance.known.get(name);
    if (known !== undefined) return known;
    this.step();
    const formula = this.formulasOf(instance.entity).get(name);
    const value = formula ? this.deeper(formula(), [instance]) : this.operands.stored(instance, name);
    instance.known.set(name, value);
    return value;
  };

  call(name: string, args: Operand[]): Operand {
    this.step();
    return this.deeper((this.functions.get(name) as () => (args: Operand[]) => Operand)(), args);
  }

  hasFunction(name: string): boolean {
    return this.functions.has(name);
  }

  hasAttribute(entity: Entity, name: string): boolean {
    return this.operands.memberOf(entity, name) !== undefined || this.formulasOf(entity).has(name);
  }

  /** Whether an instance of the entity, or without one of any entity, could have the attribute. */
  mayHaveAttribute(entity: Entity | undefined, name: string): boolean {
    if (!entity) return this.declared.attributes.has(name) || this.derivedNames.has(name);
    return this.hasAttribute(entity, name) || entity.subtypes.some((subtype) => this.mayHaveAttribute(subtype, name));
  }

  isEnumerationItem(name: string): boolean {
    return this.declared.enumerationItems.has(name);
  }

  /** Drafts rename their schema without renaming it in the type names that their rules quote. */
  qualified(text: string): string {
    const rest = /^IFC\w*\.(IFC.*|)$/i.exec(text)?.[1];
    return rest === undefined ? text : `${this.schema.table.name}.${rest}`.toUpperCase();
  }

  /** A WHERE rule or a formula, in which SELF is slot 0. */
  compileClause({ owner, tokens }: Clause): Evaluate {
    return orFaulty(() => compileExpression(parseWholeExpression(tokens), new Scope(this, this.schema.entity(owner))));
  }

  /** Gives a function that binds the arguments and runs the body, and the scope for what follows the body. */
  compileAlgorithm({ name, parameters, locals, body, result }: Algorithm) {
    const scope = new Scope(this);
    const bound = parameters.map(({ name, shape }) => scope.declare(name, compileShape(shape, scope)));
    const declared = locals.map(({ name, shape, initial }) => ({
      initial: initial && compileExpression(initial, scope),
      slot: scope.declare(name, compileShape(shape, scope)),
    }));
    const execute = compileStatements(body, scope);
    const shapeResult = compileShape(result, scope);
    const run = (args: Operand[], variables: Variables = []): Operand => {
      if (args.length !== bound.length) throw new Unevaluable(`${name} is called with ${args.length} arguments`);
      bound.forEach(({ index, shape }, i) => {
        variables[index] = shape(args[i], variables);
      });
      for (const { slot, initial } of declared) variables[slot.index] = slot.shape(initial?.(variables), variables);
      const outcome = execute(variables);
      return typeof outcome === "object" ? shapeResult(outcome.result, variables) : undefined;
    };
    return { run, scope };
  }

  private deeper(evaluate: (values: Operand[]) => Operand, values: Operand[]): Operand {
    if (++this.depth > MAX_DEPTH) throw new Unevaluable("it recurses too deep, or along a cycle");
    const value = evaluate(values);
    this.depth--;
    return value;
  }

  private declare(block: Token[]): void {
    const [keyword, name] = block;
    if (keyword?.upper === "FUNCTION" && name) {
      this.functions.set(
        name.upper,
        once(() => orFaulty(() => this.compileAlgorithm(parseAlgorithm(block)).run)),
      );
    } else if (keyword?.upper === "CONSTANT") {
      // A constant is a function without parameters.
      for (const { name, initial } of parseAlgorithm(block).locals) {
        if (initial)
          this.functions.set(
            name,
            once(() => compileExpression(initial, new Scope(this))),
          );
      }
    }
  }

  private formulasOf(entity: Entity): Map<string, () => Evaluate> {
    let formulas = this.formulas.get(entity);
    if (formulas) return formulas;
    formulas = new Map(entity.supertype && this.formulasOf(entity.supertype));
    for (const clause of this.derivedByOwner.get(entity.name) ?? []) {
      const compile = (): Evaluate => {
        const [evaluate, shape] = [this.compileClause(clause), compileShape(shapeOf(clause), new Scope(this))];
        return (variables) => shape(evaluate(variables), variables);
      };
      formulas.set(clause.label.toUpperCase(), once(compile));
    }
    this.formulas.set(entity, formulas);
    return formulas;
  }
}

/** In upper case. */
interface DeclaredNames {
  attributes: Set<string>;
  enumerationItems: Set<string>;
}

const namesBySchema = new WeakMap<Schema, DeclaredNames>();

function namesIn(schema: Schema): DeclaredNames {
  const names = namesBySchema.get(schema) ?? {
    attributes: new Set(schema.entities.flatMap(ownMembers).map(({ name }) => name.toUpperCase())),
    enumerationItems: new Set([...schema.named.values()].flatMap((type) => ("items" in type ? [...type.items] : []))),
  };
  namesBySchema.set(schema, names);
  return names;
}

function shapeOf({ type }: Clause): Shape | undefined {
  if (typeof type !== "object" || !("collection" in type)) return undefined;
  return {
    collection: type.collection,
    first: type.collection === "array" ? { kind: "literal", value: type.min } : undefined,
  };
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

/** What does not parse becomes a function that fails when it is used. */
export function orFaulty<T>(compile: () => T): T | (() => never) {
  try {
    return compile();
  } catch (error) {
    if (error instanceof IfcError)
      return faulty(error.message.replace(/^.*?: /, "it does not parse: ").replace(". (", " ("));
    throw error;
  }
}
