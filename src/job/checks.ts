import type { Collector } from "../diagnostics/collector.js";
import type { Check } from "../diagnostics/diagnostic.js";
import type { Bodies } from "../express/declarations.js";
import type { SourceMap } from "../model/source-map.js";
import { ModelView } from "../model/view/model-view.js";
import { loadEntitySchemas } from "../schema/entity-schemas.js";
import type { RuleNotRun } from "../validate/profile/left-out.js";
import { loadRuleBook } from "../validate/rules/books.js";
import { checkBuiltInRules } from "../validate/rules/check.js";
import { checkStructure } from "../validate/structure/check.js";
import type { Job } from "./job.js";
import type { Format } from "./options.js";

/** For operations that write a model, and check it on the way. */
export interface RuleOptions {
  /** Checks every rule of the schema, as `validate` does, and not only those for references and materials. */
  allRules?: boolean;
}

/** Runs the structure checks, and then the rules of an EXPRESS file or else built-in ones. */
export async function checkPopulation(
  sourceMap: SourceMap,
  bodies: Bodies | undefined,
  job: Job,
  {
    allRules,
    skip = [],
    collector = job.collector,
  }: RuleOptions & { skip?: readonly Check[]; collector?: Collector } = {},
): Promise<void> {
  const { rows, schema } = sourceMap.population;
  if (!skip.includes("structure")) await job.run("structure", rows, checkStructure(sourceMap, collector));
  // The message of such a finding says which schema has that many values.
  if (collector.count("attribute-count") > 0) await loadEntitySchemas();
  if (skip.includes("where")) return;
  const model = ModelView.forRules(sourceMap, collector);
  const book = await loadRuleBook(schema.edition.id, allRules || bodies ? "all" : "associations");
  const work = bodies
    ? (await import("../validate/interpreter/check.js")).checkExpressRules(model, bodies, book)
    : checkBuiltInRules(model, book);
  await job.run("where", rows, work);
}

/**
 * Whether checks that found no error may have missed one in the model that is written. No written file has the other
 * faults that reading forgives, but only reading finds a number that is not finite, and XML would still have it.
 */
export function mayHideErrors({ options, collector }: Job): boolean {
  return Boolean(options.ignore?.length) || collector.count("non-finite-number") > 0;
}

/**
 * Runs buildingSMART's rules beyond the schema, and gives what they could not check. They build on what all other
 * checks found, so they come last.
 */
export async function checkAgainstProfile(
  sourceMap: SourceMap,
  format: Format | undefined,
  job: Job,
): Promise<RuleNotRun[]> {
  const { checkProfile, loadProfile } = await import("../validate/profile/check.js");
  const { rows, schema } = sourceMap.population;
  const tables = await loadProfile(schema);
  return job.run("where", rows, checkProfile(ModelView.forRules(sourceMap, job.collector, "profile"), tables, format));
}
