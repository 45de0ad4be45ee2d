import type { FindingKind, Findings } from "../diagnostics/diagnostic.js";
import { copyOf } from "../model/copy.js";
import type { SourceMap } from "../model/source-map.js";
import type { Fault } from "../repair/cure.js";
import { faultsIn, hasCure, Treatment } from "../repair/treatment.js";
import type { Job } from "./job.js";

/**
 * Notes in a report how many of the job's errors a repair would mend. It applies the cures to a copy, so the count is
 * no guess. It does not check the result, and so costs far less than a repair.
 * `isLive` is for a model that a program goes on using, whose tape and ids a mere snapshot would add to.
 */
export async function countRepairable(
  report: Findings & { repairable?: number },
  sourceMap: SourceMap,
  isLive: boolean,
  job: Job,
): Promise<void> {
  const counts = new Map<string, number>();
  const count = (fault: Fault) => void counts.set(keyOf(fault), (counts.get(keyOf(fault)) ?? 0) + 1);
  const faults = faultsIn(job.collector);
  if (faults.some(hasCure)) {
    const copy = isLive ? sourceMap.over(copyOf(sourceMap.population)) : sourceMap.snapshot();
    await job.run("where", faults.length, new Treatment(copy).cure(faults, count));
  }
  report.repairable = 0;
  for (const kind of report.kinds) {
    if (kind.severity !== "error") continue;
    kind.repairable = counts.get(keyOf(kind)) ?? 0;
    report.repairable += kind.repairable;
  }
}

function keyOf({ code, entity, attribute, rule }: Fault | FindingKind): string {
  return `${code} ${entity} ${attribute} ${rule}`;
}
