// What every form of a report says about a fault as a whole, beside its title.
import type { Severity } from "../diagnostics/diagnostic.js";
import type { Fault } from "./faults.js";
import { grouped, plural } from "./findings.js";

const NOUNS: Record<Severity, string> = { error: "error", warning: "warning", info: "note" };

/** Such as `140 errors`. */
export function countLabel({ count, findings: [{ severity, code }] }: Fault): string {
  return plural(count, code === "ids-failed" ? "failure" : NOUNS[severity]);
}

/** Such as `37 elements`. Empty if it concerns none. */
export function elementsLabel({ affected }: Fault): string {
  return affected ? `${affected.atLeast ? "at least " : ""}${plural(affected.elements, "element")}` : "";
}

/** Whether `--repair` mends it: `yes`, `no` or such as `3 of 5`. Empty for what is no error. */
export function repairLabel({ count, kinds, findings }: Fault): string {
  if (findings[0].severity !== "error") return "";
  const mended = kinds.reduce((sum, { repairable = 0 }) => sum + repairable, 0);
  return mended === 0 ? "no" : mended === count ? "yes" : `${grouped(mended)} of ${grouped(count)}`;
}

/** Such as `140 errors, 37 elements; --repair mends them`. */
export function factsOf(fault: Fault): string {
  const label = repairLabel(fault);
  const mended = label === "yes" ? (fault.count === 1 ? "it" : "them") : label;
  const counts = [countLabel(fault), elementsLabel(fault)].filter(Boolean).join(", ");
  return label === "" || label === "no" ? counts : `${counts}; --repair mends ${mended}`;
}
