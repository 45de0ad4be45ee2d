import { option } from "../diagnostics/advice.js";
import type { Collector } from "../diagnostics/collector.js";
import type { Check } from "../diagnostics/diagnostic.js";

const CAUSES_NAMED = 5;

/** What a verdict says about the checks that it lacks. */
interface Coverage {
  checks: Check[];
  skipped: { check: Check; reason: string; instances?: number }[];
  unchecked?: number;
}

/** Adds to a report what its checks passed over behind faults that it does not show. */
export function reportGaps(report: Coverage, { unchecked }: Collector, skip: readonly Check[] = []): void {
  const names = [...unchecked.causes];
  const causes = [
    ...names.slice(0, CAUSES_NAMED),
    ...(names.length > CAUSES_NAMED ? [`${names.length - CAUSES_NAMED} more`] : []),
    // A check that does not run finds no faults, and those after it meet them all the same.
    ...(["structure", "where"] as const).filter((check) => skip.includes(check)).map((check) => option("skip", check)),
  ];
  const { gaps, instances: all } = unchecked.within(report.checks);
  if (causes.length === 0 || gaps.length === 0) return;
  for (const { check, instances } of gaps) {
    const count = instances.toLocaleString("en-US");
    const what = instances === 0 ? "the model" : instances === 1 ? "1 instance" : `${count} instances`;
    const reason = `faults keep ${what} from being checked in full; left out of the findings: ${causes.join(", ")}`;
    report.skipped.push({ check, reason, instances });
  }
  report.unchecked = all;
}
