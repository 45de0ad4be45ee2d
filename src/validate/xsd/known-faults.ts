import { utf8 } from "../../bytes/byte-writer.js";
import type { OpenElement } from "./batches.js";
import { splitMessage, type Wording, type XsdFindings } from "./findings.js";
import type { MarkupPattern, Start } from "./markup-patterns.js";
import type { Complaint } from "./messages.js";

/** What libxml2 has said of a pattern, and will say wherever it looks at that pattern again. */
export interface KnownFault {
  wording: Wording;
  /** The value that the message quotes. Undefined if it is that of each occurrence. */
  value: Uint8Array | undefined;
}

const WRONG_LENGTH = /^\[facet '(min|max)Length'\] The value ('|has a length)/;

/** Notes libxml2's only complaint about one occurrence of a pattern, if the pattern alone is enough to cause it. */
export function learnFault(pattern: MarkupPattern, start: Start, complaint: Complaint, message: string): void {
  const byLength = pattern.refusedAs === "wrong-length";
  if (byLength ? !WRONG_LENGTH.test(complaint.problem) : complaint.code !== pattern.refusedAs) return;
  const { before, value, after } = splitMessage(message);
  pattern.faults ??= new Map();
  pattern.faults.set(start, { wording: { before, after }, value: byLength && after !== "" ? undefined : utf8(value) });
}

/** Adds one more occurrence of a known fault, in the open element at a depth. `value` is in UTF-8. */
export function addOccurrence(
  to: XsdFindings,
  fault: KnownFault,
  open: readonly OpenElement[],
  depth: number,
  value: Uint8Array,
): void {
  to.addSplit(fault.wording, fault.value ?? value, open.slice(1, depth + 1));
}

/** Whether libxml2 is known to look into each of the open elements around the one at a depth. */
export function isInSight(open: readonly OpenElement[], depth: number): boolean {
  for (let level = 1; level < depth; level++) if (!(open[level] as OpenElement).start.accepted) return false;
  return true;
}
