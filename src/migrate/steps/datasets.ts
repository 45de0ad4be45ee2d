// Datasets go down from IFC4X4 as marked documents, and come up again as they were.
import { asDataset, linksDataset, textOf } from "../../datasets/documents.js";
import { DATASET_MARK, DOCUMENT_MARK, type Extras, marked, unmarked } from "../../datasets/marks.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Original } from "../original.js";
import type { Carried, Rule } from "../step.js";

export const DATASETS_TO_DOCUMENTS: Record<string, Rule> = {
  IfcRelAssociatesDataset: { to: "IfcRelAssociatesDocument", renamed: { RelatingDataset: "RelatingDocument" } },
  IfcRelAssociatesDocument: {
    variants: [
      {
        when: (old) => old.ref("RelatingDocument")?.is("IfcDatasetInformation") === true,
        set: { Description: (old) => markedDescription(old, {}, DOCUMENT_MARK) },
      },
    ],
  },
  IfcDatasetInformation: {
    to: "IfcDocumentInformation",
    implied: ["SchemaReference"],
    set: { Description: (old) => markedDescription(old, { SchemaReference: extra(old, "SchemaReference") }) },
  },
  IfcDatasetReference: {
    to: "IfcDocumentReference",
    renamed: { ReferencedDataset: "ReferencedDocument" },
    implied: ["Filter"],
    set: {
      // Viewers show the location of a reference, and few look for that of its parent.
      Location: (old) => old.stored("Location") ?? locationOfParent(old) ?? null,
      Description(old) {
        const Location = old.text("Location") === locationOfParent(old) ? old.text("Location") : undefined;
        return markedDescription(old, { Location, Filter: extra(old, "Filter") });
      },
    },
  },
};

export const DOCUMENTS_TO_DATASETS: Record<string, Rule> = {
  IfcRelAssociatesDocument: {
    variants: [
      {
        when: linksDataset,
        to: "IfcRelAssociatesDataset",
        renamed: { RelatingDocument: "RelatingDataset" },
        set: {
          RelatingDataset(old) {
            const relating = old.ref("RelatingDocument") as Original;
            return isOnlyStandIn(relating)
              ? relating.absorb().stored("ReferencedDocument")
              : old.stored("RelatingDocument");
          },
        },
      },
      {
        when: (old) => unmarked(old.text("Description"), DOCUMENT_MARK) !== undefined,
        set: { Description: (old) => unmarked(old.text("Description"), DOCUMENT_MARK)?.description ?? null },
      },
    ],
  },
  IfcDocumentInformation: {
    variants: [
      {
        when: isDataset,
        to: "IfcDatasetInformation",
        set: restoring("Description", "Location", "ElectronicFormat", "SchemaReference"),
      },
    ],
  },
  IfcDocumentReference: {
    variants: [
      { when: isOnlyStandIn, absorbed: true },
      {
        when: isDataset,
        to: "IfcDatasetReference",
        renamed: { ReferencedDocument: "ReferencedDataset" },
        set: {
          ...restoring("Location", "Identification", "Description", "Filter"),
          // The engine goes by a parent's usual entity, which would not fit here.
          ReferencedDataset: (old) => old.stored("ReferencedDocument"),
        },
      },
    ],
  },
};

function markedDescription(old: Original, extras: Extras, mark = DATASET_MARK): Carried {
  const description = old.stored("Description");
  if (description !== null && typeof description !== "string") old.lose("Description");
  return marked(old.text("Description"), extras, mark);
}

/** A faulty value cannot be written as text. */
function extra(old: Original, attribute: string): string | undefined {
  if (old.stored(attribute) !== null && old.text(attribute) === undefined) old.lose(attribute);
  return old.text(attribute);
}

function locationOfParent(reference: Original): string | undefined {
  return reference.ref("ReferencedDataset")?.text("Location");
}

function isDataset(old: Original): boolean {
  return asDataset(old) !== undefined;
}

/** Whether a reference is there only because a document of IFC2X3 has no location. Its objects get the dataset itself. */
function isOnlyStandIn(reference: Original): boolean {
  return reference.model.remember(servesOnlyLinks, reference);
}

function servesOnlyLinks(reference: InstanceView): boolean {
  const users = asDataset(reference)?.standsIn ? reference.users() : [];
  return users.length > 0 && users.every((user) => user.is("IfcRelAssociatesDocument") && linksDataset(user));
}

/** A faulty value is passed on as it is. */
function restoring(...attributes: string[]): Rule["set"] {
  const restored = (attribute: string) => (old: Original) =>
    textOf(old, attribute) ?? (old.text(attribute) === undefined ? old.stored(attribute) : null);
  return Object.fromEntries(attributes.map((attribute) => [attribute, restored(attribute)]));
}
