import type { Owner } from "../../diagnostics/diagnostic.js";
import { InverseIndex } from "../../model/inverse-index.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef, type Value } from "../../model/value.js";

/** How many instances one search may visit. */
const MAX_VISITS = 10_000;

/** Instances that point to what they belong to, where most are pointed to by it. */
const BELONGS_BY = [
  ["IfcStyledItem", "Item"],
  ["IfcIndexedColourMap", "MappedTo"],
  ["IfcShapeAspect", "PartOfProductDefinitionShape"],
] as const;

/**
 * Gives a function that names the object nearest to an instance among those that use it. Objects and relationships
 * speak for themselves, and an owner history is everyone's, so these have none.
 */
export function ownerFinder(sourceMap: SourceMap): (row: number) => Owner | undefined {
  const { population } = sourceMap;
  let index: InverseIndex | undefined;
  const is = (row: number, entity: string) => population.entityAt(row)?.lineage.some(({ name }) => name === entity);
  const rowsIn = (value: Value | undefined) => {
    const rows: number[] = [];
    forEachRef(value, (id) => rows.push(population.rowOf(id)));
    return rows.filter((row) => row >= 0);
  };

  function nearer(row: number): number[] {
    if (is(row, "IfcOwnerHistory")) return [];
    if (is(row, "IfcRelationship"))
      return rowsIn(population.valuesAt(row)).filter((to) => is(to, "IfcObjectDefinition"));
    const link = BELONGS_BY.find(([entity]) => is(row, entity));
    index ??= new InverseIndex(population);
    return rowsIn(link && population.valueAt(row, link[1])).concat(index.referrers(row));
  }

  function describe(row: number): Owner {
    const { entity = "", id, globalId } = sourceMap.placeOf(row);
    const name = population.valueAt(row, "Name");
    return { entity, ...(id && { id }), ...(typeof name === "string" && { name }), ...(globalId && { globalId }) };
  }

  return (start) => {
    if (is(start, "IfcObjectDefinition") || is(start, "IfcRelationship")) return undefined;
    const visited = new Set([start]);
    for (const row of visited) {
      for (const next of nearer(row)) {
        if (is(next, "IfcObjectDefinition")) return describe(next);
        if (visited.size < MAX_VISITS) visited.add(next);
      }
    }
    return undefined;
  };
}
