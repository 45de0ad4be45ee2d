// Headings for the rules of the schemas. The rules that real exports break have their own; the rest follow from names.
import { capitalised, inWords } from "../../diagnostics/names-in-words.js";

/** By entity, and then by the labels that the rule has in the various schemas. */
export const RULE_TITLES: Readonly<Record<string, Record<string, string>>> = {
  IfcArbitraryClosedProfileDef: { WR1: "Profile whose outline is not 2D" },
  IfcAxis2Placement3D: {
    "WR4 AxisToRefDirPosition": "Placement with parallel axes",
    "WR5 AxisAndRefDirProvision": "Placement with only one of its two axes",
  },
  IfcBuildingElementProxy: { "WR1 HasObjectName": "Proxy element without a name" },
  IfcDerivedUnit: { WR1: "Derived unit that derives nothing" },
  IfcDirection: { MagnitudeGreaterZero: "Direction of length 0" },
  IfcElementQuantity: { UniqueQuantityNames: "Two quantities with one name" },
  IfcExtrudedAreaSolid: { "WR31 ValidExtrusionDirection": "Extrusion along its own profile's plane" },
  IfcFace: { "WR1 HasOuterBound": "Face with several outer bounds" },
  IfcFeatureElement: { NotContained: "Opening or other feature contained in a storey" },
  IfcGeometricRepresentationContext: { "WR11 North2D": "True north that is not 2D" },
  IfcIndexedPolyCurve: { Consecutive: "Curve whose segments do not join" },
  IfcNamedUnit: { WR1: "Unit with the wrong dimensions" },
  IfcObject: {
    WR1: "Element with several types",
    UniquePropertySetNames: "Element with two property sets of one name",
  },
  IfcOwnerHistory: { CorrectChangeAction: "Owner history with a change but no date" },
  IfcPerson: { "WR1 IdentifiablePerson": "Person without a name" },
  IfcPositiveLengthMeasure: { WR1: "Length that is 0 or negative" },
  IfcPositiveRatioMeasure: { WR1: "Ratio that is 0 or negative" },
  IfcPostalAddress: { WR1: "Empty postal address" },
  IfcProduct: { "WR1 PlacementForShapeRepresentation": "Element with a shape but no placement" },
  IfcProject: { "WR31 HasName": "Project without a name" },
  IfcPropertySet: {
    "WR31 ExistsName": "Property set without a name",
    "WR32 UniquePropertyNames": "Two properties with one name",
  },
  IfcQuantityArea: { WR22: "Negative area quantity" },
  IfcQuantityLength: { WR22: "Negative length quantity" },
  IfcQuantityVolume: { WR22: "Negative volume quantity" },
  IfcQuantityWeight: { WR22: "Negative weight quantity" },
  IfcRelSpaceBoundary: { "WR1 CorrectPhysOrVirt": "Space boundary that is wrongly physical or virtual" },
  IfcRepresentationContextSameWCS: { WR1: "Contexts with different coordinate systems" },
  IfcShapeModel: { WR11: "Representation with no owner, or several" },
  IfcShapeRepresentation: {
    "WR24 CorrectItemsForType": "Representation whose items do not fit its type",
    "WR23 HasRepresentationType": "Representation without a type",
    HasRepresentationIdentifier: "Representation without an identifier",
  },
  IfcSingleProjectInstance: { WR1: "More than one project" },
  IfcSpatialStructureElement: { WR41: "Site, building, storey or space outside the spatial structure" },
  IfcTelecomAddress: { "WR1 MinimumDataProvided": "Empty telecom address" },
  IfcTypeObject: {
    "WR1 NameRequired": "Type without a name",
    UniquePropertySetNames: "Type with two property sets of one name",
  },
  IfcUnitAssignment: { WR01: "Two units for one measure" },
  IfcWallStandardCase: { "WR1 HasMaterialLayerSetUsage": "Standard wall without material layers" },
};

/** What follows the entity's name, for the labels that many entities have. */
const BY_LABEL: [label: RegExp, rest: string][] = [
  [/^(CorrectPredefinedType|HasObjectType)$/, "that is user-defined, but does not say as what"],
  [/^Correct(Type|Style)Assigned$/, "with a type of the wrong kind"],
  [/^Not?SelfReference$/, "that refers to itself"],
  [/^(Has|Exists)Name$/, "without a name"],
  [/^HasPlacement$/, "without a placement"],
  [/^HasMaterial/, "without its material usage"],
  [/^MaxOneMaterial/, "with several materials"],
  [/^Unique\w+Names$/, "with two members of one name"],
  [/Is[23]D$|Dim$/, "that mixes up 2D and 3D"],
];

/** `attribute` is the one that all of the rule's findings point at, if there is one. */
export function ruleTitle(rule: string, attribute: string | undefined): string {
  const [owner = "", label = ""] = rule.split(".");
  const titles = Object.hasOwn(RULE_TITLES, owner) ? Object.entries(RULE_TITLES[owner] ?? {}) : [];
  const own = titles.find(([labels]) => labels.split(" ").includes(label));
  if (own) return own[1];
  const rest = BY_LABEL.find(([pattern]) => pattern.test(label))?.[1];
  if (rest) return capitalised(`${inWords(owner)} ${rest}`);
  return `Faulty ${inWords(owner)}${attribute ? `: ${inWords(attribute)}` : ""}`;
}
