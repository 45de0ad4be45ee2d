import { cross, type Vector } from "../../ifc/vectors.js";

/** A perspective camera in the model's coordinates, in metres. */
export interface Camera {
  position: Vector;
  /** These two have length 1, and are at right angles. */
  direction: Vector;
  up: Vector;
  /** In degrees. */
  fieldOfView: number;
}

/** The widest that BCF 2.1 allows. */
const FIELD_OF_VIEW = 60;
/** In metres. A placement is only a point of its element, so the view takes in this much around it. */
const MARGIN = 5;
/** From the south-east and above, as most viewers open a model. */
const DIRECTION: Vector = [-2 / 3, 2 / 3, -1 / 3];
const RIGHT: Vector = [Math.SQRT1_2, Math.SQRT1_2, 0];

/** Looks at the middle of a box, from where all of it is in view. */
export function cameraFor({ min, max }: { min: Vector; max: Vector }): Camera {
  const radius = Math.hypot(max[0] - min[0], max[1] - min[1], max[2] - min[2]) / 2 + MARGIN;
  const distance = radius / Math.sin((FIELD_OF_VIEW / 2) * (Math.PI / 180));
  const along = (axis: 0 | 1 | 2) => (min[axis] + max[axis]) / 2 - DIRECTION[axis] * distance;
  return {
    position: [along(0), along(1), along(2)],
    direction: DIRECTION,
    up: cross(RIGHT, DIRECTION),
    fieldOfView: FIELD_OF_VIEW,
  };
}
