import type { SchemaName } from "../schema/editions.js";

/** In the order of the report: what needs attention comes first. */
const HEADINGS = {
  dropped: "Dropped",
  missing: "Now required, and left unset",
  cured: "Changed to meet the rules of the new schema",
  entity: "Entities replaced",
  deprecated: "Deprecated forms replaced",
  merged: "Instances merged into others",
  redundant: "Instances left out, as they say nothing",
  attribute: "Attributes renamed",
  value: "Values in a new form",
  item: "Enumeration items replaced",
  property: "Attributes kept as properties",
  implied: "Attributes now expressed elsewhere",
  filled: "Now required, and given a neutral value",
  default: "Defaults written out, as unset now means unknown",
  added: "Instances added",
  layout: "Attributes added or moved",
};

export type ChangeKind = keyof typeof HEADINGS;

/** One kind of change, and how often a migration made it. */
export interface Change {
  kind: ChangeKind;
  /** The entity, or `Entity.Attribute`. */
  from: string;
  /** What it became, where that has a name. */
  to?: string;
  count: number;
}

/** What a migration did. */
export interface Migration {
  from: SchemaName;
  to: SchemaName;
  changes: Change[];
  /** Whether the result meets all rules of its schema. Missing if the checks leave that open, as when some are ignored. */
  valid?: boolean;
  /** How many of the result's errors the source did not have: the new schema requires what the data lacks. */
  newErrors?: number;
}

/** In the order of the report, the commonest of each kind first. */
export function sortChanges(changes: Iterable<Change>): Change[] {
  const kinds = Object.keys(HEADINGS);
  return [...changes].sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || b.count - a.count);
}

/** A migration's report for people. It has only names from the schemas, and none of the model's own text. */
export function migrationText({ from, to, changes }: Migration): string {
  if (changes.length === 0)
    return from === to
      ? `The model is already ${to}.\n`
      : `Migrated from ${from} to ${to}; no instance had to change.\n`;
  const listed = withLayoutsSummed(changes);
  const width = Math.max(...listed.map(({ count }) => String(count).length));
  const lines = listed.flatMap((change, i) => [
    ...(change.kind === listed[i - 1]?.kind ? [] : [`  ${HEADINGS[change.kind]}`]),
    `    ${String(change.count).padStart(width)}  ${change.from}${change.to ? ` -> ${change.to}` : ""}`,
  ]);
  return `Migrated from ${from === to ? "an earlier edition" : from} to ${to}:\n${lines.join("\n")}\n`;
}

/** The last line of a migration's report; empty if the checks gave no verdict. */
export function verdictText({ from, to, valid, newErrors = 0 }: Migration, errors: number): string {
  if (valid !== false) return valid ? `The result is valid ${to}.\n` : "";
  const counted = (count: number) => `${count} ${count === 1 ? "error" : "errors"}`;
  const causes = [
    newErrors > 0 && `${counted(newErrors)} by rules that ${from} lacks`,
    errors > newErrors && `${counted(errors - newErrors)} that the source had too`,
  ];
  return `The result is not valid ${to}: it has ${causes.filter(Boolean).join(", and ")}.\n`;
}

const LAYOUTS_NAMED = 3;

/** They touch many entities and change no meaning, so they share a line. */
function withLayoutsSummed(changes: Change[]): Change[] {
  const layouts = changes.filter(({ kind }) => kind === "layout");
  if (layouts.length <= LAYOUTS_NAMED) return changes;
  const names = layouts.slice(0, LAYOUTS_NAMED).map(({ from }) => from);
  const from = `${names.join(", ")} and ${layouts.length - LAYOUTS_NAMED} more`;
  const count = layouts.reduce((sum, change) => sum + change.count, 0);
  return [...changes.filter(({ kind }) => kind !== "layout"), { kind: "layout", from, count }];
}
