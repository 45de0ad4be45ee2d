import type { Site } from "../../diagnostics/diagnostic.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import { allMembers } from "../../schema/types.js";
import { RULES } from "./catalogue.js";
import { Outlines } from "./geometry/outlines.js";
import { pointsOf } from "./geometry/points.js";
import { Precision } from "./geometry/precision.js";
import { LeftOut, type RuleNotRun } from "./left-out.js";
import type { RuleContext } from "./rule.js";
import type { ProfileTables } from "./tables.js";

export { loadProfile, type ProfileTables } from "./tables.js";

/**
 * Checks a model against buildingSMART's rules beyond the schema. It comes after the other checks, and builds on
 * what they found. Yields its progress, from 0 to the number of rows, and returns what it could not check.
 */
export function* checkProfile(
  model: ModelView,
  tables: ProfileTables,
  format: RuleContext["format"],
): Generator<number, RuleNotRun[]> {
  const { collector, population } = model;
  const points = model.shared(pointsOf);
  const leftOut = new LeftOut();
  const shared = {
    model,
    tables,
    format,
    points,
    outlines: new Outlines(model, points),
    precision: new Precision(model),
  };
  for (const [index, { code: rule, severity, schemas, demands }] of RULES.entries()) {
    const code = `profile-${severity}` as const;
    const isIgnored = collector.ignores(code, rule);
    if (schemas?.includes(tables.schema) === false || (isIgnored && collector.ignores("profile-warning", rule)))
      continue;
    const context: RuleContext = {
      ...shared,
      fail: (it, sentence, attribute) => collector.report(code, { ...siteOf(it, attribute), rule }, sentence),
      failAt: (site, sentence) => collector.report(code, { ...site, rule }, sentence),
      warn: (it, sentence, attribute) =>
        collector.report("profile-warning", { ...siteOf(it, attribute), rule }, sentence),
      leaveOut: (it, why) => leftOut.add(rule, it, why),
      supersede: (other) => (isIgnored ? undefined : collector.supersede(other)),
    };
    const progress = Math.floor((population.rows * index) / RULES.length);
    for (const demand of demands) for (const _ of demand(context)) yield progress;
  }
  return leftOut.list();
}

function siteOf({ model, row, entity }: InstanceView, attribute: string | undefined): Site {
  const member = attribute === undefined ? undefined : allMembers(entity).find(({ name }) => name === attribute);
  return model.sourceMap.placeOf(row, member);
}
