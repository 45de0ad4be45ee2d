import type { InstanceView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";

export type Vector = readonly number[];

/** The vector of length 1 in the same direction; undefined if it has none. */
export function normalised(vector: Vector): Vector | undefined {
  const length = Math.sqrt(dot(vector, vector));
  return length > 0 ? vector.map((ratio) => ratio / length) : undefined;
}

/** `normalised`, of an IfcDirection. One of length 0 is a faulty value, but in IFC2X3, which has no rule against it. */
export function unitVectorOf(direction: InstanceView): Vector | undefined {
  const ratios = direction.numbers("DirectionRatios");
  if (ratios.every((ratio) => ratio === 0) && direction.model.schema.name !== "IFC2X3") throw new FaultyValue();
  return normalised(ratios);
}

export function dot(a: Vector, b: Vector): number {
  return a.reduce((sum, ratio, i) => sum + ratio * (b[i] ?? 0), 0);
}

export function cross([ax = 0, ay = 0, az = 0]: Vector, [bx = 0, by = 0, bz = 0]: Vector): Vector {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

/** "(0, 0, 1)": the numbers of a direction or a point. */
export function spelled(instance: InstanceView): string {
  return `(${instance.numbers(instance.is("IfcDirection") ? "DirectionRatios" : "Coordinates").join(", ")})`;
}
