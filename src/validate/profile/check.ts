import type { Site } from "../../diagnostics/diagnostic.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import { allMembers } from "../../schema/types.js";
import { RULES } from "./catalogue.js";
import { Outlines } from "./geometry/outlines.js";
import { Points } from "./geometry/points.js";
import { Precision } from "./geometry/precision.js";
import type { RuleContext } from "./rule.js";
import type { ProfileTables } from "./tables.js";

export { loadProfile, type ProfileTables } from "./tables.js";

/**
 * Checks a model against buildingSMART's rules beyond the schema. It comes after the other checks, and builds on
 * what they found. Yields its progress, from 0 to the number of rows.
 */
export function* checkProfile(
  model: ModelView,
  tables: ProfileTables,
  format: RuleContext["format"],
): Generator<number> {
  const { collector, sourceMap, population } = model;
  const points = new Points(model);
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
    if (schemas?.includes(tables.schema) === false || collector.ignores(code, rule)) continue;
    const failAt = (site: Site, sentence: string) => collector.report(code, { ...site, rule }, sentence);
    const fail = ({ row, entity }: InstanceView, sentence: string, attribute?: string) => {
      const member = attribute === undefined ? undefined : allMembers(entity).find(({ name }) => name === attribute);
      failAt(sourceMap.placeOf(row, member), sentence);
    };
    const progress = Math.floor((population.rows * index) / RULES.length);
    for (const demand of demands) for (const _ of demand({ ...shared, fail, failAt })) yield progress;
  }
}
