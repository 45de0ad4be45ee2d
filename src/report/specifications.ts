// The words for IDS verdicts, which all forms of a report share.
import { printable } from "../diagnostics/wording.js";
import type { ValidationReport } from "../operations/validate.js";
import type { IdsVerdict, SpecificationResult, SpecificationStatus } from "../validate/ids/result.js";
import { grouped, plural } from "./findings.js";
import type { Paint } from "./paint.js";

export const IDS_TONES = {
  passed: "good",
  failed: "error",
  "nothing selected": "warning",
  incomplete: "warning",
  "not checked": "warning",
} as const satisfies Record<SpecificationStatus | IdsVerdict, string>;

const STATUSES: readonly SpecificationStatus[] = ["failed", "passed", "nothing selected", "not checked"];

/** Such as `10 specifications: 2 failed, 7 passed, 1 with nothing selected`. */
export function specificationTally(specifications: readonly SpecificationResult[]): string {
  const counts = STATUSES.flatMap((status) => {
    const count = specifications.filter((one) => one.status === status).length;
    return count === 0 ? [] : `${grouped(count)} ${status === "nothing selected" ? `with ${status}` : status}`;
  });
  return `${plural(specifications.length, "specification")}: ${counts.join(", ")}`;
}

/** Such as `IDS failed (10 specifications: 2 failed, 8 passed)`. Empty if no IDS was given. */
export function idsSummary({ idsVerdict, specifications = [] }: ValidationReport, paint: Paint): string {
  if (!idsVerdict) return "";
  return `${paint(IDS_TONES[idsVerdict], `IDS ${idsVerdict}`)} (${specificationTally(specifications)})`;
}

/** A sentence on how a specification fared, such as `2 of 14 fail.` */
export function specificationOutcome({ status, applicable, failed, reason }: SpecificationResult): string {
  if (reason) return reason;
  const [count, one, many] = status === "failed" ? [failed, "fails", "fail"] : [applicable, "passes", "pass"];
  return `${grouped(count)} of ${grouped(applicable)} ${count === 1 ? one : many}.`;
}

/** A line for each specification, under the name of its IDS. */
export function specificationLines({ specifications = [] }: ValidationReport, paint: Paint): string[] {
  const width = specifications.reduce((widest, { status }) => Math.max(widest, status.length), 0);
  const lines = specifications.flatMap((specification, index) => {
    const { file, name, status } = specification;
    const heading =
      file === specifications[index - 1]?.file ? [] : [paint("strong", `Specifications of ${printable(file)}`)];
    const outcome = paint("faint", printable(specificationOutcome(specification)));
    return [...heading, `  ${paint(IDS_TONES[status], status.padEnd(width))}  ${printable(name)}: ${outcome}`];
  });
  return lines.length > 0 ? [...lines, ""] : [];
}
