import type { Collector } from "../../diagnostics/collector.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Bodies, Clause } from "../../express/declarations.js";
import { parseAlgorithm } from "../../express/parse-algorithm.js";
import type { Token } from "../../express/tokens.js";
import { describeValue } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { Typed, type Value } from "../../model/value.js";
import { type Attribute, baseOf, type Entity, type Type } from "../../schema/types.js";
import { compileExpression } from "./expressions.js";
import { Machine, OutOfSteps, orFaulty } from "./machine.js";
import type { Evaluate, Frame } from "./scope.js";
import { logicalOf, type Operand, Unevaluable } from "./values.js";

const ROWS_PER_STEP = 1024;

interface Rule {
  name: string;
  /** As the schema writes it. */
  text: string;
  evaluate: Evaluate;
  /** Why it last had no verdict, once that is reported. */
  failure?: Error;
}

/** Checks a population against the rules of an EXPRESS file. Yields the number of rows done, now and then. */
export function* checkRules(sourceMap: SourceMap, bodies: Bodies, collector: Collector): Generator<number> {
  const { population } = sourceMap;
  const checker = new RuleChecker(sourceMap, bodies, collector);
  for (let row = 0; row < population.rows; row++) {
    if (row % ROWS_PER_STEP === 0) yield row;
    checker.checkInstance(row);
  }
  for (const block of bodies.blocks) if (block[0]?.upper === "RULE") checker.checkGlobalRule(block);
}

class RuleChecker {
  private readonly machine: Machine;
  private readonly clauses = new Map<string, Clause[]>();
  private readonly rules = new Map<Type, Rule[]>();
  private readonly constrained = new Map<Entity, Attribute[]>();

  constructor(
    private readonly sourceMap: SourceMap,
    bodies: Bodies,
    private readonly collector: Collector,
  ) {
    this.machine = new Machine(sourceMap.population, bodies);
    for (const clause of bodies.where)
      this.clauses.set(clause.owner, [...(this.clauses.get(clause.owner) ?? []), clause]);
  }

  checkInstance(row: number): void {
    const { sourceMap } = this;
    const { population } = sourceMap;
    const instance = this.machine.world.instanceAt(row);
    if (!instance) return;
    const { entity } = instance;
    const [rules, attributes] = [this.rulesOf(entity), this.constrainedAttributes(entity)];
    if (rules.length === 0 && attributes.length === 0) return;
    const values = population.valuesAt(row);
    if (values.length !== entity.attributes.length) return;
    const place = () => sourceMap.placeOf(row);
    for (const rule of rules) {
      if (this.breaks(rule, [instance], place))
        this.collector.report("where-rule", place, entity.name, rule.name, rule.text);
    }
    for (const attribute of attributes)
      this.checkValue(values[attribute.index] as Value, attribute.type, row, attribute);
  }

  checkGlobalRule(block: Token[]): void {
    const { machine } = this;
    const name = block[1]?.text ?? "";
    const frame: Frame = [];
    let conditions: Rule[] = [];
    const evaluate = orFaulty(() => {
      const algorithm = parseAlgorithm(block);
      const { run, scope } = machine.compileAlgorithm(algorithm);
      return (): Operand => {
        const entities = algorithm.parameters.map((parameter) => machine.schema.entity(parameter.name));
        run(
          entities.map((entity) => entity && machine.world.extent(entity)),
          frame,
        );
        conditions = algorithm.where.map(({ label, condition }) => ({
          name: `${name}.${label}`,
          text: "",
          evaluate: compileExpression(condition, scope),
        }));
        return true;
      };
    });
    this.breaks({ name, text: "", evaluate }, frame, () => ({}));
    for (const rule of conditions)
      if (this.breaks(rule, frame, () => ({}))) this.collector.report("global-rule", {}, rule.name);
  }

  /** Stops at the first item that breaks a rule, and says whether there was one. */
  private checkValue(value: Value, type: Type, row: number, attribute: Attribute): boolean {
    const { sourceMap } = this;
    const { population } = sourceMap;
    if (value === null) return false;
    const base = baseOf(type);
    for (const rule of type.kind === "defined" ? this.rulesOf(type) : []) {
      const self = this.machine.world.operandOf(value, base);
      const place = () => sourceMap.placeOf(row, attribute);
      if (self === undefined || !this.breaks(rule, [self], place)) continue;
      const subject = `${population.nameAt(row)}.${attribute.name}, with ${describeValue(sourceMap, value)},`;
      this.collector.report("where-rule", place, subject, rule.name, rule.text);
      return true;
    }
    if (base.kind === "aggregate" && Array.isArray(value))
      return value.some((item) => this.checkValue(item, base.item, row, attribute));
    const named = base.kind === "select" && value instanceof Typed ? base.values.get(value.type) : undefined;
    return named !== undefined && this.checkValue((value as Typed).value, named, row, attribute);
  }

  /** Only FALSE breaks a rule; UNKNOWN does not. */
  private breaks(rule: Rule, frame: Frame, place: () => Place): boolean {
    if (rule.failure instanceof OutOfSteps) return false;
    try {
      this.machine.start();
      return logicalOf(rule.evaluate(frame)) === false;
    } catch (error) {
      // A RangeError is the stack or an array at its limit.
      if (!(error instanceof Unevaluable || error instanceof RangeError)) throw error;
      const why = error instanceof Unevaluable ? error.message : "it recurses too deep, or along a cycle";
      if (!rule.failure) this.collector.report("rule-not-evaluated", place, rule.name, why);
      rule.failure = error;
      return false;
    }
  }

  /** A type's own rules, after those that it inherits. */
  private rulesOf(type: Type): Rule[] {
    if (type.kind !== "entity" && type.kind !== "defined") return [];
    let rules = this.rules.get(type);
    if (rules) return rules;
    const parent = type.kind === "entity" ? type.supertype : type.underlying;
    const own = (this.clauses.get(type.name) ?? []).map((clause) => ({
      name: `${type.name}.${clause.label}`,
      text: sourceOf(clause.tokens),
      evaluate: this.machine.compileClause(clause),
    }));
    rules = [...(parent ? this.rulesOf(parent) : []), ...own];
    this.rules.set(type, rules);
    return rules;
  }

  private constrainedAttributes(entity: Entity): Attribute[] {
    const attributes = this.constrained.get(entity) ?? entity.attributes.filter(({ type }) => this.hasValueRules(type));
    this.constrained.set(entity, attributes);
    return attributes;
  }

  private hasValueRules(type: Type): boolean {
    if (type.kind === "select") return [...type.values.values()].some((member) => this.hasValueRules(member));
    if (type.kind === "aggregate") return this.hasValueRules(type.item);
    return type.kind === "defined" && (this.clauses.has(type.name) || this.hasValueRules(type.underlying));
  }
}

function sourceOf(tokens: Token[]): string {
  const text = tokens
    .map(({ text, line, column }, i) => {
      const before = tokens[i - 1];
      return !before || (before.line === line && before.column + before.text.length === column) ? text : ` ${text}`;
    })
    .join("");
  return text.length > 300 ? `${text.slice(0, 300)}…` : text;
}
