// The rules that need points on curves.
import { projectUnits } from "../../../ifc/units.js";
import { cross, dot, lengthOf, minus, type Vector, vectorOf } from "../../../ifc/vectors.js";
import type { InstanceView, ModelView } from "../../../model/view/model-view.js";
import { forEachTarget, spread } from "../../../model/view/reach.js";
import { ZERO_LENGTH } from "../alignment-parts.js";
import { type Demand, each, ONLY_IFC4X3, type ProfileRule, type RuleContext, rowsAlong } from "../rule.js";
import { rounded } from "../wording.js";
import { chordsOf } from "./chords.js";
import { findMeeting } from "./crossings.js";
import { pieceOfSegment } from "./curve-segments.js";
import { frameIn, NotEvaluated, required } from "./evaluation.js";
import type { MeasuredPiece } from "./piece.js";
import { piecesOf, routeAlong } from "./pieces.js";
import { distanceOf, pointByDistance, routeOf } from "./routes.js";

type Check = (subject: InstanceView, context: RuleContext) => void;

/** Says how the direction in which a piece ends differs from the next one's, if it is by more than the precision allows. */
type KinkTest = (piece: MeasuredPiece, next: Vector, precision: number) => string | undefined;

/** In metres: how far a stated position may be from the computed one, and how far chords may always be from a curve. */
const POSITION_TOLERANCE = 1e-4;
const LEAST_DEFLECTION = 1e-4;
/** Finer chords would come within the precision of each other wherever a curve leaves a corner along a tangent. */
const DEFLECTION_PER_PRECISION = 10;
/** A precision of 0 cannot be met by numbers that are computed. */
const FINEST_PRECISION = 1e-12;

export const evaluatedCurveRules: ProfileRule[] = [
  {
    code: "ALS016",
    severity: "warning",
    schemas: ONLY_IFC4X3,
    summary:
      "The segments of a horizontal alignment curve meet in position and direction, where their transition codes say so.",
    demands: [continuity("Curve2D", "IfcCompositeCurve", kinkInDirection)],
  },
  {
    code: "ALS017",
    severity: "warning",
    schemas: ONLY_IFC4X3,
    summary: "The segments of a gradient curve meet in position and gradient, where their transition codes say so.",
    demands: [continuity("Curve3D", "IfcGradientCurve", kinkInGradient)],
  },
  {
    code: "LIP002",
    severity: "warning",
    schemas: ONLY_IFC4X3,
    summary:
      "A linear placement also gives its position in Cartesian coordinates, and in plan the two agree to 0.1 mm.",
    demands: [each("IfcLinearPlacement", orLeftOut(checkStatedPosition))],
  },
  {
    code: "SWE001",
    severity: "error",
    summary:
      "No boundary of an arbitrary closed profile crosses, touches or overlaps itself, within the context's precision.",
    demands: ["OuterCurve", "InnerCurves"].map((attribute) =>
      each(["IfcArbitraryClosedProfileDef", attribute], orLeftOut(checkBoundary)),
    ),
  },
];

/** Lists a subject as not checked if its curve is not evaluated. */
function orLeftOut(check: Check): Check {
  return (subject, context) => {
    try {
      check(subject, context);
    } catch (error) {
      if (!(error instanceof NotEvaluated)) throw error;
      context.leaveOut(subject, `it does not evaluate ${error.what}`);
    }
  };
}

/** A demand on each joint of the curves of one entity that the alignments' representations of one type lead to. */
function continuity(representationType: string, entity: string, kinkOf: KinkTest): Demand {
  return (context) => {
    const { model } = context;
    const isOfType = (it: InstanceView) => it.text("RepresentationType") === representationType;
    const items = [...rowsAlong(model, ["IfcAlignment", "Representation", "Representations", isOfType, "Items"])];
    const isReached = new Uint8Array(items.length > 0 ? model.population.rows : 0);
    spread(isReached, items, (row, visit) => forEachTarget(model, row, visit));
    return each(entity, (curve) => {
      if (!isReached[curve.row] || !curve.isExactly(entity)) return;
      const segments = curve.refs("Segments").filter((segment) => segment.is("IfcCurveSegment"));
      for (const [index, next] of segments.slice(1).entries()) {
        const check = orLeftOut((segment) => checkJoint(segment, next, kinkOf, context));
        model.judge((segment) => check(segment, context), segments[index] as InstanceView);
      }
    })(context);
  };
}

