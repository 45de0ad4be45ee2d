// An IfcCurveSegment cuts a stretch out of its parent curve, and moves it so that it starts at the segment's
// placement and runs along that placement's x axis. So only the parent's form counts, and not where it lies.
import { placed, turned } from "../../../ifc/placements.js";
import { Typed } from "../../../model/value.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";
import { derivative, integral, polynomial, solve } from "./calculus.js";
import { frameIn, NotEvaluated, required } from "./evaluation.js";
import { type MeasuredPiece, type Route, radiansPerUnit } from "./piece.js";
import { spiralOf } from "./spirals.js";

/** A point in a plane, and the angle of the tangent there. */
type Pose = [x: number, y: number, heading: number];

/** A segment is cut into this many chords before any is tested for straightness, so that no S-bend goes unseen. */
const SPANS = 8;

/** Reads a parent that is made of pieces, such as a polyline. */
export type RouteReader = (curve: InstanceView) => Route;

export function pieceOfSegment(segment: InstanceView, routeOf: RouteReader): MeasuredPiece {
  const frame = frameIn(segment, "Placement");
  const parent = required(segment.ref("ParentCurve"));
  const { start, length } = stretchOf(segment);
  const poseAt: (run: number) => Pose = length === 0 ? () => [0, 0, 0] : formOf(parent, start, length, routeOf);
  const [x0, y0, heading0] = poseAt(0);
  // With a negative length the stretch runs against its parent, and is turned about to face forwards.
  const sense = length < 0 ? -1 : 1;
  const [cos, sin] = [sense * Math.cos(heading0), sense * Math.sin(heading0)];
  const side = isUpsideDown(parent) ? -1 : 1;
  return {
    length: Math.abs(length),
    spans: parent.is("IfcLine") ? 0 : SPANS,
    at(fraction) {
      const [x, y] = poseAt(fraction * length);
      return placed(frame, [(x - x0) * cos + (y - y0) * sin, side * ((y - y0) * cos - (x - x0) * sin), 0]);
    },
    tangentAt(fraction) {
      const turn = poseAt(fraction * length)[2] - heading0;
      return turned(frame, [Math.cos(turn), side * Math.sin(turn), 0]);
    },
  };
}

/** Where a segment starts on its parent, and how far it runs, as distances. */
export function stretchOf(segment: InstanceView): { start: number; length: number } {
  const [start, length] = [measureIn(segment, "SegmentStart"), measureIn(segment, "SegmentLength")];
  const parent = required(segment.ref("ParentCurve"));
  const from = start.isParameter ? distanceAt(parent, start.value) : start.value;
  if (!length.isParameter) return { start: from, length: length.value };
  const first = start.isParameter || !parent.is("IfcPolynomialCurve") ? start.value : parameterAt(parent, from);
  return { start: from, length: distanceAt(parent, first + length.value) - distanceAt(parent, first) };
}

/** A length or a parameter. Revisions of IFC4X3 differ in which type of length they allow, so any is taken. */
export function measureIn(owner: InstanceView, attribute: string): { value: number; isParameter: boolean } {
  const stored = owner.stored(attribute);
  if (!(stored instanceof Typed) || !Number.isFinite(stored.value)) throw new FaultyValue();
  return { value: stored.value as number, isParameter: stored.type === "IFCPARAMETERVALUE" };
}

/** The parent's pose at each distance from `start`. */
function formOf(parent: InstanceView, start: number, length: number, routeOf: RouteReader): (run: number) => Pose {
  if (parent.is("IfcLine")) return (run) => [run, 0, 0];
  if (parent.is("IfcCircle")) {
    const radius = required(parent.number("Radius") || undefined);
    return (run) => [radius * Math.sin(run / radius), 2 * radius * Math.sin(run / radius / 2) ** 2, run / radius];
  }
  if (parent.is("IfcSpiral")) {
    const { headingAt } = spiralOf(parent, length);
    return (run) => [
      integral((s) => Math.cos(headingAt(s)), start, start + run),
      integral((s) => Math.sin(headingAt(s)), start, start + run),
      headingAt(start + run),
    ];
  }
  if (parent.is("IfcPolynomialCurve")) {
    const { xs, ys, dxs, dys } = polynomialsOf(parent);
    return (run) => {
      const t = parameterAt(parent, start + run);
      return [polynomial(xs, t), polynomial(ys, t), Math.atan2(polynomial(dys, t), polynomial(dxs, t))];
    };
  }
  const route = routeOf(parent);
  return (run) => {
    // At a corner where it starts, the stretch takes the direction in which it leaves.
    const { tangent } = route.at(start + (run || length * 1e-6));
    const { point } = route.at(start + run);
    if (tangent[2] !== 0) throw new NotEvaluated("a curve segment whose parent is not flat");
    return [point[0], point[1], Math.atan2(tangent[1], tangent[0])];
  };
}

/** Seen from above, a curve whose axis points down turns the other way. */
function isUpsideDown(parent: InstanceView): boolean {
  return (parent.lenient.ref("Position")?.ref("Axis")?.numbers("DirectionRatios")[2] ?? 1) < 0;
}

/** How far a parameter's point is from that of the parameter 0. */
function distanceAt(curve: InstanceView, parameter: number): number {
  if (parameter === 0) return 0;
  if (curve.is("IfcLine")) return parameter * required(curve.ref("Dir")?.number("Magnitude"));
  if (curve.is("IfcCircle")) return parameter * radiansPerUnit(curve) * required(curve.number("Radius"));
  if (curve.is("IfcClothoid"))
    return parameter * Math.abs(required(curve.number("ClothoidConstant"))) * Math.sqrt(Math.PI);
  if (curve.is("IfcPolynomialCurve")) return integral(polynomialsOf(curve).speedAt, 0, parameter);
  throw new NotEvaluated(`a parameter value on an ${curve.entity.name}`);
}

function parameterAt(polynomialCurve: InstanceView, distance: number): number {
  const { speedAt } = polynomialsOf(polynomialCurve);
  return solve((t) => [integral(speedAt, 0, t), speedAt(t)], distance, distance / (speedAt(0) || distance || 1));
}

function polynomialsOf(curve: InstanceView) {
  const [xs, ys] = [curve.numbers("CoefficientsX"), curve.numbers("CoefficientsY")];
  if (derivative(curve.numbers("CoefficientsZ")).some((coefficient) => coefficient !== 0))
    throw new NotEvaluated("a curve segment whose parent is not flat");
  const [dxs, dys] = [derivative(xs), derivative(ys)];
  return { xs, ys, dxs, dys, speedAt: (t: number) => Math.hypot(polynomial(dxs, t), polynomial(dys, t)) };
}
