import { printable } from "../../diagnostics/wording.js";
import type { Bodies } from "../../express/declarations.js";
import { fingerprinter } from "../../express/fingerprint.js";
import type { Token } from "../../express/tokens.js";
import { describeValue } from "../../model/describe.js";
import type { Value } from "../../model/value.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import type { Attribute } from "../../schema/types.js";
import { reportFault, reportValue } from "../rules/check.js";
import { several } from "../rules/phrases.js";
import type { Named, RuleBook } from "../rules/rule-book.js";
import { type ExpressRule, evaluateRules, type Verdicts } from "./evaluation.js";

/**
 * Checks a model against the rules of an EXPRESS file. Where a broken rule is one that `book` knows, in its name and in
 * every word, the finding has the built-in sentence. Yields the number of rows done, now and then.
 */
export function checkExpressRules(model: ModelView, bodies: Bodies, book: RuleBook): Generator<number> {
  return evaluateRules(model, bodies, new Reporter(model, book, fingerprinter(bodies)));
}

class Reporter implements Verdicts {
  private readonly isKnown = new Map<ExpressRule, boolean>();

  constructor(
    private readonly model: ModelView,
    private readonly book: RuleBook,
    private readonly fingerprintOf: (tokens: Token[]) => string,
  ) {}

  instanceBreaks(rule: ExpressRule, it: InstanceView): void {
    const { model } = this;
    const site = { ...model.sourceMap.placeOf(it.row), rule: rule.name };
    const known = this.builtIn(rule, this.book.ofEntity(rule.owner));
    const verdict = known && model.judge(() => ({ faults: [known.check(it) ?? []].flat() }), it);
    // The built-in check met a fault that has a finding of its own, and this one follows from it.
    if (known && !verdict) return;
    if (known && verdict?.faults.length) reportFault(it, rule.name, known, verdict.faults, "where-rule");
    else if (known?.erratum) model.collector.report("rule-erratum", site, it.entity.name, rule.name, known.erratum);
    else model.collector.report("where-rule", site, `${it.entity.name} ${breaks(rule)}`);
  }

  valueBreaks(rule: ExpressRule, it: InstanceView, attribute: Attribute, value: Value): void {
    const { sourceMap, collector } = this.model;
    const known = this.builtIn(rule, this.book.ofType(rule.owner));
    const fault = known?.check(value);
    const subject = `${it.entity.name}.${attribute.name}, with ${describeValue(sourceMap, value)},`;
    const site = { ...sourceMap.placeOf(it.row, attribute), rule: rule.name };
    if (fault) reportValue(it, attribute, { name: rule.name, fault });
    else if (known?.erratum) collector.report("rule-erratum", site, attribute.name, rule.name, known.erratum);
    else collector.report("where-rule", site, `${subject} ${breaks(rule)}`);
  }

  modelBreaks(rule: ExpressRule, entities: string[]): void {
    const { model } = this;
    // A known rule whose built-in check finds nothing has only stumbled over a fault with a finding of its own.
    const faults = this.builtIn(rule, this.book.ofModel())?.check(model);
    for (const { instance, fault } of faults ?? []) reportFault(instance, rule.name, {}, fault, "global-rule");
    if (faults) return;
    const about = several([...model.all(...entities)]) || `${entities.join(", ")}, of which it has none`;
    const message = `The model breaks the global rule ${rule.name}, which is about ${about}.`;
    model.collector.report("global-rule", { rule: rule.name }, message);
  }

  notEvaluated({ name }: ExpressRule, row: number, why: string): void {
    const { sourceMap, collector } = this.model;
    collector.report("rule-not-evaluated", { ...(row >= 0 && sourceMap.placeOf(row)), rule: name }, name, why);
  }

  private builtIn<Bound>(rule: ExpressRule, candidates: Named<Bound>[]): Bound | undefined {
    if (!this.isKnown.has(rule)) {
      const expected = this.book.names[rule.owner]?.[rule.name.slice(rule.owner.length + 1)];
      this.isKnown.set(rule, expected === this.fingerprintOf(rule.tokens));
    }
    return this.isKnown.get(rule) ? candidates.find(({ name }) => name === rule.name)?.rule : undefined;
  }
}

function breaks({ name, tokens }: ExpressRule): string {
  const text = tokens
    .map(({ text, line, column }, i) => {
      const before = tokens[i - 1];
      return !before || (before.line === line && before.column + before.text.length === column) ? text : ` ${text}`;
    })
    .join("");
  return `breaks the rule ${name}: ${printable(text.length > 300 ? `${text.slice(0, 300)}…` : text)}`;
}
