import { relatedByRelating } from "../ifc/associations.js";
import type { ModelView } from "../model/view/model-view.js";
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
export function catalogueOf(model: ModelView): Entry[] {
  const related = relatedByRelating(model, "IfcRelAssociatesDataset");
  return [...model.all("IfcDatasetInformation"), ...model.all("IfcDatasetReference")].map((it) => {
    const described = it.ref("ReferencedDataset") ?? it;
    const texts = [...FIELDS.map((field) => [field, described.text(ATTRIBUTES[field])]), ["filter", it.text("Filter")]];
    return {
      row: it.row,
      described: described.row,
      isReference: it.is("IfcDatasetReference"),
      fields: Object.fromEntries(texts.filter(([, text]) => text)),
      objects: related.get(it.row) ?? new Set<number>(),
    };
  });
}
