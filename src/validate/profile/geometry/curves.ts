import { cross, lengthOf, minus } from "../../../ifc/vectors.js";
import { Typed, type Value } from "../../../model/value.js";
import { rowsAsWritten } from "../../../model/view/as-written.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { each, FROM_IFC4, type ProfileRule, type RuleContext } from "../rule.js";
import { rounded } from "../wording.js";
import { indexed } from "./points.js";
import { VertexTable } from "./vertex-table.js";

/** Up to this many points, comparing all pairs is quicker than a grid. */
const FEW_POINTS = 32;
/** Keeps the number of a grid's cell finite. */
const SMALLEST_CELL = 1e-100;

type Pair = [earlier: number, later: number];

/** Points of curves and loops that are too close to tell apart. */
export const curveRules: ProfileRule[] = [
  {
    code: "GEM111",
    severity: "error",
    summary:
      "No two points of a polyloop or polyline are closer than the context's precision. A closed polyline ends with the very instance that it starts with.",
    demands: [
      each("IfcPolyLoop", (loop, context) =>
        checkDistinct(loop, "Polygon", context.points.ofAttribute(loop, "Polygon"), context),
      ),
      each("IfcPolyline", checkPolyline),
    ],
  },
  {
    code: "GEM112",
    severity: "error",
    schemas: FROM_IFC4,
    summary: "No point of an indexed poly curve is closer to the next than the context's precision.",
    demands: [
      (context) => {
        const { model, points, precision, fail } = context;
        const shortestInList = (list: InstanceView) => shortestStep(points.ofList(list), points.vertices);
        return each("IfcIndexedPolyCurve", (curve) => {
          const list = curve.ref("Points") as InstanceView;
          const steps = curve.has("Segments")
            ? segmentsOf(curve).map(({ value }) =>
                shortestStep(indexed(points.ofList(list), value as Value[]), points.vertices),
              )
            : [model.remember(shortestInList, list)];
          const step = steps.find(({ length }) => precision.isBelow(length, curve));
          if (step)
            fail(
              curve,
              `Two consecutive points of this curve, at ${points.vertices.describe(step.from)}, ${tooClose(step.length, curve, context)}; leave one out.`,
            );
        })(context);
      },
    ],
  },
  {
    code: "GEM113",
    severity: "error",
    schemas: FROM_IFC4,
    summary: "The three points of an arc in an indexed poly curve are not in line, within the context's precision.",
    demands: [each("IfcIndexedPolyCurve", checkArcs)],
  },
];

function tooClose(distance: number, curve: InstanceView, { precision }: RuleContext): string {
  return distance === 0
    ? "coincide"
    : `are ${rounded(distance)} apart, less than the precision of ${precision.of(curve)}`;
}

function checkPolyline(line: InstanceView, context: RuleContext): void {
  const { points, precision, fail } = context;
  const path = points.ofAttribute(line, "Points");
  const isClosed = precision.isBelow(points.vertices.distance(path[0] as number, path.at(-1) as number), line);
  const rows = isClosed ? rowsAsWritten(line, "Points") : [];
  if (rows[0] !== rows.at(-1))
    fail(line, "This polyline is closed by a copy of its first point; it must end with that same instance.", "Points");
  checkDistinct(line, "Points", isClosed ? path.slice(0, -1) : path, context);
}

function checkDistinct(curve: InstanceView, attribute: string, path: number[], context: RuleContext): void {
  const { points, precision, fail } = context;
  const distance = (a: number, b: number) => points.vertices.distance(path[a] as number, path[b] as number);
  const isClose = (a: number, b: number) => precision.isBelow(distance(a, b), curve);
  const pair =
    path.length <= FEW_POINTS
      ? findPair(path.length, isClose)
      : findPairInGrid(path, points.vertices, precision.of(curve), isClose);
  if (!pair) return;
  const where = points.vertices.describe(path[pair[0]] as number);
  fail(
    curve,
    `Points ${pair[0] + 1} and ${pair[1] + 1}, at ${where}, ${tooClose(distance(...pair), curve, context)}; each point may occur only once.`,
    attribute,
  );
}

function findPair(count: number, isClose: (a: number, b: number) => boolean): Pair | undefined {
  for (let later = 1; later < count; later++)
    for (let earlier = 0; earlier < later; earlier++) if (isClose(earlier, later)) return [earlier, later];
  return undefined;
}

/**
 * With cells twice as wide as the reach, a point's neighbours are in the eight cells around its nearest corner.
 * The search ends at the first pair, so no cell ever holds more than a few points.
 */
function findPairInGrid(
  path: number[],
  vertices: VertexTable,
  reach: number,
  isClose: (a: number, b: number) => boolean,
): Pair | undefined {
  const width = Math.max(2 * reach, SMALLEST_CELL);
  const cells = new VertexTable();
  // The newest point of each cell, and for each point the one before it in its cell.
  const newest = new Int32Array(path.length).fill(-1);
  const older = new Int32Array(path.length);
  for (const [later, vertex] of path.entries()) {
    const [x = 0, y = 0, z = 0] = vertices.at(vertex).map((coordinate) => coordinate / width);
    for (let side = 0; side < 8; side++) {
      const cell = cells.find(
        Math.round(x) - (side & 1),
        Math.round(y) - ((side >> 1) & 1),
        Math.round(z) - (side >> 2),
      );
      for (let earlier = newest[cell] ?? -1; earlier >= 0; earlier = older[earlier] as number)
        if (isClose(earlier, later)) return [earlier, later];
    }
    const own = cells.intern(Math.floor(x), Math.floor(y), Math.floor(z));
    older[later] = newest[own] as number;
    newest[own] = later;
  }
  return undefined;
}

function segmentsOf(curve: InstanceView): Typed[] {
  return curve.list("Segments").filter((segment) => segment instanceof Typed);
}

function shortestStep(path: ArrayLike<number>, vertices: VertexTable): { from: number; length: number } {
  let shortest = { from: 0, length: Infinity };
  for (let at = 1; at < path.length; at++) {
    const from = path[at - 1] as number;
    const length = vertices.distance(from, path[at] as number);
    if (length < shortest.length) shortest = { from, length };
  }
  return shortest;
}

function checkArcs(curve: InstanceView, { points, precision, fail }: RuleContext): void {
  for (const [index, { type, value }] of segmentsOf(curve).entries()) {
    if (type !== "IFCARCINDEX") continue;
    const arc = indexed(points.ofList(curve.ref("Points") as InstanceView), value as Value[]);
    const [start, middle, end] = arc.map((vertex) => points.vertices.at(vertex));
    if (!start || !middle || !end) continue;
    const chord = minus(end, start);
    // An arc that ends where it starts has no line, and this is not a number.
    const height = lengthOf(cross(chord, minus(middle, start))) / lengthOf(chord);
    if (precision.isBelow(height, curve))
      fail(
        curve,
        `Segment ${index + 1} is an arc whose three points are in line, within the precision of ${precision.of(curve)}; make it a line.`,
        "Segments",
      );
  }
}
