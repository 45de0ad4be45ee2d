import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { InstanceSummary } from "../model/summary.js";
import type { Fault } from "../report/faults.js";
import { namesOf } from "../report/findings.js";
import { titleOf } from "../report/titles/title.js";
import { elementOf, placeLines } from "../report/whereabouts.js";

/** How reports name an element. */
export type ElementName = Pick<InstanceSummary, "id" | "globalId">;

/** A text in lower case that a finding must have, or the element that it must be about. */
export type Query = string | ElementName;

/** The findings of one fault that meet a query. */
export interface Match {
  key: string;
  count: number;
  /** The first of them. */
  findings: Diagnostic[];
}

const MOST_LISTED = 1000;

export function matchesOf(faults: readonly Fault[], query: Query): Match[] {
  return faults.flatMap((fault) => {
    const findings = findingsOf(fault, query);
    return findings.length > 0
      ? { key: fault.key, count: findings.length, findings: findings.slice(0, MOST_LISTED) }
      : [];
  });
}

function findingsOf(fault: Fault, query: Query): Diagnostic[] {
  if (typeof query !== "string") return fault.findings.filter((finding) => isSame(elementOf(finding), query));
  if (titleOf(fault).toLowerCase().includes(query)) return fault.findings;
  return fault.findings.filter((finding) => textOf(finding).toLowerCase().includes(query));
}

/** What is shown of a finding, and its names as the model has them, since those that are shown are cut and escaped. */
function textOf(finding: Diagnostic): string {
  const { message, globalId, storey, property, propertySet, material, space } = finding;
  const { name, tag } = elementOf(finding) ?? {};
  const names = [name, tag, globalId, storey, property, propertySet, material, space];
  return [namesOf(finding), message, ...placeLines(finding), ...names].join(" ");
}

/** An element of ifcXML may have no id, and in a faulty model two may share a GlobalId. */
export function isSame(a: ElementName | undefined, b: ElementName): boolean {
  return b.id === undefined ? b.globalId !== undefined && a?.globalId === b.globalId : a?.id === b.id;
}

/** All elements that a fault concerns, whether their findings are listed or not. Some may be named twice. */
export function elementsOf({ affected, findings }: Fault): ElementName[] {
  return [...(affected?.selection?.objects ?? []), ...findings.flatMap((finding) => elementOf(finding) ?? [])];
}
