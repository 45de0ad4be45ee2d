import { relatingAttribute, targetsOf } from "../model/associations.js";
import type { Population } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";
import { type InstanceSummary, summaryOf } from "./summary.js";

/** An object that has a dataset, document or classification. One marked `viaType` has it because its type does. */
export type AssociatedObject = InstanceSummary & { viaType?: true };

/** For each relating side of one kind of relationship, the related objects of all its relationships. */
export function relatedByRelating(population: Population, relationship: string): Map<number, Set<number>> {
  const related = new Map<number, Set<number>>();
  const entity = population.schema.entity(relationship);
  if (!entity) return related;
  for (const row of population.rowsOf(entity)) {
    for (const relating of targetsOf(population, row, relatingAttribute(entity)?.name ?? "")) {
      const objects = related.get(relating) ?? new Set();
      for (const object of targetsOf(population, row, "RelatedObjects")) objects.add(object);
      related.set(relating, objects);
    }
  }
  return related;
}

/**
 * Gives a function that lists some objects, and then the occurrences of the types among them.
 * All its lists share one summary for each object, since a type may pass hundreds of associations to thousands.
 */
export function objectLister(sourceMap: SourceMap): (direct: Set<number>) => AssociatedObject[] {
  const occurrences = relatedByRelating(sourceMap.population, "IfcRelDefinesByType");
  const [own, inherited] = [new Map<number, AssociatedObject>(), new Map<number, AssociatedObject>()];
  return (direct) => {
    const all = new Set(direct);
    for (const type of direct) for (const row of occurrences.get(type) ?? []) all.add(row);
    return Array.from(all, (row) => {
      const known = direct.has(row) ? own : inherited;
      if (!known.has(row)) known.set(row, { ...summaryOf(sourceMap, row), ...(!direct.has(row) && { viaType: true }) });
      return known.get(row) as AssociatedObject;
    });
  };
}
