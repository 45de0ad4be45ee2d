// Curves in the notation of `lines.ts`. Each part takes the ids from its own upwards, at most ten.
import { Job } from "../../src/job/job.js";
import { load } from "../../src/job/load.js";
import { ModelView } from "../../src/model/view/model-view.js";

export const real = (number) =>
  number
    .toExponential()
    .toUpperCase()
    .replace(/^(-?\d)E/, "$1.E");
export const reals = (numbers) => `(${numbers.map(real)})`;
export const length = (number) => `IFCLENGTHMEASURE(${real(number)})`;
export const at = (id, ...coordinates) => `${id} IfcCartesianPoint Coordinates=${reals(coordinates)}`;

export const axes = (id, x, y, angle = 0) =>
  `${id} IfcAxis2Placement2D Location=#${id + 1} RefDirection=#${id + 2}; ${at(id + 1, x, y)}
  ${id + 2} IfcDirection DirectionRatios=${reals([Math.cos(angle), Math.sin(angle)])}`;

/** The x axis as IfcLine #93, and the origin as the placement #90. */
export const BASICS = `${axes(90, 0, 0)}; 93 IfcLine Pnt=#91 Dir=#94; 94 IfcVector Orientation=#92 Magnitude=1.`;

/** An IfcCurveSegment that is placed at `[x, y, angle]`. Its parent is the x axis, or else has the id `id + 4`. */
export function segment(id, place, run, parent = undefined, start = 0) {
  return `${id} IfcCurveSegment Transition=.CONTSAMEGRADIENT. Placement=#${id + 1} SegmentStart=${length(start)} SegmentLength=${length(run)} ParentCurve=#${parent ? id + 4 : 93}
  ${axes(id + 1, ...place)}; ${parent ? `${id + 4} ${parent} Position=#90` : ""}`;
}

export async function viewOf(source) {
  const job = Job.strict({ maxFindings: 0 });
  return ModelView.forRules((await load(source, {}, job)).sourceMap, job.collector);
}
