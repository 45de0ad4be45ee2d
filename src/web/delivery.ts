import type { FileReport } from "../report/verdict.js";
import type { Given } from "./intake.js";
import { runJob } from "./jobs.js";
import type { Checking, Failure, Input } from "./messages.js";
import { checking, reading } from "./settings.js";

/** A file that the user gave, or what the page has made of one. It has no report until it is checked. */
export interface Entry extends Given {
  report?: FileReport;
  change?: Change;
}

/** What the page did to make an entry. */
export interface Change {
  /** Such as `Repaired`. */
  label: string;
  from: Entry;
  /** Whether this change or an earlier one took the model to another schema. */
  isMigrated: boolean;
  isSaved: boolean;
}

/** What the page has written is in UTF-8 and names its schema, whatever the user's files need. */
export function inputOf({ file, change }: Entry): Input {
  if (!change) return { file, ...reading() };
  return { file, express: change.isMigrated ? undefined : reading().express };
}

export function checkingOf({ beside }: Entry): Checking {
  const options = checking();
  return options.links ? { ...options, files: beside } : options;
}

export function isUnsaved({ change }: Entry): boolean {
  return change?.isSaved === false;
}

export function stemOf({ file }: Given): string {
  return file.name.replace(/\.[^.]*$/, "");
}

/** Undefined if it was cancelled. */
export async function check(entry: Entry, maxFindings?: number): Promise<FileReport | undefined> {
  const { name } = entry;
  const options = { ...checkingOf(entry), maxFindings };
  const outcome = await runJob(name, { job: "check", input: inputOf(entry), options });
  if (!outcome) return undefined;
  return "result" in outcome ? { file: name, ...outcome.result } : notChecked(name, outcome.failure);
}

/** An entry's report, which says that it was not checked if it has none yet. */
export function reportOf({ name: file, report }: Pick<Entry, "name" | "report">): FileReport {
  return (
    report ?? { file, schema: null, valid: false, checks: [], skipped: [], diagnostics: [], omitted: [], kinds: [] }
  );
}

async function notChecked(name: string, { diagnostics, message }: Failure): Promise<FileReport> {
  const cause = diagnostics[0] ?? { check: "syntax", code: "io-error", severity: "error", message };
  // This module brings the wording of every code with it.
  const { kindOfOne } = await import("../diagnostics/error.js");
  return { ...reportOf({ name }), diagnostics: [cause], kinds: [kindOfOne(cause)] };
}
