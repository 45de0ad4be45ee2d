import type { Bodies, Clause } from "../../express/declarations.js";
import { parseAlgorithm } from "../../express/parse-algorithm.js";
import type { Token } from "../../express/tokens.js";
import type { Value } from "../../model/value.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import { FaultyValue } from "../../model/view/soundness.js";
import { type Attribute, baseOf, type Entity } from "../../schema/types.js";
import { ConstrainedValues } from "../rules/constrained-values.js";
import { compileExpression } from "./expressions.js";
import { Interpreter, OutOfSteps, orFaulty } from "./interpreter.js";
import type { Evaluate, Variables } from "./scope.js";
import { logicalOf, type Operand, Unevaluable } from "./values.js";

const ROWS_PER_STEP = 1024;

/** A rule of an EXPRESS file. */
export interface ExpressRule {
  /** The entity, type or global rule that declares it. */
  owner: string;
  name: string;
  /** Its condition; for a global rule, the whole block. */
  tokens: Token[];
}

/** Takes the rules that come out FALSE, and those that cannot be evaluated. */
export interface Verdicts {
  instanceBreaks(rule: ExpressRule, it: InstanceView): void;
  valueBreaks(rule: ExpressRule, it: InstanceView, attribute: Attribute, value: Value): void;
  /** `entities` are those that the rule is about. */
  modelBreaks(rule: ExpressRule, entities: string[]): void;
  /** Called once for a rule. The row is -1 for a global one. */
  notEvaluated(rule: ExpressRule, row: number, why: string): void;
}

interface Compiled extends ExpressRule {
  evaluate: Evaluate;
  /** Why it last had no verdict, once that is reported. */
  failure?: Error;
}

/** Evaluates the rules of an EXPRESS file on a model. Yields the number of rows done, now and then. */
export function* evaluateRules(model: ModelView, bodies: Bodies, verdicts: Verdicts): Generator<number> {
  const evaluation = new Evaluation(model, bodies, verdicts);
  for (let row = 0; row < model.population.rows; row++) {
    if (row % ROWS_PER_STEP === 0) yield row;
    evaluation.checkInstance(row);
  }
  for (const block of bodies.blocks) if (block[0]?.upper === "RULE") evaluation.checkGlobalRule(block);
}

type ValueBreach = { rule: Compiled; value: Value };

class Evaluation {
  private readonly interpreter: Interpreter;
  private readonly clauses = new Map<string, Clause[]>();
  private readonly compiled = new Map<string, Compiled[]>();
  private readonly plans = new Map<Entity, ReturnType<Evaluation["planOf"]>>();
  private row = -1;

  private readonly values = new ConstrainedValues<ValueBreach>((type) =>
    this.rulesOf(type.name).map((rule) => (value) => {
      const self = this.interpreter.operands.operandOf(value, baseOf(type));
      return this.breaks(rule, [self]) ? { rule, value } : undefined;
    }),
  );

  constructor(
    private readonly model: ModelView,
    bodies: Bodies,
    private readonly verdicts: Verdicts,
  ) {
    this.interpreter = new Interpreter(model, bodies);
    for (const clause of bodies.where)
      this.clauses.set(clause.owner, [...(this.clauses.get(clause.owner) ?? []), clause]);
  }

  checkInstance(row: number): void {
    const { model, verdicts } = this;
    const it = model.at(row);
    if (!it) return;
    this.row = row;
    const plan = this.plans.get(it.entity) ?? this.planOf(it.entity);
    this.plans.set(it.entity, plan);
    for (const rule of plan.rules)
      if (this.breaks(rule, [this.interpreter.operands.instanceAt(row)])) verdicts.instanceBreaks(rule, it);
    for (const { attribute, check } of plan.values) {
      const breach = model.judge(check, it);
      if (breach) verdicts.valueBreaks(breach.rule, it, attribute, breach.value);
    }
  }

  checkGlobalRule(tokens: Token[]): void {
    const { interpreter } = this;
    const owner = tokens[1]?.text ?? "";
    const variables: Variables = [];
    let entities: (Entity | undefined)[] = [];
    let conditions: Compiled[] = [];
    const evaluate = orFaulty(() => {
      const algorithm = parseAlgorithm(tokens);
      const { run, scope } = interpreter.compileAlgorithm(algorithm);
      return (): Operand => {
        entities = algorithm.parameters.map((parameter) => interpreter.schema.entity(parameter.name));
        run(
          entities.map((entity) => entity && interpreter.operands.extent(entity)),
          variables,
        );
        conditions = algorithm.where.map(({ label, condition }) => ({
          owner,
          name: `${owner}.${label}`,
          tokens,
          evaluate: compileExpression(condition, scope),
        }));
        return true;
      };
    });
    this.row = -1;
    this.breaks({ owner, name: owner, tokens, evaluate }, variables);
    const names = entities.flatMap((entity) => entity?.name ?? []);
    for (const rule of conditions) if (this.breaks(rule, variables)) this.verdicts.modelBreaks(rule, names);
  }

  private planOf(entity: Entity): {
    rules: Compiled[];
    values: ReturnType<ConstrainedValues<ValueBreach>["checksOf"]>;
  } {
    return { rules: entity.lineage.flatMap(({ name }) => this.rulesOf(name)), values: this.values.checksOf(entity) };
  }

  /** Only FALSE breaks a rule; UNKNOWN does not. */
  private breaks(rule: Compiled, variables: Variables): boolean {
    if (rule.failure instanceof OutOfSteps) return false;
    try {
      this.interpreter.start();
      return logicalOf(rule.evaluate(variables)) === false;
    } catch (error) {
      if (error instanceof FaultyValue) {
        this.model.passOver(this.row);
        return false;
      }
      // A RangeError is the stack or an array at its limit.
      if (!(error instanceof Unevaluable || error instanceof RangeError)) throw error;
      const why = error instanceof Unevaluable ? error.message : "it recurses too deep, or along a cycle";
      if (!rule.failure) this.verdicts.notEvaluated(rule, this.row, why);
      rule.failure = error;
      return false;
    }
  }

  /** Those that an entity or type itself declares. */
  private rulesOf(owner: string): Compiled[] {
    const rules =
      this.compiled.get(owner) ??
      (this.clauses.get(owner) ?? []).map((clause) => ({
        owner,
        name: `${owner}.${clause.label}`,
        tokens: clause.tokens,
        evaluate: this.interpreter.compileClause(clause),
      }));
    this.compiled.set(owner, rules);
    return rules;
  }
}
