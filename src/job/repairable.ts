import { definitionOf } from "../diagnostics/codes.js";
import type { FindingKind, Findings } from "../diagnostics/diagnostic.js";
import { copyOf } from "../model/copy.js";
import type { ModelView } from "../model/view/model-view.js";
import type { Fault } from "../repair/cure.js";
import { faultsIn, hasCure, Treatment } from "../repair/treatment.js";
import type { Job } from "./job.js";

/**
 * Notes in a report how many of the job's errors a repair would mend. It applies the cures, so the count is
 * no guess. It does not check the result, and so costs far less than a repair.
 * If a cure fails, the report has no count, and keeps its verdict.
 * The model is changed, unless it `isLive`: one that a program goes on using is copied first.
 */
export async function countRepairable(
  report: Findings & { repairable?: number },
  model: ModelView,
  isLive: boolean,
  job: Job,
): Promise<void> {
  const mended: Fault[] = [];
  // An instance that fails an IDS may go, and the specification still not be met.
  const faults = faultsIn(job.collector).filter(({ code }) => definitionOf(code).check !== "ids");
  // A conversion that would have to leave something out is refused, and so mends nothing.
  const isRefused = job.collector.firstDrop !== undefined;
  if (!isRefused && faults.some(hasCure)) {
    const isCounted = await job.run(
      "where",
      faults.length,
      tryCures(model, isLive, faults, (fault) => mended.push(fault)),
    );
    if (!isCounted) return;
  }
  const ofTheText = new Set(isRefused || isLive ? [] : faults.filter((fault) => isOnlyOfTheText(fault, job)));
  const counts = countByKind([...mended.filter((fault) => !ofTheText.has(fault)), ...ofTheText]);
  report.repairable = 0;
  for (const kind of report.kinds) {
    if (kind.severity !== "error") continue;
    kind.repairable = counts.get(keyOf(kind)) ?? 0;
    report.repairable += kind.repairable;
  }
}

/** False if a cure throws. An abort is raised by the job between two steps, and so is not caught here. */
function* tryCures(
  { sourceMap, index }: ModelView,
  isLive: boolean,
  faults: readonly Fault[],
  onMended: (fault: Fault) => void,
): Generator<number, boolean> {
  try {
    const treatment = new Treatment(isLive ? sourceMap.over(copyOf(sourceMap.population)) : sourceMap);
    if (!isLive) treatment.editor.model.index.takeOver(index);
    yield* treatment.cure(faults, onMended);
    return true;
  } catch {
    return false;
  }
}

/** Whether a fault is in how the file spells the model, so that no file that we write has it. */
function isOnlyOfTheText({ code, row }: Fault, { collector, options }: Job): boolean {
  const { check, forgiven } = definitionOf(code);
  if (check !== "xsd") return forgiven === true && code !== "non-finite-number";
  const hasOwnXsd = "xsd" in options && options.xsd !== undefined;
  // Without the check of structure, the XSD also reports the faults of the model.
  return !hasOwnXsd && !collector.ignores("missing-attribute") && !(row >= 0 && collector.isFaulty(row));
}

/** Faults come in long runs of one kind, so a key is made only at the end of each. */
function countByKind(faults: readonly Fault[]): Map<string, number> {
  const counts = new Map<string, number>();
  let start = 0;
  faults.forEach((fault, at) => {
    const { code, entity, attribute, rule } = faults[at + 1] ?? {};
    if (code === fault.code && entity === fault.entity && attribute === fault.attribute && rule === fault.rule) return;
    counts.set(keyOf(fault), (counts.get(keyOf(fault)) ?? 0) + at + 1 - start);
    start = at + 1;
  });
  return counts;
}

function keyOf({ code, entity, attribute, rule }: Fault | FindingKind): string {
  return `${code} ${entity} ${attribute} ${rule}`;
}
