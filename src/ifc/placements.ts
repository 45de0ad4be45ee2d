// Where things are, from their placements alone. Lengths are in the project's unit.
import type { Value } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { cross, unit, type Vector } from "./vectors.js";

/** A coordinate system: its origin and its three unit axes. */
export interface Frame {
  origin: Vector;
  x: Vector;
  y: Vector;
  z: Vector;
}

export const WORLD: Frame = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

/** Where a product is in the project's coordinates. Undefined if it has no placement, or `frameOfPlacement` is. */
export function frameOfProduct(product: InstanceView): Frame | undefined {
  const placement = product.ref("ObjectPlacement");
  return placement && frameOfPlacement(placement);
}

/**
 * An IfcObjectPlacement in the project's coordinates. Undefined if it is faulty, or if the way leads through a grid or
 * along a curve without the position being stated too.
 */
export function frameOfPlacement(placement: InstanceView): Frame | undefined {
  const known = placement.model.shared(newFrames);
  // Upwards to a placement that is known, and then down again, so that each is worked out once.
  const chain: InstanceView[] = [];
  let above: InstanceView | undefined = placement;
  for (; above && !known.has(above.row); above = relativeTo(above)) {
    known.set(above.row, undefined);
    chain.push(above);
  }
  let frame = above ? known.get(above.row) : WORLD;
  for (const it of chain.reverse()) {
    const own = it.ref(it.is("IfcLocalPlacement") ? "RelativePlacement" : "CartesianPosition");
    const local = own && frameOfAxes(own);
    frame = frame && local && within(frame, local);
    known.set(it.row, frame);
  }
  return frame;
}

function newFrames(): Map<number, Frame | undefined> {
  return new Map();
}

/** In IFC4X1 a linear placement has its curve under this name. */
function relativeTo(placement: InstanceView): InstanceView | undefined {
  const above = placement.ref("PlacementRelTo");
  return above?.is("IfcCurve") ? undefined : above;
}

/** An IfcAxis2Placement2D or 3D. Undefined if it is faulty, or its location is no plain point. */
export function frameOfAxes(axes: InstanceView): Frame | undefined {
  const origin = pointOf(axes.ref("Location")?.list("Coordinates"));
  const [axis, reference] = ["Axis", "RefDirection"].map((name) => pointOf(axes.ref(name)?.list("DirectionRatios")));
  // Only a direction that is unset has a default, and not one that is given and faulty.
  if ((!axis && axes.has("Axis")) || (!reference && axes.has("RefDirection"))) return undefined;
  const z = unit(axis ?? WORLD.z);
  if (!origin || !z) return undefined;
  const y = unit(cross(z, reference ?? (Math.abs(z[0]) === 1 ? WORLD.y : WORLD.x)));
  return y && { origin, x: cross(y, z), y, z };
}

/** A point that is given in a frame, in the coordinates that the frame itself is given in. */
export function placed(frame: Frame, point: Vector): Vector {
  const [x, y, z] = turned(frame, point);
  return [x + frame.origin[0], y + frame.origin[1], z + frame.origin[2]];
}

export function within(outer: Frame, { origin, x, y, z }: Frame): Frame {
  return { origin: placed(outer, origin), x: turned(outer, x), y: turned(outer, y), z: turned(outer, z) };
}

/** Like `placed`, for a direction. */
export function turned({ x, y, z }: Frame, [a, b, c]: Vector): Vector {
  return [x[0] * a + y[0] * b + z[0] * c, x[1] * a + y[1] * b + z[1] * c, x[2] * a + y[2] * b + z[2] * c];
}

function pointOf(values: readonly Value[] = []): Vector | undefined {
  const isNumber = (value: Value) => typeof value === "number" || typeof value === "bigint";
  const [x, y = 0, z = 0] = values.every(isNumber) ? values.map(Number) : [];
  return x !== undefined && [x, y, z].every(Number.isFinite) ? [x, y, z] : undefined;
}
