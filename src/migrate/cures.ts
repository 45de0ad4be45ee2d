import { Collector } from "../diagnostics/collector.js";
import type { SourceMap } from "../model/source-map.js";
import { ModelView } from "../model/view/model-view.js";
import { faultsIn, type Treatment } from "../repair/treatment.js";
import type { RuleNames } from "../schema/rule-names.js";
import { checkBuiltInRules } from "../validate/rules/check.js";
import type { RuleBook } from "../validate/rules/rule-book.js";
import type { Step } from "./step.js";
import type { Tally } from "./tally.js";

/** One cure may bring about a fault for another, but no real model goes on for long. */
const MOST_ROUNDS = 8;

/** The rules of the target that a route has cures for, without those that the source had word for word. */
export function curedRules(route: readonly Step[], source: RuleNames, target: RuleBook): RuleBook {
  const cured = new Set(route.flatMap(({ cures = [] }) => cures));
  return target.only(
    (owner, label) =>
      (cured.has(label) || cured.has(`${owner}.${label}`)) && source[owner]?.[label] !== target.names[owner]?.[label],
  );
}

/** Checks just these rules, and mends what breaks them. Yields now and then. */
export function* applyCures(
  sourceMap: SourceMap,
  book: RuleBook,
  treatment: Treatment,
  tally: Tally,
): Generator<number> {
  const { editor } = treatment;
  for (let round = 0, edits = -1; round < MOST_ROUNDS && edits < editor.edits; round++) {
    edits = editor.edits;
    editor.model.flushed();
    const collector = new Collector({ maxFindings: 0 });
    yield* checkBuiltInRules(ModelView.forRules(sourceMap, collector), book);
    yield* treatment.cure(faultsIn(collector), ({ entity, attribute }, action) =>
      tally.count("cured", [entity, attribute].filter(Boolean).join("."), action),
    );
  }
}
