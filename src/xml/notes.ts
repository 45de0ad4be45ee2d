import { formatRecord, parseRecord, type SpfRecord } from "../spf/record.js";

/** The target of the processing instructions that hold exact SPF records. */
export const NOTE_TARGET = "ifcxml-exact";

/** One exact note. */
export interface Note extends SpfRecord {
  /**
   * By id, the marks of the targets that only the note refers to. Undefined in a note of format 1, which has none,
   * and whose element holds no clarified values. Format 2 is written only where it differs.
   */
  marks?: Map<number, string>;
}

/** Format 2 has a comment before the semicolon, so that it is still one SPF record. */
const MARKS = /\/\* 2((?: #\d+=[\w$~-]+)*) \*\/;$/;

export function formatNote({ marks, ...record }: Note): string {
  const comment = marks ? `/* 2${Array.from(marks, ([id, mark]) => ` #${id}=${mark}`).join("")} */` : "";
  // `?>` can only be within a string, where an SPF escape keeps it from ending the instruction.
  return `<?${NOTE_TARGET} ${formatRecord(record).slice(0, -1).replaceAll("?>", "?\\X\\3E")}${comment};?>`;
}

/** Undefined unless the text is exactly one well-formed record. */
export function parseNote(text: string, maxDepth: number): Note | undefined {
  const record = parseRecord(text, maxDepth);
  const comment = MARKS.exec(text.slice(text.lastIndexOf("/*")).trimEnd().replace(/\s+/g, " "))?.[1];
  if (!record || comment === undefined) return record;
  const marks = Array.from(comment.matchAll(/#(\d+)=(\S+)/g), ([, id, mark]) => [Number(id), mark as string] as const);
  return { ...record, marks: new Map(marks) };
}
