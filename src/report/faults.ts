import type { Diagnostic, FindingKind } from "../diagnostics/diagnostic.js";
import { faultKeyOf } from "../diagnostics/fault-key.js";
import { printable } from "../diagnostics/wording.js";
import type { Affected } from "../job/locate.js";
import { type Findings, grouped, SEVERITIES } from "./findings.js";
import { HARMS, type Harm, harmOf } from "./harm.js";

/** The kinds of finding that have one cure: the same rule, the same error in the same attribute, or the same warning. */
export interface Fault {
  /** From `faultKeyOf`. */
  key: string;
  /** That of its most harmful kind. */
  harm: Harm;
  /** Its elements, if the job looked for them and it has any. */
  affected: Affected | undefined;
  /** Whether they are listed or not. */
  count: number;
  /** The most frequent first. */
  kinds: FindingKind[];
  /** The findings at hand, in the order of their lines. There is one of every kind, whatever the cap. */
  findings: [Diagnostic, ...Diagnostic[]];
}

/** A job's faults: errors first, then by harm, by how many elements they concern, and by line. Follow-ons are left out. */
export function faultsOf({
  diagnostics,
  kinds,
  affected = [],
}: Findings & { affected?: readonly Affected[] }): Fault[] {
  const own = diagnostics.filter(({ duplicate }) => !duplicate);
  // A report that has been through JSON or another thread holds copies, so examples are matched by value.
  const listed = new Set(own.map(identityOf));
  const examples = kinds.map(({ first }) => first).filter((first) => !listed.has(identityOf(first)));
  const elements = new Map(affected.map((entry) => [entry.fault, entry]));
  const faults = new Map<string, Fault>();
  for (const finding of [...own, ...examples].sort(byPosition)) {
    const key = faultKeyOf(finding);
    const fault = faults.get(key);
    if (fault) fault.findings.push(finding);
    else
      faults.set(key, {
        key,
        harm: "Bookkeeping",
        affected: elements.get(key),
        count: 0,
        kinds: [],
        findings: [finding],
      });
  }
  for (const kind of kinds.toSorted((a, b) => b.count - a.count)) {
    const fault = faults.get(faultKeyOf(kind.first)) as Fault;
    fault.kinds.push(kind);
    fault.count += kind.count;
    if (HARMS.indexOf(harmOf(kind)) < HARMS.indexOf(fault.harm)) fault.harm = harmOf(kind);
  }
  const gravity = ({ findings, harm }: Fault) =>
    SEVERITIES.indexOf(findings[0].severity) * HARMS.length + HARMS.indexOf(harm);
  const reach = (fault: Fault) => fault.affected?.elements ?? 0;
  return [...faults.values()].sort((a, b) => gravity(a) - gravity(b) || reach(b) - reach(a));
}

function identityOf({ code, rule, specification, line, column, id, entity, attribute, message }: Diagnostic): string {
  return JSON.stringify([code, rule, specification, line, column, id, entity, attribute, message]);
}

function byPosition(a: Diagnostic, b: Diagnostic): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** Such as `2,119 IfcPropertySet`, for each kind of a fault that has several. Attributes are named where they differ. */
export function kindCounts({ kinds }: Fault): string[] {
  if (kinds.length < 2) return [];
  const attributesDiffer = kinds.some(({ attribute }) => attribute !== kinds[0]?.attribute);
  return kinds.map(({ count, entity, attribute }) => {
    const subject = [entity, attributesDiffer && attribute].filter(Boolean).join(".");
    return `${grouped(count)} ${printable(subject) || "elsewhere"}`;
  });
}
