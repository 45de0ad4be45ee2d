import { occurrencesOf } from "../ifc/relations.js";
import { type InstanceSummary, summaryOf } from "../model/summary.js";
import type { ModelView } from "../model/view/model-view.js";

/** An object that has a dataset, document or classification. One marked `viaType` has it because its type does. */
export type AssociatedObject = InstanceSummary & { viaType?: true };

/**
 * Gives a function that lists some objects, and then the occurrences of the types among them.
 * All its lists share one summary for each object, since a type may pass hundreds of associations to thousands.
 */
export function objectLister(model: ModelView): (direct: Set<number>) => AssociatedObject[] {
  const [own, inherited] = [new Map<number, AssociatedObject>(), new Map<number, AssociatedObject>()];
  return (direct) => {
    const all = new Set(direct);
    for (const type of direct) for (const { row } of occurrencesOf(model.instanceAt(type))) all.add(row);
    return Array.from(all, (row) => {
      const known = direct.has(row) ? own : inherited;
      if (!known.has(row))
        known.set(row, { ...summaryOf(model.instanceAt(row)), ...(!direct.has(row) && { viaType: true }) });
      return known.get(row) as AssociatedObject;
    });
  };
}
