import { plus, times, type Vector } from "../../../ifc/vectors.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";
import { NotEvaluated, required } from "./evaluation.js";
import type { Piece } from "./piece.js";

const MAX_DEGREE = 32;

/** A B-spline or Bézier curve, rational or not, as a piece for each span between two knots within a range of parameters. */
export function piecesOfSpline(curve: InstanceView, controls: Vector[], from = -Infinity, to = Infinity): Piece[] {
  const degree = required(curve.number("Degree"));
  if (degree > MAX_DEGREE) throw new NotEvaluated(`a spline of a degree above ${MAX_DEGREE}`);
  const weights = curve.declares("WeightsData") ? curve.numbers("WeightsData") : controls.map(() => 1);
  if (degree < 1 || weights.length !== controls.length || weights.some((weight) => weight <= 0))
    throw new FaultyValue();
  const knots = knotsOf(curve, degree, controls.length);
  const weighted = controls.map((point, index) => times(point, weights[index] as number));

  /** De Boor's algorithm: neighbouring control points are blended until one is left. */
  const pointAt = (span: number, t: number): Vector => {
    const points = weighted.slice(span - degree, span + 1);
    const divisors = weights.slice(span - degree, span + 1);
    for (let round = 1; round <= degree; round++)
      for (let i = degree; i >= round; i--) {
        const [low, high] = [knots[span - degree + i] as number, knots[span + 1 + i - round] as number];
        const share = (t - low) / (high - low);
        points[i] = plus(times(points[i - 1] as Vector, 1 - share), times(points[i] as Vector, share));
        divisors[i] = (divisors[i - 1] as number) * (1 - share) + (divisors[i] as number) * share;
      }
    return times(points[degree] as Vector, 1 / (divisors[degree] as number));
  };

  const pieces: Piece[] = [];
  for (let span = degree; span < controls.length; span++) {
    const [low, high] = [Math.max(from, knots[span] as number), Math.min(to, knots[span + 1] as number)];
    if (low < high) pieces.push({ spans: 2 * (degree - 1), at: (share) => pointAt(span, low + share * (high - low)) });
  }
  return pieces;
}

/** Each knot as often as it counts. A Bézier curve states none: its pieces each take one unit of the parameter. */
function knotsOf(curve: InstanceView, degree: number, controls: number): number[] {
  const count = controls + degree + 1;
  if (!curve.declares("Knots")) {
    const pieces = (controls - 1) / degree;
    if (!Number.isInteger(pieces)) throw new NotEvaluated("a Bézier curve whose points do not fit its degree");
    return Array.from({ length: count }, (_, i) => Math.min(pieces, Math.max(0, Math.floor((i - 1) / degree))));
  }
  const [values, repeats] = [curve.numbers("Knots"), curve.numbers("KnotMultiplicities")];
  const isSound =
    values.length === repeats.length &&
    repeats.every((repeat) => repeat > 0) &&
    repeats.reduce((sum, repeat) => sum + repeat, 0) === count &&
    values.every((value, index) => value >= (values[index - 1] ?? value));
  if (!isSound) throw new FaultyValue();
  return values.flatMap((value, index) => new Array<number>(repeats[index] as number).fill(value));
}
