import { type Batch, type Claim, END, START } from "./batches.js";
import { learnFault } from "./known-faults.js";
import { ATTRIBUTE_LACKING, type Complaint } from "./messages.js";

// What libxml2 did with an element, as bits.
/** It may have stopped looking at the element, or looked at it as another type. That holds for all within it too. */
const IN_DOUBT = 1;
/** It refused a child, and so did not look at the element's end. */
const CUT_SHORT = 2;
const MISPLACED = 4;

interface Said {
  complaint: Complaint;
  message: string;
}

/** What libxml2's errors on one batch show of the patterns in it: which it accepts, and what it says of the others. */
export class Lessons {
  private readonly states: Uint8Array;
  private readonly said = new Map<number, Said[]>();

  constructor(private readonly batch: Batch) {
    this.states = new Uint8Array(batch.elements.size);
  }

  /** `message` is undefined for an error that only echoes the one before it. */
  note(element: number, complaint: Complaint, message: string | undefined): void {
    const { states } = this;
    const part = partOf(complaint);
    if (part === undefined || part === START)
      states[element] = (states[element] as number) | (part ? MISPLACED : IN_DOUBT);
    if (message === undefined) return;
    if (!this.said.get(element)?.push({ complaint, message })) this.said.set(element, [{ complaint, message }]);
  }

  /** After the last error. */
  teach(): void {
    const { states } = this;
    const { elements, claims } = this.batch;
    for (let element = 1; element < elements.size; element++) {
      const parent = elements.parentOf(element);
      if (states[parent] !== 0) states[element] = IN_DOUBT;
      else if ((states[element] as number) & MISPLACED) states[parent] = CUT_SHORT;
    }
    for (const claim of claims) if (!claim.pattern.accepted && this.wasJudged(claim)) this.learn(claim);
  }

  private wasJudged({ element, part }: Claim): boolean {
    const state = this.states[element];
    return state === 0 || (state === CUT_SHORT && part !== END) || (state === MISPLACED && part === START);
  }

  private learn({ pattern, start, element, part }: Claim): void {
    if (pattern.faults?.has(start)) return;
    const said = this.said.get(element)?.filter(({ complaint }) => partOf(complaint) === part) ?? [];
    const [only] = said;
    if (!only) pattern.accepted = true;
    else if (said.length === 1) learnFault(pattern, start, only.complaint, only.message);
  }
}

/** The part of an element that a complaint is about, as a `Claim` names it. Undefined if it may bear on all of them. */
function partOf({ code, attribute, problem }: Complaint): string | undefined {
  if (attribute !== undefined) return attribute === "type" || attribute === "nil" ? undefined : attribute;
  if (code === "xsd-unexpected-element") return START;
  if (code === "xsd-missing-element" || code === "xsd-invalid-value") return END;
  return ATTRIBUTE_LACKING.test(problem) ? "" : undefined;
}
