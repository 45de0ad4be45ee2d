import type { Findings } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { AuthoredErrors, type Checks } from "../job/authored-errors.js";
import { checkPopulation } from "../job/checks.js";
import { Job } from "../job/job.js";
import type { MigrationRun } from "../job/migration.js";
import type { JobOptions } from "../job/options.js";
import { refuseDrops, withFindings } from "../job/refusals.js";
import type { Migration } from "../migrate/report.js";
import type { Step } from "../migrate/step.js";
import { copyOf } from "../model/copy.js";
import type { SourceMap } from "../model/source-map.js";
import { type Edition, editionNamed, type SchemaName } from "../schema/editions.js";
import { ModelCore } from "../typed/model.js";
import type { Model, SchemaTypes } from "../typed/types.js";

/** IFC4X1 and IFC4X2 are withdrawn, and only passed through. */
const TARGETS: readonly SchemaName[] = ["IFC4", "IFC4X3", "IFC4X4"];

/** How to migrate a model. */
export interface MigrateOptions extends JobOptions {
  /** Allows dropping, with a warning, what the target schema has no counterpart for. */
  lossy?: boolean;
  /** False skips the checks, before and after. */
  validate?: boolean;
}

/** A migrated model and what changed. The findings are what was dropped, and the faults that it has in its new schema. */
export interface MigrateResult extends Migration, Findings {
  model: Model;
}

/**
 * Gives a copy of a model in another schema: IFC4, IFC4X3 or IFC4X4. Instances keep their ids.
 * Rejects with an `IfcError` if no migration leads there, if something would be lost and `lossy` is not set, or if
 * the program has introduced an error.
 */
export async function migrate<S extends SchemaTypes>(
  model: Model<S>,
  toSchema: string,
  options: MigrateOptions = {},
): Promise<MigrateResult> {
  const job = Job.forgiving(options);
  const original = ModelCore.of(model);
  const sourceMap = original.sourceMap.over(copyOf(original.population));
  if (options.validate !== false) await refuseAuthoredErrors(original, options);
  return withFindings(job, async () => {
    const run = await migrateLoaded(sourceMap, toSchema, job);
    if (!options.lossy) refuseDrops(job);
    if (options.validate !== false) {
      await checkPopulation(sourceMap, undefined, job, { allRules: true });
      await run.markNewErrors();
    }
    const findings = job.collector.result();
    const firstDrop = original.firstDrop ?? job.collector.firstDrop;
    const core = new ModelCore(sourceMap, findings.diagnostics, findings.omitted, findings.kinds, firstDrop);
    return { model: core.asModel(), ...run.report(findings, true), ...findings };
  });
}

/** A migrated copy counts as read, so its export would only report what the program broke in the original. */
async function refuseAuthoredErrors(core: ModelCore, options: JobOptions): Promise<void> {
  const authorship = core.authorship(false);
  if (!authorship) return;
  const sourceMap = core.snapshot();
  const job = Job.forgiving({ ...options, onProgress: undefined });
  const check: Checks = (checked, by) => checkPopulation(checked, undefined, by);
  await withFindings(job, async () => {
    await check(sourceMap, job);
    await new AuthoredErrors(sourceMap, authorship, job).refuse(check);
  });
}

/** Migrates a population in place. What is lost goes to the job's collector as drops, for the caller to refuse or allow. */
export async function migrateLoaded(sourceMap: SourceMap, toSchema: string, job: Job): Promise<MigrationRun> {
  const to = targetOption(toSchema);
  const [route, { MigrationRun }] = await Promise.all([
    routeOrFail(sourceMap.population.schema.edition, to),
    import("../job/migration.js"),
  ]);
  const run = new MigrationRun(sourceMap, to, job);
  await run.follow(route);
  return run;
}

/** The edition that the `toSchema` option names. */
export function targetOption(name: string): Edition {
  const edition = editionNamed(String(name));
  return edition && TARGETS.some((target) => target === edition.id)
    ? edition
    : fail("invalid-option", {}, "schema to migrate to", String(name), TARGETS);
}

/** The schemas that a model can be migrated to from another. */
export async function targetsFrom(from: Edition): Promise<SchemaName[]> {
  const { routeBetween } = await import("../migrate/route.js");
  return TARGETS.filter((target) => target !== from.id && routeBetween(from.id, target));
}

export async function routeOrFail(from: Edition, to: Edition): Promise<Step[]> {
  const { routeBetween } = await import("../migrate/route.js");
  return routeBetween(from.id, to.id) ?? fail("no-migration", {}, from.family, to.family, await targetsFrom(from));
}
