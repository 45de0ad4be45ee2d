import { type InstanceSummary, summaryOf } from "../model/summary.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import { ATTRIBUTES, type DatasetFields, FIELDS } from "./columns.js";
import { asDataset, hasOwnDatasets, linksDataset, textOf } from "./documents.js";

/** An `IfcDatasetInformation` or an `IfcDatasetReference`, or the marked document that stands for one. */
export interface Entry {
  row: number;
  /** The row that describes the data: a reference's parent dataset if it has one, and otherwise its own. */
  described: number;
  isReference: boolean;
  /** See `DatasetDocument`. */
  standsIn: boolean;
  /** It is a document reference whose Location only repeats its dataset's. */
  repeatsLocation: boolean;
  fields: DatasetFields;
  /** The rows of the relationships that give it to objects. */
  links: number[];
  /** The rows of the objects that are associated with it directly. */
  objects: Set<number>;
}

/** The datasets of a model and then its references to datasets, whether or not an object has them. */
export function catalogueOf(model: ModelView): Entry[] {
  const isNative = hasOwnDatasets(model.schema);
  const kind = isNative ? "Dataset" : "Document";
  return [...model.all(`Ifc${kind}Information`), ...model.all(`Ifc${kind}Reference`)].flatMap((it) => {
    const document = asDataset(it);
    if (!isNative && !document) return [];
    const described = document?.parent ?? it.ref("ReferencedDataset") ?? it;
    const filter = textOf(it, "Filter", document);
    const links = it
      .usedBy(`IfcRelAssociates${kind}`, `Relating${kind}`)
      .filter((link) => isNative || linksDataset(link));
    return {
      row: it.row,
      described: described.row,
      isReference: it.is("IfcExternalReference"),
      standsIn: document?.standsIn === true,
      repeatsLocation: document?.parent !== undefined && document.texts.Location === undefined,
      fields: { ...model.remember(fieldsOf, described), ...(filter && { filter }) },
      links: links.map(({ row }) => row),
      objects: new Set(links.flatMap((link) => link.refs("RelatedObjects").map(({ row }) => row))),
    };
  });
}

function fieldsOf(it: InstanceView): DatasetFields {
  const texts = FIELDS.map((field) => [field, textOf(it, ATTRIBUTES[field])]);
  return Object.fromEntries(texts.filter(([, text]) => text));
}

/** With the identification and location that it has as a dataset or a reference to one. */
export function datasetSummary(it: InstanceView): InstanceSummary {
  const own = { identification: textOf(it, "Identification"), location: textOf(it, "Location") };
  const fields = Object.entries({ ...summaryOf(it), ...own }).filter(([, value]) => value);
  return { entity: it.entity.name, ...Object.fromEntries(fields) };
}
