import type { Value } from "../../../model/value.js";
import type { Original } from "../../original.js";
import { type Carried, LOST, type Rule, withoutCounterpart } from "../../step.js";

const nameOfEntity = (old: Original) => old.entity.name;
const asResourceRelationship = (to: string, related: string, more: Record<string, string> = {}): Rule => ({
  to,
  renamed: { [related]: "RelatedResourceObjects", ...more },
});

/** People, documents, classifications, materials, approvals and constraints. */
export const RESOURCES: Record<string, Rule> = {
  IfcOrganization: { renamed: { Id: "Identification" } },
  IfcPerson: { renamed: { Id: "Identification" } },

  IfcExternalReference: { renamed: { ItemReference: "Identification" } },
  IfcDocumentInformation: { renamed: { DocumentId: "Identification" }, implied: ["DocumentReferences"] },
  IfcDocumentReference: { set: { ReferencedDocument: listedBy("IfcDocumentInformation", "DocumentReferences") } },
  IfcDocumentElectronicFormat: { fold: mediaType },
  IfcLibraryInformation: { implied: ["LibraryReference"] },
  IfcLibraryReference: { set: { ReferencedLibrary: listedBy("IfcLibraryInformation", "LibraryReference") } },
  IfcReferencesValueDocument: asResourceRelationship("IfcExternalReferenceRelationship", "ReferencingValues", {
    ReferencedDocument: "RelatingReference",
  }),
  IfcTimeSeriesReferenceRelationship: asResourceRelationship(
    "IfcExternalReferenceRelationship",
    "ReferencedTimeSeries",
    { TimeSeriesReferences: "RelatingReference" },
  ),

  IfcClassificationItem: {
    to: "IfcClassificationReference",
    renamed: { Notation: "Identification", Title: "Name", ItemOf: "ReferencedSource" },
    set: { ReferencedSource: sourceOf },
  },
  IfcClassificationItemRelationship: { absorbed: true },
  IfcClassificationNotation: {
    to: "IfcClassificationReference",
    implied: ["NotationFacets"],
    set: {
      Identification: (old) =>
        label(
          facetsOf(old)
            .map((facet) => facet.absorb().text("NotationValue") ?? "")
            .join(" "),
        ),
      ReferencedSource: itemOf,
    },
  },
  IfcClassificationNotationFacet: { fold: (old) => label(old.stored("NotationValue")) },

  IfcMaterialProperties: { to: "IfcMaterialProperties", kept: "rest", set: { Name: nameOfEntity } },
  IfcExtendedMaterialProperties: {
    renamed: { ExtendedProperties: "Properties" },
    set: { Name: (old) => label(old.stored("Name")) },
  },
  IfcMaterialLayerSetUsage: {
    // IFC4 allows no usage that nothing uses.
    variants: [
      { when: (old) => old.usedBy("IfcRelAssociatesMaterial", "RelatingMaterial").length === 0, redundant: true },
    ],
  },
  IfcProfileProperties: { to: "IfcProfileProperties", renamed: { ProfileName: "Name" }, kept: "rest" },
  IfcPropertyReferenceValue: {
    variants: [
      {
        when: (old) => ["IfcCalendarDate", "IfcLocalTime", "IfcDateAndTime"].some(refersTo(old, "PropertyReference")),
        to: "IfcPropertySingleValue",
        renamed: { PropertyReference: "NominalValue" },
        lost: ["UsageName"],
      },
    ],
  },

  IfcApproval: {
    renamed: {
      ApprovalDateTime: "TimeOfApproval",
      ApprovalStatus: "Status",
      ApprovalLevel: "Level",
      ApprovalQualifier: "Qualifier",
    },
  },
  IfcApprovalRelationship: { renamed: { RelatedApproval: "RelatedApprovals" } },
  IfcApprovalPropertyRelationship: asResourceRelationship("IfcResourceApprovalRelationship", "ApprovedProperties", {
    Approval: "RelatingApproval",
  }),
  IfcConstraintRelationship: asResourceRelationship("IfcResourceConstraintRelationship", "RelatedConstraints"),
  IfcPropertyConstraintRelationship: asResourceRelationship("IfcResourceConstraintRelationship", "RelatedProperties"),
  IfcObjective: { lost: ["ResultValues"] },

  ...withoutCounterpart(
    "IfcApprovalActorRelationship",
    "IfcConstraintAggregationRelationship",
    "IfcConstraintClassificationRelationship",
    "IfcRelAssociatesProfileProperties",
    "IfcRelaxation",
  ),
};

function refersTo(old: Original, attribute: string): (entity: string) => boolean {
  return (entity) => old.ref(attribute)?.is(entity) === true;
}

/** The reference now points the other way. */
function listedBy(entity: string, attribute: string): (old: Original) => Value {
  return (old) => {
    const [first, ...others] = old.usedBy(entity, attribute);
    for (const other of others) other.lose(attribute);
    return first?.reference ?? null;
  };
}

function label(text: Value): Carried {
  return typeof text === "string" && [...text].length > 255 ? LOST : text;
}

/** Such as `application/pdf`, or `application/msword; extension=doc`. */
function mediaType(format: Original): Carried {
  const type = ["MimeContentType", "MimeSubtype"].flatMap((name) => format.text(name) || []).join("/");
  const extension = format.text("FileExtension");
  if (!extension || type.toLowerCase().endsWith(`/${extension.toLowerCase()}`)) return label(type);
  return label(type ? `${type}; extension=${extension}` : extension);
}

/** A reference has one source: the item above it if there is one, and otherwise its system. */
function sourceOf(item: Original): Value {
  const [first, ...others] = item.usedBy("IfcClassificationItemRelationship", "RelatedItems");
  if (!first) return item.stored("ItemOf");
  for (const other of others) other.lose("RelatedItems");
  const system = item.ref("ItemOf");
  if (system && system.row !== first.ref("RelatingItem")?.ref("ItemOf")?.row) item.lose("ItemOf");
  return first.absorb().stored("RelatingItem");
}

function facetsOf(notation: Original): Original[] {
  return notation.refs("NotationFacets");
}

/** A notation of one facet leads to its system through the item that has the same facet. */
function itemOf(notation: Original): Value {
  const [facet, ...others] = facetsOf(notation);
  return (others.length === 0 && facet?.usedBy("IfcClassificationItem", "Notation")[0]?.reference) || null;
}
