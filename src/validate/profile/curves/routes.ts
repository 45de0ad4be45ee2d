// Points at a distance along an alignment. A gradient curve adds heights to its base curve, and a segmented reference
// curve adds cant. On both, a distance is measured along the horizontal curve at the bottom.
import type { Frame } from "../../../ifc/placements.js";
import { cross, plus, times, unit, type Vector } from "../../../ifc/vectors.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { itemAt, solve } from "./calculus.js";
import { measureIn, pieceOfSegment, stretchOf } from "./curve-segments.js";
import { frameIn, NotEvaluated, remembered, required } from "./evaluation.js";
import { type Route, type Station, withLength } from "./piece.js";
import { lineOf, routeAlong } from "./pieces.js";
import { spiralOf } from "./spirals.js";

export const routeOf: (curve: InstanceView) => Route = remembered((curve) => {
  if (curve.is("IfcGradientCurve")) return withHeights(routeOf(required(curve.ref("BaseCurve"))), curve);
  if (curve.is("IfcSegmentedReferenceCurve")) return withCant(routeOf(required(curve.ref("BaseCurve"))), curve);
  if (curve.is("IfcOffsetCurveByDistances")) return withOffsets(routeOf(required(curve.ref("BasisCurve"))), curve);
  if (!curve.is("IfcLine")) return routeAlong(curve);
  const { origin, direction: tangent } = lineOf(curve);
  return { length: Infinity, at: (distance) => ({ point: plus(origin, times(tangent, distance)), tangent, roll: 0 }) };
});

/** The point of an IfcPointByDistanceExpression, in the coordinates of its curve. */
export function pointByDistance(expression: InstanceView): Vector {
  const station = routeOf(required(expression.ref("BasisCurve"))).at(distanceOf(expression));
  return beside(station, offsetsOf(expression));
}

export function distanceOf(expression: InstanceView): number {
  const { value, isParameter } = measureIn(expression, "DistanceAlong");
  if (isParameter && value !== 0) throw new NotEvaluated("a DistanceAlong that is a parameter value");
  return value;
}

/** Forwards, to the left and upwards. */
function offsetsOf(expression: InstanceView): Vector {
  const offset = (name: string) => expression.number(name) ?? 0;
  return [offset("OffsetLongitudinal"), offset("OffsetLateral"), offset("OffsetVertical")];
}

/** Offsets are at right angles to the tangent, so they lean with the gradient and the cant. */
function beside({ point, tangent, roll }: Station, [forwards, left, up]: Vector): Vector {
  if (left === 0 && up === 0) return plus(point, times(tangent, forwards));
  const level = unit(cross([0, 0, 1], tangent));
  if (!level) throw new NotEvaluated("an offset from a curve that runs straight up");
  const [cos, sin] = [Math.cos(roll), Math.sin(roll)];
  const across = plus(times(level, left * cos - up * sin), times(cross(tangent, level), left * sin + up * cos));
  return plus(plus(point, across), times(tangent, forwards));
}

/** The segments lie in a plane whose x is the distance along the base curve, and whose y is the height. */
function withHeights(base: Route, curve: InstanceView): Route {
  const pieces = curve.refs("Segments").map((segment) => {
    if (!segment.is("IfcCurveSegment")) throw new NotEvaluated(`a gradient curve of ${segment.entity.name}`);
    return pieceOfSegment(segment, routeAlong);
  });
  const stretches = withLength(pieces).map((piece) => ({ piece, start: piece.at(0)[0], end: piece.at(1)[0] }));
  return {
    length: base.length,
    at(distance) {
      const { piece, start, end } = required(itemAt(stretches, distance));
      const x = Math.min(Math.max(distance, start), end);
      const guess = (x - start) / (end - start) || 0;
      const fraction = solve((it) => [piece.at(it)[0], piece.tangentAt(it)[0] * piece.length], x, guess);
      const [run, rise] = piece.tangentAt(fraction);
      const height = piece.at(fraction)[1] + ((distance - x) * rise) / run;
      const { point, tangent } = base.at(distance);
      return { point: [point[0], point[1], height], tangent: [tangent[0] * run, tangent[1] * run, rise], roll: 0 };
    },
  };
}

/**
 * Each segment's placement gives a distance as x, a lift as y, and the roll by its axis. From one placement to the
 * next, lift and roll change as the curvature of the parent spiral does. Along any other parent the roll stays.
 */
function withCant(base: Route, curve: InstanceView): Route {
  const segments = curve.refs("Segments");
  const frames = segments.map((segment) => frameIn(segment, "Placement"));
  if (curve.has("EndPoint")) frames.push(frameIn(curve, "EndPoint"));
  const stretches = segments.flatMap((segment, index) => {
    const { start, length } = stretchOf(segment);
    if (length === 0) return [];
    const from = frames[index] as Frame;
    const parent = required(segment.ref("ParentCurve"));
    const spiral = parent.is("IfcSpiral") ? spiralOf(parent, length) : undefined;
    const change = (share: number) =>
      spiral ? spiral.curvatureAt(start + share * length) - spiral.curvatureAt(start) : 0;
    return { from, to: frames[index + 1] ?? from, change, end: from.origin[0] + Math.abs(length) };
  });
  return {
    length: base.length,
    at(distance) {
      const station = base.at(distance);
      const stretch = itemAt(stretches, distance);
      if (!stretch) return station;
      const { from, to, change, end } = stretch;
      const share = Math.min(Math.max((distance - from.origin[0]) / (end - from.origin[0]), 0), 1);
      const progress = change(1) === 0 ? undefined : change(share) / change(1);
      const lift =
        progress === undefined
          ? from.origin[1] + (share * (end - from.origin[0]) * from.x[1]) / from.x[0]
          : between(from.origin[1], to.origin[1], progress);
      const [x, y, z] = station.point;
      return { ...station, point: [x, y, z + lift], roll: between(rollOf(from), rollOf(to), progress ?? 0) };
    },
  };
}

function rollOf({ z }: Frame): number {
  return Math.atan2(-z[1], z[2]);
}

/** Offsets change evenly from one that is given to the next, and stay before the first and after the last. */
function withOffsets(basis: Route, curve: InstanceView): Route {
  const given = curve.refs("OffsetValues").map((it) => ({ end: distanceOf(it), offsets: offsetsOf(it) }));
  const stretches = given.map((to, index) => ({ ...to, from: given[index - 1] ?? to }));
  return {
    length: basis.length,
    at(distance) {
      const { from, end, offsets } = required(itemAt(stretches, distance));
      const share = end > from.end ? Math.min((distance - from.end) / (end - from.end), 1) : 1;
      const station = basis.at(distance);
      return { ...station, point: beside(station, plus(times(from.offsets, 1 - share), times(offsets, share))) };
    },
  };
}

function between(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}
