// The two ways in which a curve gives no points: it is faulty, or it is of a kind that is not evaluated.
import { type Frame, frameOfAxes } from "../../../ifc/placements.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";

/** Ends a check without a verdict. Unlike a faulty value, it has no finding of its own, so the report lists it. */
export class NotEvaluated {
  /** `what` completes "it does not evaluate …". */
  constructor(readonly what: string) {}
}

/** A value that the schema demands. Its absence has a finding of its own. */
export function required<Found>(value: Found | undefined): Found {
  if (value === undefined) throw new FaultyValue();
  return value;
}

/** `work`, done once for each instance, even if it ends with `NotEvaluated`. */
export function remembered<Result>(work: (it: InstanceView) => Result): (it: InstanceView) => Result {
  const attempt = (it: InstanceView) => {
    try {
      return work(it);
    } catch (error) {
      if (error instanceof NotEvaluated) return error;
      throw error;
    }
  };
  return (it) => {
    const result = it.model.remember(attempt, it);
    if (result instanceof NotEvaluated) throw result;
    return result;
  };
}

/** The frame of a placement attribute. */
export function frameIn(owner: InstanceView, attribute: string): Frame {
  const axes = required(owner.ref(attribute));
  if (!required(axes.ref("Location")).is("IfcCartesianPoint"))
    throw new NotEvaluated("a curve that is itself placed along a curve or surface");
  return required(frameOfAxes(axes));
}
