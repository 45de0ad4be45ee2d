// Reads the documents that stand for datasets in the schemas before IFC4X4.
import type { InstanceView } from "../model/view/instance-view.js";
import type { Schema } from "../schema/schema.js";
import { DOCUMENT_MARK, unmarked, unmarkedItem } from "./marks.js";

/** What a marked document is in IFC4X4. */
export interface DatasetDocument {
  /** The texts that are not stored as they are there, by attribute. Undefined stands for unset. */
  texts: Record<string, string | undefined>;
  /** For a reference, its dataset. */
  parent?: InstanceView;
  /** It is a reference that only shows its dataset's location, for which IFC2X3 has no other place. */
  standsIn?: boolean;
}

export function hasOwnDatasets(schema: Schema): boolean {
  return schema.entity("IfcRelAssociatesDataset") !== undefined;
}

/** Undefined for an ordinary document, and for all else. */
export function asDataset(it: InstanceView | undefined): DatasetDocument | undefined {
  if (it?.isExactly("IfcDocumentInformation")) return it.model.remember(readInformation, it);
  return it?.isExactly("IfcDocumentReference") ? readReference(it) : undefined;
}

/** Whether an IfcRelAssociatesDocument stands for an IfcRelAssociatesDataset. */
export function linksDataset(relationship: InstanceView): boolean {
  const isDocument = unmarked(relationship.text("Description"), DOCUMENT_MARK) !== undefined;
  return !isDocument && asDataset(relationship.ref("RelatingDocument")) !== undefined;
}

/** A text of a dataset, a document or a reference to one, by its name in IFC4X4. */
export function textOf(it: InstanceView, attribute: string, document = asDataset(it)): string | undefined {
  return document && attribute in document.texts ? document.texts[attribute] : it.text(attribute);
}

function readInformation(it: InstanceView): DatasetDocument | undefined {
  const found = unmarked(it.text("Description"));
  if (!found || found.extras.Filter !== undefined) return undefined;
  const { description, extras } = found;
  return {
    texts: {
      Identification: it.text("Identification") ?? it.text("DocumentId"),
      Description: description,
      Location: it.text("Location") ?? extras.Location,
      ElectronicFormat: it.text("ElectronicFormat") ?? extras.ElectronicFormat,
      SchemaReference: extras.SchemaReference,
    },
  };
}

function readReference(it: InstanceView): DatasetDocument | undefined {
  const found = unmarked(it.text("Description"));
  const item = found ? undefined : unmarkedItem(it.text("ItemReference") ?? it.text("Identification"));
  if (!found && !item) return undefined;
  if (found && (found.extras.ElectronicFormat ?? found.extras.SchemaReference) !== undefined) return undefined;
  const parent = it.ref("ReferencedDocument") ?? it.ref("ReferenceToDocument");
  const whole = parent?.is("IfcDocumentInformation") ? asDataset(parent)?.texts : undefined;
  if (parent && !whole) return undefined;
  // A reference repeats its dataset's location for viewers. The mark says so where that is its own location too.
  const shown = it.text("Location");
  const Location = shown === whole?.Location ? found?.extras.Location : shown;
  if (found) return { parent, texts: { Location, Description: found.description, Filter: found.extras.Filter } };
  const Filter = item?.filter;
  const standsIn = parent !== undefined && (Filter ?? Location ?? it.text("Description")) === undefined;
  return { parent, standsIn, texts: { Location, Identification: whole?.Identification, Filter } };
}
