import { HeldFindings } from "../diagnostics/held-findings.js";
import type { Bodies } from "../express/declarations.js";
import type { SourceMap } from "../model/source-map.js";
import { ChangeLog } from "../repair/change-log.js";
import type { Repair } from "../repair/report.js";
import { faultsIn, hasCure, Treatment } from "../repair/treatment.js";
import { checkPopulation, mayHideErrors } from "./checks.js";
import type { Job } from "./job.js";

/** Real models need two or three. The limit only ends cures that would undo each other. */
const MOST_ROUNDS = 16;

export interface RepairSettings {
  /** The rules of an EXPRESS file, if one was given. */
  bodies?: Bodies;
  /** False keeps the faults that are left from the job's collector. */
  validate?: boolean;
}

/**
 * Mends a model in place. A fault may hide another, so it checks and cures in turns, until a check finds nothing that
 * can be cured. That check's findings, by all rules, go to the job's collector: the caller need not check again.
 */
export async function repairLoaded(sourceMap: SourceMap, job: Job, settings: RepairSettings = {}): Promise<Repair> {
  const { bodies, validate = true } = settings;
  let work: { treatment: Treatment; log: ChangeLog } | undefined;
  for (let round = 1; ; round++) {
    const findings = new HeldFindings(job.options);
    await checkPopulation(sourceMap, bodies, job, { allRules: true, collector: findings });
    const faults = faultsIn(findings);
    const edits = work?.treatment.editor.edits ?? 0;
    if (round <= MOST_ROUNDS && faults.some(hasCure)) {
      work ??= { treatment: new Treatment(sourceMap), log: new ChangeLog(sourceMap, sourceMap.snapshot()) };
      const { treatment, log } = work;
      treatment.editor.witness = log;
      const curing = treatment.cure(faults, (fault, action) => log.enter(fault, action));
      await job.run("where", faults.length, curing);
      if (treatment.editor.edits > edits) continue;
    }
    if (validate && !findings.passTo(job.collector)) await checkPopulation(sourceMap, bodies, job, { allRules: true });
    const isKnown = validate && (findings.hasErrors || !mayHideErrors(job));
    return { changes: work?.log.changes ?? [], ...(isKnown && { valid: !findings.hasErrors }) };
  }
}
