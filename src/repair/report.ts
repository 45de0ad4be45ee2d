/** An instance as its file names it. */
export interface RepairedInstance {
  /** `#7` in SPF, `i7` in XML. Missing for an XML element without an id. */
  id?: string;
  entity: string;
  globalId?: string;
}

/** One kind of fault, what was done about it, and where. */
export interface RepairChange {
  /** The code and the rule of the errors that it mended. */
  code: string;
  rule?: string;
  /** The entity, or the header's record. */
  entity?: string;
  attribute?: string;
  /** What was done, in words. */
  action: string;
  /** How many errors it mended. */
  count: number;
  /** The instances that had those errors. */
  instances: RepairedInstance[];
  /** The instances that it added, and those that it removed. */
  added: RepairedInstance[];
  removed: RepairedInstance[];
}

/** What a repair did. */
export interface Repair {
  /** The commonest first. */
  changes: RepairChange[];
}

/** A repair's report for people. It has only names from the schemas, and none of the model's own text. */
export function repairText({ changes }: Repair): string {
  if (changes.length === 0) return "Nothing was repaired.\n";
  const lines = new Map<string, number>();
  for (const { entity, attribute, action, count } of changes) {
    const line = `${[entity, attribute].filter(Boolean).join(".")}: ${action}`;
    lines.set(line, (lines.get(line) ?? 0) + count);
  }
  const counts = [...lines.values()];
  const total = counts.reduce((sum, count) => sum + count, 0);
  const width = String(counts.reduce((most, count) => Math.max(most, count))).length;
  const listed = Array.from(lines, ([line, count]) => `  ${String(count).padStart(width)}  ${line}\n`);
  return `Repaired ${total} ${total === 1 ? "error" : "errors"}:\n${listed.join("")}`;
}
