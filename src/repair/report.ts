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
  /** Whether the model now meets every rule of its schema. Missing if it was not checked, or not in full. */
  valid?: boolean;
}

/** How many errors it mended. */
export function countOfRepairs({ changes }: Repair): number {
  return changes.reduce((sum, { count }) => sum + count, 0);
}

/** The last line of a repair. `errors` is how many the written file has. */
export function repairVerdictText({ valid }: Repair, schema: string, errors: number): string {
  if (errors === 0) return valid ? `The result is valid ${schema}.\n` : "";
  return `The result is not valid ${schema}: ${errors} ${errors === 1 ? "error has" : "errors have"} no safe cure.\n`;
}

/** A repair's report for people. It has only names of entities and attributes, and none of the model's own text. */
export function repairText({ changes }: Repair): string {
  if (changes.length === 0) return "Nothing was repaired.\n";
  const lines = new Map<string, number>();
  for (const { entity, attribute, action, count } of changes) {
    const line = `${[entity, attribute].filter(Boolean).join(".")}: ${action}`;
    lines.set(line, (lines.get(line) ?? 0) + count);
  }
  const sorted = [...lines].sort((a, b) => b[1] - a[1]);
  const total = countOfRepairs({ changes });
  const width = String(sorted[0]?.[1]).length;
  const listed = sorted.map(([line, count]) => `  ${String(count).padStart(width)}  ${line}\n`);
  return `Repaired ${total} ${total === 1 ? "error" : "errors"}:\n${listed.join("")}`;
}
