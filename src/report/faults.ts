import type { Diagnostic, FindingKind } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";
import { type Findings, grouped, SEVERITIES } from "./findings.js";

/** The kinds of finding that have one cure: the same rule, the same error in the same attribute, or the same warning. */
export interface Fault {
  /** Whether they are listed or not. */
  count: number;
  /** The most frequent first. */
  kinds: FindingKind[];
  /** The findings at hand, in the order of their lines. There is one of every kind, whatever the cap. */
  findings: [Diagnostic, ...Diagnostic[]];
}

/** A job's faults: the gravest first, and then in the order of their lines. Follow-ons are left out. */
export function faultsOf({ diagnostics, kinds }: Findings): Fault[] {
  const own = diagnostics.filter(({ duplicate }) => !duplicate);
  // A report that has been through JSON or another thread holds copies, so examples are matched by value.
  const listed = new Set(own.map(identityOf));
  const examples = kinds.map(({ first }) => first).filter((first) => !listed.has(identityOf(first)));
  const faults = new Map<string, Fault>();
  for (const finding of [...own, ...examples].sort(byPosition)) {
    const fault = faults.get(cureOf(finding));
    if (fault) fault.findings.push(finding);
    else faults.set(cureOf(finding), { count: 0, kinds: [], findings: [finding] });
  }
  for (const kind of kinds.toSorted((a, b) => b.count - a.count)) {
    const fault = faults.get(cureOf(kind.first)) as Fault;
    fault.kinds.push(kind);
    fault.count += kind.count;
  }
  const gravity = ({ findings }: Fault) => SEVERITIES.indexOf(findings[0].severity);
  return [...faults.values()].sort((a, b) => gravity(a) - gravity(b));
}

function cureOf({ code, severity, rule, specification, attribute }: Diagnostic): string {
  return `${code} ${severity} ${specification ?? rule ?? (severity === "error" ? attribute : "")}`;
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

/** A heading for a fault, such as `Missing attribute: GlobalId` or `Rule SPS007`. */
export function titleOf({ findings: [{ code, rule, attribute }], kinds }: Fault): string {
  if (rule && /^(where-rule|global-rule|profile-(error|warning))$/.test(code)) return `Rule ${printable(rule)}`;
  const words = code.replaceAll("-", " ").replace(/\b(xsd|xml|spf|zip|io|ids)\b|^./g, (word) => word.toUpperCase());
  const subject = rule ?? (kinds.every((kind) => kind.attribute === attribute) ? attribute : undefined);
  return subject ? `${words}: ${printable(subject)}` : words;
}
