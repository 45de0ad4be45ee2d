import { type Batch, OWN_END, OWN_START, STAND_IN } from "./batches.js";
import { XsdFindings } from "./findings.js";
import { REPEATED } from "./ids.js";
import type { LocatedError } from "./locate.js";
import { type Complaint, parseComplaint } from "./messages.js";

// What libxml2 found in an element, as bits.
const IN_ATTRIBUTES = 1;
/** It may have stopped looking at the element, or looked at it as another type. */
const THROUGHOUT = 2;

const CHILD_REFUSED = /^(Element content is not allowed|Neither .* the element was 'nilled')/;
const ATTRIBUTE_LACKING = /^The attribute '.*' is required but missing/;

/** Turns libxml2's errors on each batch into those that it would have for the whole document. */
export class Verdicts {
  readonly findings = new XsdFindings();
  /** The offsets of the elements in which libxml2 met a child that it refuses. It passes over the rest of those. */
  private readonly passedOver = new Set<number>();

  constructor(private readonly onPassOver: (offset: number) => void) {}

  /** Takes the batches in order. Keeps the findings, and marks the patterns that were without fault as accepted. */
  add(batch: Batch, errors: LocatedError[]): void {
    const { elements, roles, offsets } = batch;
    const faults = new Uint8Array(elements.size);
    const ignored = new Uint8Array(elements.size);
    const ended: number[] = [];
    for (let element = 0; element < elements.size && this.passedOver.size > 0; element++) {
      const outer = element === 0 ? this.passedOver.has(-1) : ignored[elements.parentOf(element)] === 1;
      ignored[element] = outer || this.passedOver.has(offsets.get(element)) ? 1 : 0;
    }
    let before: { element: number; complaint: Complaint } | undefined;
    for (const { element, message } of errors) {
      const complaint = parseComplaint(message);
      const role = roles.get(element);
      const misplaced = complaint.code === "xsd-unexpected-element";
      // These come of the way in which the batch was made.
      if (role & STAND_IN ? !misplaced : complaint.code === "xsd-missing-element" && !(role & OWN_END)) continue;
      const spoilt = misplaced ? elements.parentOf(element) : element;
      faults[Math.max(spoilt, 0)] = (faults[Math.max(spoilt, 0)] as number) | reachOf(complaint);
      const echo = before?.element === element && isEcho(before.complaint, complaint);
      before = { element, complaint };
      if (ignored[element] || echo || (!(role & OWN_START) && isOfStartTag(complaint))) continue;
      if (misplaced || CHILD_REFUSED.test(complaint.problem)) ended.push(spoilt < 0 ? -1 : offsets.get(spoilt));
      this.findings.add({
        message: message.replace(`${REPEATED}' is not`, "' is not"),
        path: elements.pathTo(element),
      });
    }
    this.accept(batch, faults);
    // Only an element that goes on past the batch is met again.
    const open = new Set([-1]);
    for (let element = 0; element < elements.size && ended.length > 0; element++)
      if (!(roles.get(element) & (OWN_END | STAND_IN))) open.add(offsets.get(element));
    for (const offset of ended.filter((offset) => open.has(offset))) {
      this.passedOver.add(offset);
      this.onPassOver(offset);
    }
  }

  private accept({ elements, claims }: Batch, faults: Uint8Array): void {
    for (let element = 1; element < elements.size; element++)
      if ((faults[elements.parentOf(element)] as number) & THROUGHOUT) faults[element] = THROUGHOUT;
    for (const { pattern, element, ofAttribute } of claims)
      if (faults[element] === 0 || (faults[element] === IN_ATTRIBUTES && !ofAttribute)) pattern.accepted = true;
  }
}

function reachOf({ attribute, problem }: Complaint): number {
  if (attribute === "type" || attribute === "nil") return THROUGHOUT;
  return attribute !== undefined || ATTRIBUTE_LACKING.test(problem) ? IN_ATTRIBUTES : THROUGHOUT;
}

/** A start tag that is written again has been judged already. */
function isOfStartTag({ code, attribute, problem }: Complaint): boolean {
  return (
    attribute !== undefined ||
    code === "xsd-invalid-type" ||
    ATTRIBUTE_LACKING.test(problem) ||
    problem.startsWith("The element is not 'nillable'")
  );
}

/** libxml2 follows some errors with a vaguer one about the same value or element. */
function isEcho(first: Complaint, second: Complaint): boolean {
  if (first.element !== second.element) return false;
  if (/^The type definition is absent/.test(second.problem)) return true;
  if (first.code === "xsd-invalid-type")
    return first.attribute === "type" && second.attribute === undefined && second.code === first.code;
  const vague =
    /is not a valid value of the (local )?list type/.test(second.problem) ||
    (first.problem.startsWith("[facet") && !second.problem.startsWith("[facet"));
  return (
    first.code === "xsd-invalid-value" && second.code === first.code && first.attribute === second.attribute && vague
  );
}
