import { kindOfOne } from "../diagnostics/error.js";
import type { FileReport } from "../report/verdict.js";
import { type Given, settings } from "./intake.js";
import { runJob } from "./jobs.js";
import type { Failure } from "./messages.js";

/** One of the files that the user gave. It has no report until it is checked. */
export interface Entry extends Given {
  report?: FileReport;
}

/** Undefined if it was cancelled. */
export async function check(
  { name, file }: Entry,
  label: string,
  maxFindings?: number,
): Promise<FileReport | undefined> {
  const outcome = await runJob(label, { job: "check", file, ...settings, maxFindings });
  return outcome && ("result" in outcome ? { file: name, ...outcome.result } : notChecked(name, outcome.failure));
}

/** An entry's report, which says that it was not checked if it has none yet. */
export function reportOf({ name, report }: Entry): FileReport {
  return report ?? notChecked(name, undefined);
}

function notChecked(file: string, failure: Failure | undefined): FileReport {
  const unexplained = {
    check: "syntax",
    code: "io-error",
    severity: "error",
    message: failure?.message ?? "",
  } as const;
  const diagnostics = failure ? [failure.diagnostics[0] ?? unexplained] : [];
  return {
    file,
    schema: null,
    valid: false,
    checks: [],
    skipped: [],
    diagnostics,
    omitted: [],
    kinds: diagnostics.map(kindOfOne),
  };
}
