import type { Value } from "../../model/value.js";
import type { AggregateType, Attribute, Entity } from "../../schema/types.js";
import { regroup } from "../lists.js";

/**
 * buildingSMART's own writer lists a B-spline surface's control points and weights with nothing that says where a row
 * ends. The knots tell: a row has sum(VMultiplicities) - VDegree - 1 items. Lists that do not fit that stay one row.
 */
export function cutSurfaceRows(
  entity: Entity,
  uncut: readonly Attribute[],
  valueAt: (index: number) => Value,
  values: { [index: number]: unknown },
): void {
  const [multiplicities, degree] = ["VMultiplicities", "VDegree"].map((name) => {
    const attribute = entity.attributes.find((candidate) => candidate.name === name);
    return attribute && valueAt(attribute.index);
  });
  if (!Array.isArray(multiplicities) || typeof degree !== "bigint") return;
  const size = multiplicities.reduce<number>((sum, count) => sum + Number(count), -Number(degree) - 1);
  for (const { index, base } of uncut) {
    const [items, ...others] = valueAt(index) as Value[];
    if (Array.isArray(items) && others.length === 0 && size > 0 && items.length % size === 0)
      values[index] = regroup(items, base as AggregateType, [items.length / size, size]);
  }
}
