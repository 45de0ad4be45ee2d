// Turns the outcome of specifications into findings.
import type { Collector } from "../../diagnostics/collector.js";
import type { SpecificationResult } from "./result.js";
import type { Remark } from "./specification.js";
import type { Subject } from "./subject.js";
import type { Trial } from "./trial.js";

export function reportRemarks(file: string, remarks: readonly Remark[], collector: Collector): void {
  for (const { code, at, message } of remarks.toSorted((a, b) => a.at.line - b.at.line))
    collector.report(code, { file, ...at }, message);
}

/** One finding for each instance that fails a specification. Those that cannot be listed are only counted. */
export function reportTrials(
  trials: readonly Trial[],
  subjectAt: (row: number) => Subject,
  collector: Collector,
): SpecificationResult[] {
  const share = shareOf(trials, collector.cap);
  return trials.map((trial, index) => {
    const { specification, result, failed, doubt } = trial;
    const { name, file, at, obstacles } = specification;
    const site = { rule: name, specification: index };
    const listed = trial.failedRows.slice(0, share);
    for (const row of listed) {
      const subject = subjectAt(row);
      collector.report("ids-failed", { ...subject.it.model.sourceMap.placeOf(row), ...site }, trial.messageOn(subject));
    }
    if (failed > listed.length)
      collector.countMore("ids-failed", site, failed - listed.length, trial.failedRows.slice(listed.length));
    if (result.status === "failed" && failed === 0)
      collector.report("ids-failed", { file, ...at, ...site }, trial.messageOnAbsence);
    if (result.status === "nothing selected") collector.report("ids-nothing-selected", { file, ...at }, name);
    for (const obstacle of obstacles)
      collector.report("ids-not-checked", { file, ...obstacle.at }, name, obstacle.message);
    if (doubt) collector.report("ids-not-checked", { file, ...at }, name, doubt);
    return result;
  });
}

/** How many findings a specification can have in a list that all share evenly. At least one, as an example. */
function shareOf(trials: readonly Trial[], cap: number): number {
  const counts = trials.map(({ failed }) => failed).sort((a, b) => a - b);
  let room = cap;
  for (const [index, count] of counts.entries()) {
    const share = room / (counts.length - index);
    if (count > share) return Math.max(Math.ceil(share), 1);
    room -= count;
  }
  return Infinity;
}
