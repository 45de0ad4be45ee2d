// Any bounded curve as a list of smooth pieces.
import { dot, lengthOf, minus, plus, times, unit, type Vector, vectorOf } from "../../../ifc/vectors.js";
import { Typed, type Value } from "../../../model/value.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { indexed, pointsOf } from "../geometry/points.js";
import { itemAt } from "./calculus.js";
import { pieceOfSegment } from "./curve-segments.js";
import { frameIn, NotEvaluated, remembered, required } from "./evaluation.js";
import {
  arc,
  arcThrough,
  chained,
  FULL_TURN,
  isMeasured,
  Line,
  type Piece,
  type Route,
  radiansPerUnit,
  reversed,
  withLength,
} from "./piece.js";
import { piecesOfSpline } from "./splines.js";

/** These end a composite curve that contains itself, or that doubles at each level. */
const MAX_DEPTH = 32;
const MAX_PIECES = 500_000;
/** A distance this close behind a joint still belongs to the piece before it, whose tangent governs there. */
const AT_JOINT = 1e-9;

export function piecesOf(curve: InstanceView, depth = 0): Piece[] {
  if (curve.is("IfcPolyline")) return linesThrough(pointsIn(curve, "Points"));
  if (curve.is("IfcIndexedPolyCurve")) return piecesOfIndexed(curve);
  if (curve.is("IfcTrimmedCurve")) return piecesOfTrimmed(curve);
  if (curve.is("IfcConic")) return [arc(frameIn(curve, "Position"), ...halfAxesOf(curve), 0, FULL_TURN)];
  if (curve.is("IfcBSplineCurve")) return piecesOfSpline(curve, pointsIn(curve, "ControlPointsList"));
  // The segments of a curve with a base curve are heights above that one.
  if (!curve.is("IfcCompositeCurve") || curve.declares("BaseCurve")) throw new NotEvaluated(`an ${curve.entity.name}`);
  let count = 0;
  const segments = curve.refs("Segments");
  const parts = segments.map((segment) => {
    if (depth > MAX_DEPTH || count > MAX_PIECES) throw new NotEvaluated("a composite curve of that size");
    const part = segment.is("IfcCurveSegment")
      ? [pieceOfSegment(segment, routeAlong)]
      : piecesOf(required(segment.ref("ParentCurve")), depth + 1);
    count += part.length;
    return segment.word("SameSense") === "F" ? reversed(part) : part;
  });
  // A curve segment has a placement, which leaves no doubt about its direction.
  return segments.some((segment) => segment.is("IfcCurveSegment")) ? parts.flat() : chained(parts);
}

/** A curve of lines, circular arcs and curve segments, by the distance from its start. */
export const routeAlong: (curve: InstanceView) => Route = remembered((curve) => {
  const pieces = piecesOf(curve);
  if (!pieces.every(isMeasured)) throw new NotEvaluated("a distance along an ellipse or a spline");
  let length = 0;
  const stretches = withLength(pieces).map((piece) => {
    const start = length;
    length += piece.length;
    return { piece, start, end: length };
  });
  return {
    length,
    at(distance) {
      const { piece, start } = required(itemAt(stretches, distance - AT_JOINT));
      const run = Math.min(Math.max(distance - start, 0), piece.length);
      const fraction = run / piece.length || 0;
      const tangent = piece.tangentAt(fraction);
      return { point: plus(piece.at(fraction), times(tangent, distance - start - run)), tangent, roll: 0 };
    },
  };
});

/** The point of an IfcLine at the parameter 0, its direction, and how far one unit of the parameter goes. */
export function lineOf(line: InstanceView): { origin: Vector; direction: Vector; magnitude: number } {
  const vector = required(line.ref("Dir"));
  return {
    origin: vectorOf(required(line.ref("Pnt")).numbers("Coordinates")),
    direction: required(unit(vectorOf(required(vector.ref("Orientation")).numbers("DirectionRatios")))),
    magnitude: required(vector.number("Magnitude")),
  };
}

