import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";
import { faultsOf, kindCounts } from "./faults.js";
import { type Findings, grouped, namesOf, positionOf, wrapped } from "./findings.js";
import type { Paint } from "./paint.js";

const PLACES_SHOWN = 3;

/**
 * What a job that went on has to say: each fault with its count, its first few places, and its kinds.
 * The finding that a `refusal` quotes is left to that.
 */
export function warningsText(file: string, findings: Findings, paint: Paint, refusal?: Diagnostic): string {
  const lines = faultsOf(findings).flatMap((fault) => {
    const [first] = fault.findings;
    const quoted = refusal && fault.findings.find((finding) => isQuotedBy(refusal, finding));
    if (quoted && fault.count === 1) return [];
    const label = first.severity === "info" ? "info" : "warning";
    const places = fault.findings
      .filter((finding) => finding !== quoted)
      .slice(0, PLACES_SHOWN)
      .map((finding) => {
        return `  ${positionOf(file, finding)}: ${printable(`${finding.id ? `${finding.id} ` : ""}${finding.message}`)}`;
      });
    const rest = fault.count - places.length - (quoted ? 1 : 0);
    const more = `  and ${grouped(rest)} more`;
    const kinds = kindCounts(fault);
    return [
      `${paint(label, label)}: ${namesOf(first)} (${grouped(fault.count)}${quoted ? ", with the one below" : ""})`,
      ...places,
      ...(rest <= 0 ? [] : kinds.length > 0 ? wrapped(`${more}; in all`, kinds, "    ") : [more]),
    ];
  });
  return lines.map((line) => `${line}\n`).join("");
}

function isQuotedBy(refusal: Diagnostic, { line, column, id, message }: Diagnostic): boolean {
  return refusal.line === line && refusal.column === column && refusal.id === id && refusal.message.includes(message);
}
