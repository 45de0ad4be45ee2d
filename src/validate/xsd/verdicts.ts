import { type Batch, OWN_END, OWN_START, STAND_IN } from "./batches.js";
import type { SourceElement } from "./elements.js";
import { XsdFindings } from "./findings.js";
import { REPEATED } from "./ids.js";
import { Lessons } from "./lessons.js";
import type { LocatedError } from "./locate.js";
import { type Complaint, isOfStartTag, parseComplaint } from "./messages.js";
import { keyOfPlace } from "./unseen.js";

const CHILD_REFUSED = /^(Element content is not allowed|Neither .* the element was 'nilled')/;

/** Turns libxml2's errors on each batch into those that it would have for the whole document. */
export class Verdicts {
  readonly findings = new XsdFindings();
  /** The offsets of the elements in which libxml2 met a child that it refuses. It passes over the rest of those. */
  private readonly passedOver = new Set<number>();
  /** The same elements by `keyOfPlace`, and during a batch also those that end in it. */
  private readonly placesPassedOver = new Set<number>();

  constructor(private readonly onPassOver: (offset: number) => void) {}

  /** Takes the batches in order. Keeps the findings, and marks each pattern as accepted or as a known fault. */
  add(batch: Batch, errors: LocatedError[]): void {
    const { elements, roles, offsets } = batch;
    const lessons = new Lessons(batch);
    const ignored = new Uint8Array(elements.size);
    const ended: number[] = [];
    for (let element = 0; element < elements.size && this.passedOver.size > 0; element++) {
      const outer = element === 0 ? this.passedOver.has(-1) : ignored[elements.parentOf(element)] === 1;
      ignored[element] = outer || this.passedOver.has(offsets.get(element)) ? 1 : 0;
    }
    let before: { element: number; complaint: Complaint } | undefined;
    let repeats = 0;
    for (const error of errors) {
      const { element } = error;
      const complaint = parseComplaint(error.message);
      const role = roles.get(element);
      const misplaced = complaint.code === "xsd-unexpected-element";
      // These come of the way in which the batch was made.
      if (role & STAND_IN ? !misplaced : complaint.code === "xsd-missing-element" && !(role & OWN_END)) continue;
      const echo = before?.element === element && isEcho(before.complaint, complaint);
      before = { element, complaint };
      const message = error.message.replace(`${REPEATED}' is not`, "' is not");
      lessons.note(element, complaint, echo ? undefined : message);
      const ofStartTag = isOfStartTag(complaint);
      // A start tag that is written again has been judged already.
      if (ignored[element] || echo || (ofStartTag && !(role & OWN_START))) continue;
      const earlier = ofStartTag || misplaced ? batch.repeatsBeforeStart : batch.repeatsBeforeEnd;
      for (; repeats < earlier.get(element); repeats++) this.addRepeat(batch, repeats);
      this.findings.add({ message, path: elements.pathTo(element) });
      if (!misplaced && !CHILD_REFUSED.test(complaint.problem)) continue;
      const spoilt = misplaced ? elements.parentOf(element) : element;
      ended.push(spoilt);
      if (spoilt >= 0) this.placesPassedOver.add(placeOf(elements.get(spoilt)));
    }
    for (; repeats < batch.repeats.length; repeats++) this.addRepeat(batch, repeats);
    lessons.teach();
    for (const element of ended) {
      // Only an element that goes on past the batch is met again.
      if (element >= 0 && roles.get(element) & (OWN_END | STAND_IN)) {
        this.placesPassedOver.delete(placeOf(elements.get(element)));
        continue;
      }
      const offset = element < 0 ? -1 : offsets.get(element);
      this.passedOver.add(offset);
      this.onPassOver(offset);
    }
  }

  /** A known fault is no finding where libxml2 has stopped looking. */
  private addRepeat({ repeats }: Batch, repeat: number): void {
    const { placesPassedOver } = this;
    const path = repeats.pathAt(repeat);
    if (placesPassedOver.size > 0 && path.some((element) => placesPassedOver.has(placeOf(element)))) return;
    this.findings.addSplit(repeats.wordingAt(repeat), repeats.valueAt(repeat), path);
  }
}

function placeOf({ line, column }: SourceElement): number {
  return keyOfPlace(line, column);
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