function pointsIn(curve: InstanceView, attribute: string): Vector[] {
  const points = curve.model.shared(pointsOf);
  return points.ofAttribute(curve, attribute).map((vertex) => points.vertices.at(vertex));
}

function linesThrough(points: Vector[]): Piece[] {
  return points.slice(1).map((point, index) => new Line(points[index] as Vector, point));
}

function piecesOfIndexed(curve: InstanceView): Piece[] {
  const points = curve.model.shared(pointsOf);
  const list = points.ofList(required(curve.ref("Points")));
  const at = (vertex: number) => points.vertices.at(vertex);
  if (!curve.has("Segments")) return linesThrough(Array.from(list, at));
  return curve.list("Segments").flatMap((segment) => {
    const { type, value } = segment as Typed;
    const corners = indexed(list, value as Value[]).map(at);
    return type === "IFCARCINDEX" ? arcThrough(...(corners as [Vector, Vector, Vector])) : linesThrough(corners);
  });
}

function halfAxesOf(conic: InstanceView): [number, number] {
  const half = (name: string) => required(conic.number("Radius") ?? conic.number(name));
  return [half("SemiAxis1"), half("SemiAxis2")];
}

/** It runs from its first trim to its second. Only on a closed curve does the sense choose between two ways. */
function piecesOfTrimmed(curve: InstanceView): Piece[] {
  const basis = required(curve.ref("BasisCurve"));
  const trims = [trimOf(curve, "Trim1"), trimOf(curve, "Trim2")];
  if (basis.is("IfcLine")) {
    const { origin, direction, magnitude } = lineOf(basis);
    return linesThrough(
      trims.map((it) => (typeof it === "number" ? plus(origin, times(direction, it * magnitude)) : it)),
    );
  }
  if (basis.is("IfcConic")) {
    const frame = frameIn(basis, "Position");
    const [a, b] = halfAxesOf(basis);
    const [start = 0, end = 0] = trims.map((it) => {
      if (typeof it === "number") return it * radiansPerUnit(curve);
      const spoke = minus(it, frame.origin);
      return Math.atan2(dot(spoke, frame.y) / b, dot(spoke, frame.x) / a);
    });
    const sense = curve.word("SenseAgreement") === "F" ? -1 : 1;
    const sweep = (((sense * (end - start)) % FULL_TURN) + FULL_TURN) % FULL_TURN;
    // Trims that coincide leave the whole curve, and so do 0 and 360 in a degree whose factor is rounded up.
    const isWhole = sweep < 1e-12 || (sweep < 1e-3 && Math.abs(end - start) > FULL_TURN);
    return [arc(frame, a, b, start, sense * (isWhole ? FULL_TURN : sweep))];
  }
  const [from, to] = trims;
  if (typeof from === "number" && typeof to === "number" && basis.is("IfcBSplineCurve")) {
    const pieces = piecesOfSpline(basis, pointsIn(basis, "ControlPointsList"), Math.min(from, to), Math.max(from, to));
    return from < to ? pieces : reversed(pieces);
  }
  if (typeof from === "object" && typeof to === "object" && basis.isAny(["IfcPolyline", "IfcBSplineCurve"])) {
    // Exporters often trim a curve at its own ends.
    const pieces = piecesOf(basis);
    const isAt = (piece: Piece | undefined, fraction: number, point: Vector) =>
      piece !== undefined && lengthOf(minus(piece.at(fraction), point)) < AT_JOINT;
    if (isAt(pieces[0], 0, from) && isAt(pieces.at(-1), 1, to)) return pieces;
    if (isAt(pieces[0], 0, to) && isAt(pieces.at(-1), 1, from)) return reversed(pieces);
  }
  throw new NotEvaluated(`a trimmed ${basis.entity.name}`);
}

/** A parameter or a point. Where a trim gives both, the curve says which holds. */
function trimOf(curve: InstanceView, attribute: string): number | Vector {
  const parameter = curve.list(attribute).find((item) => item instanceof Typed);
  const [point] = curve.refs(attribute);
  if (parameter && (!point || curve.word("MasterRepresentation") === "PARAMETER")) return Number(parameter.value);
  return vectorOf(required(point).numbers("Coordinates"));
}
