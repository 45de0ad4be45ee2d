import type { Value } from "../../../model/value.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { oneDimensionIn } from "../patterns/dimensions.js";
import { sameLength } from "../patterns/references.js";
import type { Bindings, Fault, Rule } from "../rule.js";

export const splines = (): Bindings => ({
  IfcBSplineCurve: { "WR41 SameDim": oneDimensionIn("ControlPointsList") },
  IfcBSplineCurveWithKnots: {
    ConsistentBSpline: knotsFit("Degree", "KnotMultiplicities", "Knots", (it) => rowsOf(it).length),
    CorrespondingKnotLists: sameLength("KnotMultiplicities", "Knots"),
  },
  "IfcRationalBezierCurve IfcRationalBSplineCurveWithKnots": {
    "WR1 SameNumOfWeightsAndPoints": sameLength("WeightsData", "ControlPointsList"),
    "WR2 WeightsGreaterZero": positiveWeights,
  },
  IfcBSplineSurfaceWithKnots: {
    UDirectionConstraints: knotsFit("UDegree", "UMultiplicities", "UKnots", (it) => rowsOf(it).length),
    VDirectionConstraints: knotsFit("VDegree", "VMultiplicities", "VKnots", (it) => widthOf(rowsOf(it)[0])),
    CorrespondingULists: sameLength("UMultiplicities", "UKnots"),
    CorrespondingVLists: sameLength("VMultiplicities", "VKnots"),
  },
  IfcRationalBSplineSurfaceWithKnots: {
    CorrespondingWeightsDataLists: weightForEachPoint,
    WeightValuesGreaterZero: positiveWeights,
  },
});

const rowsOf = (it: InstanceView) => it.list("ControlPointsList");
/** A curve's rows are single points or weights. */
const widthOf = (row: Value | undefined) => (Array.isArray(row) ? row.length : 1);

function knotsFit(degree: string, multiplicities: string, knots: string, points: (it: InstanceView) => number): Rule {
  return {
    summary:
      `${degree} must be at least 1, with more control points than that, and ${knots} must rise. ` +
      `${multiplicities} must add up to ${degree} + 1 + the number of control points, ` +
      `and each be from 1 to ${degree}, or one more at either end.`,
    check(it): Fault {
      const [order, count, values] = [(it.number(degree) as number) + 1, points(it), it.numbers(knots)];
      // Lists of different lengths have a rule of their own.
      const repeats = it.numbers(multiplicities).slice(0, values.length);
      const sum = repeats.reduce((total, repeat) => total + repeat, 0);
      if (order < 2) return `has ${degree} ${order - 1}; it must be at least 1`;
      if (count < order) return `has ${count} control points for ${degree} ${order - 1}; it needs at least ${order}`;
      if (repeats.length === values.length && sum !== order + count)
        return `has ${multiplicities} that add up to ${sum}; with ${degree} ${order - 1} and ${count} control points they must add up to ${order + count}`;
      const fall = values.findIndex((value, i) => value <= (values[i - 1] ?? -Infinity));
      if (fall > 0)
        return `has ${values[fall]} after ${values[fall - 1]} in ${knots}; each must be greater than the last`;
      const most = (i: number) => (i === 0 || i === values.length - 1 ? order : order - 1);
      const wrong = repeats.findIndex((repeat, i) => repeat < 1 || repeat > most(i));
      return wrong < 0
        ? undefined
        : `has ${repeats[wrong]} as item ${wrong + 1} of ${multiplicities}; that must be from 1 to ${most(wrong)}`;
    },
  };
}

const weightForEachPoint: Rule = {
  summary: "WeightsData must have as many rows and columns as ControlPointsList.",
  attribute: "WeightsData",
  check(it) {
    const [weights, points] = [it.list("WeightsData"), rowsOf(it)].map(
      (rows) => `${rows.length} by ${widthOf(rows[0])}`,
    );
    return weights === points ? undefined : `has ${weights} weights for ${points} control points; each point needs one`;
  },
};

const positiveWeights: Rule = {
  summary: "Each weight must be greater than 0.",
  attribute: "WeightsData",
  check(it) {
    const [weights, points] = [it.list("WeightsData"), rowsOf(it)];
    // Weights that do not match the points have a rule of their own.
    if (weights.length !== points.length || weights.some((row) => widthOf(row) !== widthOf(points[0])))
      return undefined;
    const wrong = weights.flat().find((weight) => Number(weight) <= 0);
    return wrong === undefined ? undefined : `has the weight ${Number(wrong)}; each must be greater than 0`;
  },
};
