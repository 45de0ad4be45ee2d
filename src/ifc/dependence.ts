// The table of dependence: what goes with what. Removals, parts, copies, lossy migration, repair and owners all ask it.
// What the schema itself requires to refer to an instance is in `needs.ts`.
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import type { Attribute, Entity } from "../schema/types.js";
import { UPWARD_SIDES, type WayUp } from "./relations.js";

/**
 * What a relationship, or an instance that only points at another, means for its subject.
 *
 * | Kind | Meaning | In a part with the subject | When the other end is removed |
 * |---|---|---|---|
 * | `belongs` | The instance is part of its subject, as a style is of a shape | Always | |
 * | `describes` | It says more about its subject: properties, a type, a material, a system | With relationships | The subject stays |
 * | `part` | The subject is in a whole or a container | With relationships | The subject stays, in the next container |
 * | `feature` | The subject exists only on the other end, as an opening does | With relationships | The subject goes |
 * | `links` | It joins ends that stand on their own | With relationships, if all its ends are there | The ends stay |
 *
 * The tie itself always goes when it loses its last subject.
 */
export type TieKind = "belongs" | "describes" | "part" | "feature" | "links";

export interface Tie {
  kind: TieKind;
  /** The attribute that names the subject. A link has none. */
  subject?: string;
  /** For a part or a feature, the attribute that names the whole. */
  whole?: string;
}

const belongs = (subject: string): Tie => ({ kind: "belongs", subject });
const describes = (subject: string): Tie => ({ kind: "describes", subject });

function towardsWhole(kind: "part" | "feature", ways: readonly WayUp[]): Record<string, Tie> {
  return Object.fromEntries(
    ways.map((way) => [way, { kind, subject: UPWARD_SIDES[way][0], whole: UPWARD_SIDES[way][1] }]),
  );
}

const LINKS = `AppliedValueRelationship ApprovalRelationship ConstraintRelationship CurrencyRelationship
  DocumentInformationRelationship DraughtingCalloutRelationship MaterialRelationship OrganizationRelationship
  PropertyDependencyRelationship RelAssignsToActor RelAssignsToControl RelAssignsToProcess RelAssignsToProduct
  RelAssignsToResource RelConnectsElements RelConnectsPorts RelConnectsStructuralActivity RelConnectsStructuralElement
  RelConnectsStructuralMember RelCoversBldgElements RelCoversSpaces RelDeclares RelDefinesByObject RelFillsElement
  RelFlowControlElements RelInteractionRequirements RelInterferesElements RelPositions RelReferencedInSpatialStructure
  RelSequence RelServicesBuildings RelSpaceBoundary`;

/** By entity. A subtype has its supertype's entry, unless it has one of its own. */
const TIES: Record<string, Tie> = {
  IfcStyledItem: belongs("Item"),
  IfcIndexedColourMap: belongs("MappedTo"),
  IfcIndexedTextureMap: belongs("MappedTo"),
  IfcTextureMap: belongs("MappedTo"),
  IfcTextureCoordinateGenerator: belongs("Maps"),
  IfcPresentationLayerAssignment: belongs("AssignedItems"),
  IfcShapeAspect: belongs("PartOfProductDefinitionShape"),
  IfcCoordinateOperation: belongs("SourceCRS"),
  IfcWellKnownText: belongs("CoordinateReferenceSystem"),

  IfcRelDefinesByProperties: describes("RelatedObjects"),
  IfcRelDefinesByType: describes("RelatedObjects"),
  IfcRelDefinesByTemplate: describes("RelatedPropertySets"),
  IfcRelAssociates: describes("RelatedObjects"),
  IfcRelAssignsToGroup: describes("RelatedObjects"),
  IfcMaterialDefinitionRepresentation: describes("RepresentedMaterial"),
  IfcMaterialProperties: describes("Material"),
  IfcMaterialClassificationRelationship: describes("ClassifiedMaterial"),
  IfcProfileProperties: describes("ProfileDefinition"),
  IfcExternalReferenceRelationship: describes("RelatedResourceObjects"),
  IfcResourceApprovalRelationship: describes("RelatedResourceObjects"),
  IfcResourceConstraintRelationship: describes("RelatedResourceObjects"),
  // Only in IFC2X3.
  IfcApprovalActorRelationship: describes("Approval"),
  IfcApprovalPropertyRelationship: describes("ApprovedProperties"),
  IfcClassificationItem: describes("Notation"),
  IfcClassificationItemRelationship: describes("RelatedItems"),
  IfcConstraintAggregationRelationship: describes("RelatingConstraint"),
  IfcConstraintClassificationRelationship: describes("ClassifiedConstraint"),
  IfcDocumentInformation: describes("DocumentReferences"),
  IfcLibraryInformation: describes("LibraryReference"),
  IfcPropertyConstraintRelationship: describes("RelatedProperties"),
  IfcReferencesValueDocument: describes("ReferencingValues"),
  IfcTimeSeriesReferenceRelationship: describes("ReferencedTimeSeries"),

  ...towardsWhole("part", ["IfcRelAggregates", "IfcRelNests", "IfcRelContainedInSpatialStructure"]),
  ...towardsWhole("feature", [
    "IfcRelVoidsElement",
    "IfcRelProjectsElement",
    "IfcRelAdheresToElement",
    "IfcRelConnectsPortToElement",
  ]),

  ...Object.fromEntries(LINKS.split(/\s+/).map((name) => [`Ifc${name}`, { kind: "links" }])),
};

