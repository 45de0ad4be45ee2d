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
    set: { ReferencedSource: (old) => parentOf(old) ?? old.get("ItemOf") },
  },
  IfcClassificationItemRelationship: { absorbed: true },
  IfcClassificationNotation: {
    to: "IfcClassificationReference",
    implied: ["NotationFacets"],
    set: {
      Identification: (old) => label(facetsOf(old).map((facet) => facet.absorb().text("NotationValue") ?? "")),
      ReferencedSource: (old) => itemOf(old),
    },
  },
  IfcClassificationNotationFacet: { fold: (old) => label([old.text("NotationValue") ?? ""]) },

  IfcMaterialProperties: { to: "IfcMaterialProperties", kept: "rest", set: { Name: nameOfEntity } },
  IfcExtendedMaterialProperties: {
    renamed: { ExtendedProperties: "Properties" },
    set: { Name: (old) => (typeof old.get("Name") === "string" ? label([old.text("Name") ?? ""]) : old.get("Name")) },
  },
  IfcMaterialLayerSetUsage: {
    // IFC4 allows no usage that nothing uses.
    variants: [
      { when: (old) => old.referrers("IfcRelAssociatesMaterial", "RelatingMaterial").length === 0, absorbed: true },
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
  return (entity) => old.follow(attribute)?.is(entity) === true;
}

/** The reference now points the other way. */
function listedBy(entity: string, attribute: string): (old: Original) => Value {
  return (old) => {
    const [first, ...others] = old.referrers(entity, attribute);
    for (const other of others) other.lose(attribute);
    return first?.ref ?? null;
  };
}

function label(parts: string[], separator = " "): Carried {
  const text = parts.join(separator);
  return [...text].length > 255 ? LOST : text;
}

/** A media type says all that its file extension does. */
function mediaType(format: Original): Carried {
  const parts = ["MimeContentType", "MimeSubtype"].flatMap((name) => format.text(name) || []);
  const extension = format.text("FileExtension");
  return label(parts.length === 2 || !extension ? parts : [...parts, extension], "/");
}

function parentOf(item: Original): Value | undefined {
  const [first, ...others] = item.referrers("IfcClassificationItemRelationship", "RelatedItems");
  for (const other of others) other.lose("RelatedItems");
  return first?.absorb().get("RelatingItem");
}

function facetsOf(notation: Original): Original[] {
  return notation.followAll("NotationFacets");
}

/** A notation of one facet leads to its system through the item that has the same facet. */
function itemOf(notation: Original): Value {
  const [facet, ...others] = facetsOf(notation);
  return (others.length === 0 && facet?.referrers("IfcClassificationItem", "Notation")[0]?.ref) || null;
}
