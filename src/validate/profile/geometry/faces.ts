import { cross, dot, lengthOf, minus, plus, type Vector } from "../../../ifc/vectors.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { each, type ProfileRule, type RuleContext } from "../rule.js";
import { rounded } from "../wording.js";

export const faceRules: ProfileRule[] = [
  {
    code: "BRP003",
    severity: "error",
    summary:
      "All points of a face without a surface are within the context's precision of the plane that fits its outer polyloop.",
    demands: [each("IfcFace", checkPlanar)],
  },
];

function checkPlanar(face: InstanceView, { points, outlines, precision, fail }: RuleContext): void {
  if (!face.isExactly("IfcFace")) return;
  const bounds = outlines.of(face.row);
  const [outer, ...otherOuters] = bounds.filter(({ isOuter }) => isOuter);
  if (!outer || otherOuters.length > 0) return;
  const outline = outer.path;
  if (!outer.isPolygon || (outline.length === 3 && bounds.length === 1)) return;
  const plane = fitPlane(outline.map((vertex) => points.vertices.at(vertex)));
  let [farthest, greatest] = [0, 0];
  for (const bound of bounds)
    for (const vertex of bound.isPolygon ? bound.path : []) {
      const distance = plane.distanceTo(points.vertices.at(vertex));
      if (distance > greatest) [farthest, greatest] = [vertex, distance];
    }
  if (precision.isAbove(greatest - plane.doubt, face))
    fail(
      face,
      `This face is not flat: the point ${points.vertices.describe(farthest)} is ${rounded(greatest)} off its plane, more than the precision of ${precision.of(face)}.`,
    );
}

/**
 * The plane through a polygon's mean point, across its area vector. Working relative to one corner keeps map
 * coordinates from costing digits. `doubt` bounds the rounding error of a distance; it is large only for a sliver.
 */
function fitPlane(corners: Vector[]): { distanceTo(point: Vector): number; doubt: number } {
  const origin = corners[0] as Vector;
  let [normal, sum, previous]: [Vector, Vector, Vector] = [
    [0, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
  ];
  let extent = 0;
  for (const corner of corners) {
    const current = minus(corner, origin);
    normal = plus(normal, cross(previous, current));
    sum = plus(sum, current);
    extent = Math.max(extent, lengthOf(current));
    previous = current;
  }
  const area = lengthOf(normal);
  const offset = dot(normal, sum) / corners.length;
  return {
    distanceTo: (point) => Math.abs(dot(normal, minus(point, origin)) - offset) / area,
    doubt: (corners.length * Number.EPSILON * extent ** 3) / area,
  };
}