/**
 * The entities that mean something even when nothing refers to them, with their subtypes. An instance of any other is
 * only a piece of what refers to it, as a point, a placement or a property is.
 */
const STANDING_ALONE: ReadonlySet<string> = new Set(
  `Application Approval AppliedValue Classification ClassificationItem ClassificationNotation Constraint
  CoordinateReferenceSystem DerivedUnit DocumentInformation ExternalInformation ExternalReference LibraryInformation
  Material MaterialConstituentSet MaterialLayerSet MaterialList MaterialProfileSet MonetaryUnit NamedUnit Organization
  OwnerHistory Person PersonAndOrganization PropertyEnumeration RepresentationContext Root Table TimeSeries
  UnitAssignment`
    .split(/\s+/)
    .map((name) => `Ifc${name}`),
);

/** The lists of references that run in parallel with another list, each with the attribute or inverse for that one. */
const PARALLEL_LISTS: Record<string, string> = {
  "IfcBSplineCurve.ControlPointsList": "Degree",
  "IfcBSplineSurface.ControlPointsList": "UDegree",
  "IfcPolygonalFaceSet.Faces": "HasColours",
  "IfcSectionedSolid.CrossSections": "CrossSectionPositions",
  "IfcSectionedSolidHorizontal.CrossSectionPositions": "CrossSections",
  "IfcSectionedSpine.CrossSections": "CrossSectionPositions",
  "IfcSectionedSpine.CrossSectionPositions": "CrossSections",
  "IfcSectionedSurface.CrossSections": "CrossSectionPositions",
  "IfcSectionedSurface.CrossSectionPositions": "CrossSections",
  "IfcStructuralLoadConfiguration.Values": "Locations",
  "IfcTable.Columns": "Rows",
  "IfcTextureMap.Vertices": "MappedTo",
  "IfcVertexBasedTextureMap.TexturePoints": "TextureVertices",
  "IfcVertexBasedTextureMap.TextureVertices": "TexturePoints",
  "IfcVirtualGridIntersection.IntersectingAxes": "OffsetDistances",
};

const knownTies = new WeakMap<Entity, Tie | undefined>();

/** Undefined for an entity that neither is a relationship nor only points at another. */
export function tieOf(entity: Entity | undefined): Tie | undefined {
  if (!entity) return undefined;
  if (!knownTies.has(entity)) {
    const tie = TIES[entity.lineage.findLast(({ name }) => name in TIES)?.name ?? ""];
    // An entity may have its subject's attribute in some schemas only.
    const fits = !tie?.subject || entity.attributes.some(({ name }) => name === tie.subject);
    knownTies.set(entity, fits ? tie : undefined);
  }
  return knownTies.get(entity);
}

/** The position of the attribute by which a tie names its subject. -1 for an entity that has no subject. */
export function subjectPosition(entity: Entity | undefined): number {
  const subject = tieOf(entity)?.subject;
  return subject === undefined ? -1 : (entity as Entity).attributes.findIndex(({ name }) => name === subject);
}

export function isRelationship(entity: Entity | undefined): boolean {
  return entity?.lineage.some(({ name }) => name.endsWith("Relationship")) === true;
}

/**
 * Whether an instance that is no relationship names its subject by this attribute, as a style, a layer or a material's
 * properties do. Such a reference makes no use of the subject: it is the instance that depends on the subject.
 */
export function isAttachment(entity: Entity | undefined, by: Attribute | undefined): boolean {
  return by !== undefined && tieOf(entity)?.subject === by.name && !isRelationship(entity);
}

/** Whether an attribute is one of the things that a relationship relates, and not its owner history or geometry. */
export function isEnd(model: ModelView, relationship: number, attribute: Attribute, target: number): boolean {
  if (!isRelationship(model.entityAt(relationship))) return false;
  return attribute.name.startsWith("Relat") || model.isA(target, "IfcRoot") || !model.isA(relationship, "IfcRoot");
}

/** Whether a subject goes when the whole of a tie does. From IFC4 on, an element nests its ports. */
export function goesWithWhole({ kind, whole }: Tie, subject: InstanceView): boolean {
  return kind === "feature" || (whole === "RelatingObject" && subject.is("IfcPort"));
}

/** Whether an instance means something even when nothing refers to it. */
export function standsAlone(entity: Entity | undefined): boolean {
  return !entity || isRelationship(entity) || entity.lineage.some(({ name }) => STANDING_ALONE.has(name));
}

/** For a list of references that may run in parallel with another list, the name of that one. */
export function parallelListOf(attribute: Attribute | undefined): string | undefined {
  return attribute && PARALLEL_LISTS[`${attribute.owner.name}.${attribute.name}`];
}

/** Whether taking an item out of this list would pair the later ones with the wrong items of another. */
export function runsInParallel(it: InstanceView, attribute: Attribute | undefined): boolean {
  const other = parallelListOf(attribute);
  return other !== undefined && (it.stored(other) !== null || it.looseRefs(other).length > 0);
}
