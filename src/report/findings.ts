import type { Diagnostic, FindingKind, Omitted, Severity } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";

export const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

export interface Findings {
  diagnostics: readonly Diagnostic[];
  omitted: readonly Omitted[];
  kinds: readonly FindingKind[];
}

/** Listed or not. Those of an IDS are left out, since it has a verdict of its own. */
export function countOf({ kinds }: Findings, severity: Severity): number {
  return kinds.reduce((sum, kind) => sum + (kind.severity === severity && kind.check !== "ids" ? kind.count : 0), 0);
}

/** With commas between the thousands. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as `2 errors, 1 warning`; empty if there are none. */
export function tally(findings: Findings): string {
  const counts = (["error", "warning"] as const).map((severity) => [countOf(findings, severity), severity] as const);
  return counts.flatMap(([count, severity]) => (count > 0 ? [plural(count, severity)] : [])).join(", ");
}

/** The instance and attribute of a finding; empty if it has none. */
export function subjectOf({ entity, id, globalId, attribute }: Diagnostic): string {
  if (!entity) return "";
  const instance = [entity, id].filter(Boolean).join(" ");
  return printable(
    [instance, globalId && `GlobalId ${globalId.slice(0, 40)}`, attribute && `attribute ${attribute}`]
      .filter(Boolean)
      .join(", "),
  );
}

/** A finding's code, and its rule if it has one: what `explain` and `--ignore` take. */
export function namesOf({ code, rule }: Diagnostic): string {
  return rule ? `${code} ${printable(rule)}` : code;
}

/** `file:line:column`, as editors and terminals link it. */
export function positionOf(file: string, { file: idsFile, line, column }: Diagnostic): string {
  return printable([idsFile ?? file, line, line && column].filter(Boolean).join(":"));
}

const WIDTH = 110;

/** A lead and a list after it, with commas between the items, in lines that a terminal need not break. */
export function wrapped(lead: string, items: readonly string[], indent: string): string[] {
  const lines = [lead];
  for (const [index, item] of items.entries()) {
    const word = index < items.length - 1 ? `${item},` : item;
    if (index > 0 && `${lines.at(-1)} ${word}`.length > WIDTH) lines.push(indent + word);
    else lines.push(`${lines.pop()} ${word}`);
  }
  return lines;
}
