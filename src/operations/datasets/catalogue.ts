import { targetsOf } from "../../model/associations.js";
import type { Population } from "../../model/population.js";
import { relatedByRelating } from "../associated.js";
import { textAt } from "../summary.js";
import { ATTRIBUTES, type DatasetFields, FIELDS } from "./columns.js";

/** An `IfcDatasetInformation` or an `IfcDatasetReference`. */
export interface Entry {
  row: number;
  /** The row that describes the data: a reference's parent dataset if it has one, and otherwise its own. */
  described: number;
  isReference: boolean;
  fields: DatasetFields;
  /** The rows of the objects that are associated with it directly. */
  objects: Set<number>;
}

/** The datasets of a model and then its references to datasets, whether or not an object has them. */
export function catalogueOf(population: Population): Entry[] {
  const related = relatedByRelating(population, "IfcRelAssociatesDataset");
  return ["IfcDatasetInformation", "IfcDatasetReference"].flatMap((name) => {
    const entity = population.schema.entity(name);
    return (entity ? population.rowsOf(entity) : []).map((row) => {
      const [described = row] = targetsOf(population, row, "ReferencedDataset");
      const texts = [
        ...FIELDS.map((field) => [field, textAt(population, described, ATTRIBUTES[field])]),
        ["filter", textAt(population, row, "Filter")],
      ];
      return {
        row,
        described,
        isReference: name === "IfcDatasetReference",
        fields: Object.fromEntries(texts.filter(([, text]) => text)),
        objects: related.get(row) ?? new Set<number>(),
      };
    });
  });
}
