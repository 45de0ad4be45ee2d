import type { InstanceView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";

/** Two or three numbers, as a direction has them. */
export type Ratios = readonly number[];

/** The vector of length 1 in the same direction; undefined if it has none. */
export function normalised(vector: Ratios): Ratios | undefined {
  const length = Math.sqrt(vector.reduce((sum, ratio) => sum + ratio * ratio, 0));
  return length > 0 ? vector.map((ratio) => ratio / length) : undefined;
}

/** `normalised`, of an IfcDirection. One of length 0 is a faulty value, but in IFC2X3, which has no rule against it. */
export function unitVectorOf(direction: InstanceView): Ratios | undefined {
  const ratios = direction.numbers("DirectionRatios");
  if (ratios.every((ratio) => ratio === 0) && direction.model.schema.name !== "IFC2X3") throw new FaultyValue();
  return normalised(ratios);
}

/** "(0, 0, 1)": the numbers of a direction or a point. */
export function spelled(instance: InstanceView): string {
  return `(${instance.numbers(instance.is("IfcDirection") ? "DirectionRatios" : "Coordinates").join(", ")})`;
}
