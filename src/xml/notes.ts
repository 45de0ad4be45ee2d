import { formatRecord, parseRecord, type SpfRecord } from "../spf/record.js";
import { TWIN } from "./marks.js";

/** The target of the processing instructions that hold exact SPF records. */
export const NOTE_TARGET = "ifcxml-exact";

/** One exact note. */
export interface Note extends SpfRecord {
  /**
   * By id, the marks of the targets that only the note refers to. Undefined in a note of format 1, which has none,
   * and whose element holds no clarified values. Format 2 is written only where it differs.
   */
  marks?: Map<number, string>;
  /** The mark of its own element, where another element looks the same. */
  self?: string;
}

/** Formats 2 and 3 have a comment before the semicolon, so that a note is still one SPF record. */
const MARKS = /\/\* (?:2|3(?: self=(\^\w+))?)((?: #\d+=[\w$~^-]+)*) \*\/;$/;

export function formatNote({ marks, self, ...record }: Note): string {
  // Format 3 adds the marks of twins, and is written only for those.
  const format = self
    ? `3 self=${self}`
    : [...(marks?.values() ?? [])].some((mark) => mark.startsWith(TWIN))
      ? "3"
      : "2";
  const comment = marks ? `/* ${format}${Array.from(marks, ([id, mark]) => ` #${id}=${mark}`).join("")} */` : "";
  // `?>` can only be within a string, where an SPF escape keeps it from ending the instruction.
  return `<?${NOTE_TARGET} ${formatRecord(record).slice(0, -1).replaceAll("?>", "?\\X\\3E")}${comment};?>`;
}

/** Undefined unless the text is exactly one well-formed record. */
export function parseNote(text: string, maxDepth: number): Note | undefined {
  const record = parseRecord(text, maxDepth);
  const [, self, comment] = MARKS.exec(text.slice(text.lastIndexOf("/*")).trimEnd().replace(/\s+/g, " ")) ?? [];
  if (!record || comment === undefined) return record;
  const marks = Array.from(comment.matchAll(/#(\d+)=(\S+)/g), ([, id, mark]) => [Number(id), mark as string] as const);
  return { ...record, marks: new Map(marks), ...(self && { self }) };
}
