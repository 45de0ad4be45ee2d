import { printable } from "../diagnostics/wording.js";
import { faultsOf, kindCounts } from "./faults.js";
import { type Findings, grouped, namesOf, positionOf, wrapped } from "./findings.js";
import type { Paint } from "./paint.js";

const PLACES_SHOWN = 3;

/** What a job that went on has to say: each fault with its count, its first few places, and its kinds. */
export function warningsText(file: string, findings: Findings, paint: Paint): string {
  const lines = faultsOf(findings).flatMap((fault) => {
    const [first] = fault.findings;
    const label = first.severity === "info" ? "info" : "warning";
    const places = fault.findings.slice(0, PLACES_SHOWN).map((finding) => {
      return `  ${positionOf(file, finding)}: ${printable(`${finding.id ? `${finding.id} ` : ""}${finding.message}`)}`;
    });
    const rest = fault.count - places.length;
    const more = `  and ${grouped(rest)} more`;
    const kinds = kindCounts(fault);
    return [
      `${paint(label, label)}: ${namesOf(first)} (${grouped(fault.count)})`,
      ...places,
      ...(rest <= 0 ? [] : kinds.length > 0 ? wrapped(`${more}; in all`, kinds, "    ") : [more]),
    ];
  });
  return lines.map((line) => `${line}\n`).join("");
}
