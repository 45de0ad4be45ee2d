import type { FindingKind } from "../diagnostics/diagnostic.js";
import type { ValidationReport } from "../operations/validate.js";
import { plural } from "./findings.js";

/** A validation report, with the name of its file. */
export interface FileReport extends ValidationReport {
  file: string;
}

export type Outcome = "valid" | "invalid" | "not checked";

/** The verdict on the file as IFC. An IDS has no part in it. */
export function outcomeOf({ valid, checks }: ValidationReport): Outcome {
  return checks.every((check) => check === "ids") ? "not checked" : valid ? "valid" : "invalid";
}

/** A report may have no error only because every check was skipped. That is no pass. */
export function passes(report: ValidationReport): boolean {
  return outcomeOf(report) === "valid";
}

/** What a verdict's counts do not tell: that something went unchecked, or that the model itself is sound. Otherwise empty. */
export function remarkOn({ valid, checks, kinds, unchecked }: ValidationReport): string {
  if (unchecked !== undefined)
    return `${unchecked === 0 ? "the model" : plural(unchecked, "instance")} not checked in full, behind faults that are left out`;
  if (valid || !checks.includes("structure")) return "";
  const errors = kinds.filter(({ severity, check }) => severity === "error" && check !== "ids");
  return errors.length > 0 && errors.every(isInHeader) ? "only the header is at fault" : "";
}

function isInHeader({ code, entity }: FindingKind): boolean {
  return /\bheader\b/.test(code) || /^FILE_(DESCRIPTION|NAME|SCHEMA)$/.test(entity ?? "");
}

const PROFILE = "profile (not buildingSMART's own verdict)";

/** The checks that ran, such as `syntax, xsd (libxmljs2), structure`. */
export function checksRun({ checks, engine, xsdCoverage }: ValidationReport): string {
  const xsd = `xsd (${engine}${xsdCoverage === "each-shape" ? ", each shape once" : ""})`;
  return checks.map((check) => (check === "xsd" ? xsd : check === "profile" ? PROFILE : check)).join(", ");
}

/** A line for each reason why checks, or some of their rules, did not run. */
export function checksNotRun({ checks, skipped }: ValidationReport): string[] {
  return [...new Set(skipped.map(({ reason }) => reason))].map((reason) => {
    const names = skipped.filter((skip) => skip.reason === reason).map(({ check }) => check);
    const inPart = names.every((name) => checks.includes(name));
    return `${inPart ? "Not run in full" : "Not run"}: ${names.join(", ")} (${reason})`;
  });
}
