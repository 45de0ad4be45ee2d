// What the commands that write a model say of a migration or a repair.
import { migrationText, verdictText } from "../migrate/report.js";
import type { WriteReport } from "../operations/convert.js";
import { repairText, repairVerdictText } from "../repair/report.js";
import { countOf } from "../report/findings.js";

/** What was changed. Each of the two accounts starts with `prefix`. */
export function changesText({ migration, repair }: WriteReport, prefix = ""): string {
  return (migration ? prefix + migrationText(migration) : "") + (repair ? prefix + repairText(repair) : "");
}

/** The last line, on whether the result is valid; empty if the model was neither migrated nor repaired. */
export function resultText(report: WriteReport): string {
  const { migration, repair, schema } = report;
  const errors = countOf(report, "error");
  if (migration) return verdictText(migration, errors);
  return repair ? repairVerdictText(repair, schema, errors) : "";
}