function checkJoint(segment: InstanceView, next: InstanceView, kinkOf: KinkTest, context: RuleContext): void {
  const transition = segment.word("Transition");
  if (transition === "DISCONTINUOUS") return;
  const piece = pieceOfSegment(segment, routeAlong);
  const [end, { origin, x }] = [piece.at(1), frameIn(next, "Placement")];
  const precision = precisionOf(segment, context);
  const gap = Math.hypot(end[0] - origin[0], end[1] - origin[1]);
  if (Number.isNaN(gap)) throw new NotEvaluated("a curve whose numbers give no point");
  // Map coordinates are so large that their last digit may be coarser than the precision.
  if (gap > precision + 4 * Number.EPSILON * lengthOf(origin))
    context.fail(
      segment,
      `This segment ends at ${inPlan(end)}, ${rounded(gap)} away from where ${next} starts; they should meet within the precision of ${precision}.`,
    );
  const kink = transition === "CONTINUOUS" ? undefined : kinkOf(piece, x, precision);
  if (kink)
    context.fail(
      segment,
      `This segment ends ${kink} ${next} starts; its Transition ${transition} says that there is no kink. Align the two, or make it CONTINUOUS.`,
      "Transition",
    );
}

/** The tolerance is the angle that moves the end of the segment by the precision. */
function kinkInDirection(piece: MeasuredPiece, next: Vector, precision: number): string | undefined {
  const tangent = piece.tangentAt(1);
  const angle = Math.abs(Math.atan2(cross(tangent, next)[2], dot(tangent, next)));
  const tolerance = Math.atan2(precision, Math.max(piece.length, ZERO_LENGTH));
  if (!(angle > tolerance)) return undefined;
  return `at an angle of ${rounded(angle)} radians, more than the ${rounded(tolerance)} allowed, to the direction in which`;
}

function kinkInGradient(piece: MeasuredPiece, next: Vector, precision: number): string | undefined {
  const [own = 0, other = 0] = [piece.tangentAt(1), next].map(([run, rise]) => rise / run);
  const change = Math.abs(own - other);
  if (!(change > precision)) return undefined;
  return `with a gradient of ${Number(own.toFixed(9))}, which is ${rounded(change)} off the ${Number(other.toFixed(9))} with which`;
}

/** Both positions are relative to the same PlacementRelTo, so it plays no part. */
function checkStatedPosition(placement: InstanceView, { model, fail }: RuleContext): void {
  const position = placement.ref("CartesianPosition");
  if (!position) {
    const advice = "it should have one, for programs that do not evaluate curves";
    return void fail(placement, `This linear placement has no CartesianPosition; ${advice}.`, "CartesianPosition");
  }
  const [location, expression] = [position, placement.ref("RelativePlacement")].map((it) =>
    required(it?.ref("Location")),
  );
  // Any other kind of point breaks a rule of the schema.
  if (!location?.is("IfcCartesianPoint") || !expression?.is("IfcPointByDistanceExpression")) return;
  const [stated, computed] = [vectorOf(location.numbers("Coordinates")), pointByDistance(expression)];
  const [dx, dy] = minus(stated, computed);
  if (Number.isNaN(dx + dy)) throw new NotEvaluated("a curve whose numbers give no point");
  if (Math.max(Math.abs(dx), Math.abs(dy)) <= inProjectUnit(POSITION_TOLERANCE, model)) return;
  const [curve, distance] = [required(expression.ref("BasisCurve")), distanceOf(expression)];
  const { length } = routeOf(curve);
  const isOff = length < Infinity && (distance < 0 || distance > length);
  fail(
    placement,
    `The CartesianPosition is at ${inPlan(stated)}, but the distance ${distance} along ${curve} leads to ${inPlan(computed)}, which is ${rounded(Math.hypot(dx, dy))} away; the two should agree.${isOff ? ` That curve runs only from 0 to ${rounded(length, 10)}.` : ""}`,
    "CartesianPosition",
  );
}

function checkBoundary(curve: InstanceView, context: RuleContext): void {
  if (curve.is("IfcConic")) return;
  const precision = precisionOf(curve, context);
  const deflection = Math.max(DEFLECTION_PER_PRECISION * precision, inProjectUnit(LEAST_DEFLECTION, context.model));
  const chords = chordsOf(piecesOf(curve), deflection, precision);
  const height = chords[0]?.from[2] ?? 0;
  if (chords.some(({ to }) => Math.abs(to[2] - height) > precision))
    throw new NotEvaluated("a boundary that leaves the plane of its profile");
  const meeting = findMeeting(chords, precision);
  if (!meeting) return;
  const margin = meeting.how === "touches" ? `, within the precision of ${precision}` : "";
  context.fail(
    curve,
    `This boundary of a profile ${meeting.how} itself at ${inPlan(meeting.at)}${margin}; it must go round its area once, without meeting itself.`,
  );
}

function precisionOf(instance: InstanceView, { precision }: RuleContext): number {
  return Math.max(precision.of(instance), FINEST_PRECISION);
}

function inProjectUnit(metres: number, model: ModelView): number {
  return metres / (projectUnits(model).get("LENGTHUNIT")?.factor || 1);
}

function inPlan([x, y]: Vector): string {
  return `(${Number(x.toFixed(6))}, ${Number(y.toFixed(6))})`;
}
