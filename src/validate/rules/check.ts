import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import type { Attribute, Entity } from "../../schema/types.js";
import { ConstrainedValues } from "./constrained-values.js";
import type { Fault, GlobalRule, Rule } from "./rule.js";
import type { Named, RuleBook } from "./rule-book.js";

const ROWS_PER_STEP = 16384;

/** A rule of a defined type that a value breaks. */
interface ValueBreach {
  name: string;
  fault: string;
}

/** All that is checked of one entity's instances. */
interface Plan {
  rules: Named<Rule>[];
  values: ReturnType<ConstrainedValues<ValueBreach>["checksOf"]>;
}

/**
 * Checks a model against built-in rules. Yields the number of rows done, now and then.
 * With `only`, the rules of single instances are applied to just those rows.
 */
export function* checkBuiltInRules(model: ModelView, book: RuleBook, only?: readonly number[]): Generator<number> {
  const { population } = model;
  const values = new ConstrainedValues<ValueBreach>((type) =>
    book.ofType(type.name).map(({ name, rule }) => (value) => {
      const fault = rule.check(value);
      return fault === undefined ? undefined : { name, fault };
    }),
  );
  const plans = population.keywords.map(({ entity }) => entity && planOf(entity, book, values));
  for (const [done, row] of only?.entries() ?? []) {
    if (done % ROWS_PER_STEP === 0) yield done;
    checkRows(model, plans, row, row + 1);
  }
  for (let start = 0; !only && start < population.rows; start += ROWS_PER_STEP) {
    yield start;
    checkRows(model, plans, start, Math.min(start + ROWS_PER_STEP, population.rows));
  }
  for (const rule of book.ofModel()) checkWholeModel(model, rule);
}

/** Undefined if there is nothing to check. */
function planOf(entity: Entity, book: RuleBook, values: ConstrainedValues<ValueBreach>): Plan | undefined {
  const plan = { rules: entity.lineage.flatMap(({ name }) => book.ofEntity(name)), values: values.checksOf(entity) };
  return plan.rules.length + plan.values.length > 0 ? plan : undefined;
}

function checkRows(model: ModelView, plans: (Plan | undefined)[], start: number, end: number): void {
  for (let row = start; row < end; row++) {
    const keyword = model.population.keywordAt(row);
    const plan = keyword && plans[keyword.index];
    if (!plan) continue;
    const it = model.instanceAt(row);
    for (const { name, rule } of plan.rules) {
      const fault = model.judge(rule.check, it);
      if (fault !== undefined) reportFault(it, name, rule, fault, rule.code ?? "where-rule");
      else if (rule.erratum && rule.isExcused && model.judge(rule.isExcused, it))
        model.collector.report(
          "rule-erratum",
          model.sourceMap.placeOfBreach(name, row),
          it.entity.name,
          name,
          rule.erratum,
        );
      else if (rule.overlooked) reportFault(it, name, rule, model.judge(rule.overlooked, it), "rule-intent");
    }
    for (const { attribute, check } of plan.values) {
      const breach = model.judge(check, it);
      if (breach) reportValue(it, attribute, breach);
    }
  }
}

export function reportFault(
  it: InstanceView,
  name: string,
  { attribute }: Pick<Rule, "attribute">,
  faults: Fault | string[],
  code: NonNullable<Rule["code"]> | "where-rule" | "global-rule" | "rule-intent",
): void {
  if (faults === undefined) return;
  const { sourceMap, collector } = it.model;
  const member = it.entity.attributes.find((candidate) => candidate.name === attribute);
  for (const fault of typeof faults === "string" ? [faults] : faults)
    collector.report(code, sourceMap.placeOfBreach(name, it.row, member), `This ${it.entity.name} ${fault}.`);
}

export function reportValue(it: InstanceView, attribute: Attribute, { name, fault }: ValueBreach): void {
  const { sourceMap, collector } = it.model;
  const site = sourceMap.placeOfBreach(name, it.row, attribute);
  collector.report("where-rule", site, `${it.entity.name}.${attribute.name} ${fault}.`);
}

function checkWholeModel(model: ModelView, { name, rule }: Named<GlobalRule>): void {
  const faults = rule.check(model);
  for (const { instance, fault } of faults) reportFault(instance, name, {}, fault, "global-rule");
  for (const { instance, fault } of (faults.length === 0 && rule.overlooked?.(model)) || [])
    reportFault(instance, name, {}, fault, "rule-intent");
}
