import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import type { Agreement } from "../agreement.js";
import type { Digests } from "./digests.js";

interface Step {
  before: InstanceView;
  after: InstanceView;
  from?: Step;
}

/**
 * With a tolerance, one digest proves little: all numbers of a dense run hash alike, however far apart its ends are.
 * This goes through the pieces of two instances of one digest, and compares their values.
 */
export class WithinTolerance {
  /** By the first model's row: 1 more than the row that it was last found to agree with, or the negative if it did not. */
  private readonly verdicts: Int32Array;

  constructor(
    first: ModelView,
    private readonly digests: Digests,
    private readonly values: Agreement,
    private readonly withAttachments: boolean,
  ) {
    this.verdicts = new Int32Array(first.population.rows);
  }

  holds(before: InstanceView, after: InstanceView): boolean {
    const { verdicts } = this;
    const steps: Step[] = [{ before, after }];
    const assumed: number[] = [];
    for (const step of steps) {
      const [row, mark] = [step.before.row, step.after.row + 1];
      if (verdicts[row] === mark) continue;
      if (verdicts[row] === -mark || !this.ownValuesAgree(step)) {
        for (const each of assumed) verdicts[each] = 0;
        for (let it: Step | undefined = step; it; it = it.from) verdicts[it.before.row] = -it.after.row - 1;
        return false;
      }
      verdicts[row] = mark;
      assumed.push(row);
      const later = this.digests.piecesOf(step.after, this.withAttachments);
      for (const [i, piece] of this.digests.piecesOf(step.before, this.withAttachments).entries())
        if (later[i]) steps.push({ before: piece, after: later[i], from: step });
    }
    return true;
  }

  private ownValuesAgree({ before, after }: Step): boolean {
    return before.entity.attributes.every(
      ({ name, base }) => name === "GlobalId" || this.values.values(before.value(name), after.value(name), base),
    );
  }
}
