import type { Findings } from "../diagnostics/diagnostic.js";
import { AuthoredErrors } from "../job/authored-errors.js";
import { checkPopulation } from "../job/checks.js";
import { Job } from "../job/job.js";
import type { JobOptions } from "../job/options.js";
import { withFindings } from "../job/refusals.js";
import { copyOf } from "../model/copy.js";
import type { Repair } from "../repair/report.js";
import { ModelCore } from "../typed/model.js";
import type { Model, SchemaTypes } from "../typed/types.js";

/** A repaired model and what changed. The findings are the faults that it still has. */
export interface RepairResult<S extends SchemaTypes = SchemaTypes> extends Repair, Findings {
  model: Model<S>;
}

/**
 * Gives a copy of a model in which every fault that has a safe cure is mended. Instances keep their ids.
 * The codes and rules in `ignore` are neither mended nor reported.
 * Rejects with an `IfcError` if the program has introduced an error that has no cure.
 */
export async function repair<S extends SchemaTypes>(
  model: Model<S>,
  options: JobOptions = {},
): Promise<RepairResult<S>> {
  const job = Job.forgiving(options);
  const original = ModelCore.of(model);
  const sourceMap = original.sourceMap.over(copyOf(original.population));
  const authorship = original.authorship(false);
  const { repairLoaded } = await import("../job/repair.js");
  return withFindings(job, async () => {
    const done = await repairLoaded(sourceMap, job);
    // The copy counts as read, so its export would only report what the program broke in the original.
    if (authorship)
      await new AuthoredErrors(sourceMap, authorship, job).refuse((checked, by) =>
        checkPopulation(checked, undefined, by, { allRules: true }),
      );
    const findings = job.collector.result();
    const core = new ModelCore(sourceMap, findings.diagnostics, findings.omitted, findings.kinds, original.firstDrop);
    return { model: core.asModel() as unknown as Model<S>, ...done, ...findings };
  });
}
