import { type Attribute, type Entity, isKindOf } from "../schema/types.js";
import type { InverseIndex } from "./inverse-index.js";
import type { Population } from "./population.js";
import { forEachRef } from "./value.js";

/** What reading an attribute by its name takes: a population, or the store of a model that is being changed. */
type Records = Pick<Population, "entityAt" | "rowOf" | "valueAt">;

/** The attribute for the one side of a relationship, such as `RelatingDataset`. */
export function relatingAttribute(relationship: Entity): Attribute | undefined {
  return relationship.attributes.find(({ name }) => name.startsWith("Relating"));
}

/** The rows that an attribute of a row refers to. */
export function targetsOf(population: Records, row: number, attribute: string): number[] {
  const rows: number[] = [];
  forEachRef(population.valueAt(row, attribute), (id) => rows.push(population.rowOf(id)));
  return rows.filter((target) => target >= 0);
}

/** The relating sides of the relationships of one kind that have `object` among their `RelatedObjects`. */
export function relatingRows(population: Records, index: InverseIndex, relationship: Entity, object: number): number[] {
  const related = relationship.attributes.find(({ name }) => name === "RelatedObjects");
  return index
    .referrers(object, related)
    .filter((row) => isKindOf(population.entityAt(row) as Entity, relationship))
    .flatMap((row) => targetsOf(population, row, relatingAttribute(relationship)?.name ?? ""));
}
