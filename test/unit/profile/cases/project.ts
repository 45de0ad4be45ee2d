import { CONTEXT, WALL } from "../../../support/line-parts.js";

const SYSTEM = `5 IfcProjectedCRS Name='EPSG:25832'`;
const conversion = (id, context, system) =>
  `${id} IfcMapConversion SourceCRS=#${context} TargetCRS=#${system} Eastings=1. Northings=2. OrthogonalHeight=3.`;

export const CASES = {
  GEM051: [
    CONTEXT,
    ["1 RepresentationContexts=$", "no representation context"],
    ["2 ContextType='Design'", '"Design"'],
    ["2 IfcRepresentationContext ContextType='Model'", "is not geometric"],
  ],
  GEM052: [CONTEXT, ["3 -", "no subcontext"], ["3 ContextIdentifier=$", "no ContextIdentifier"]],
  GRF001: [
    `${CONTEXT}; 4 IfcGeometricRepresentationContext; ${SYSTEM}; 6 IfcProjectedCRS Name='EPSG:25832'; ${conversion(7, 2, 5)}; ${conversion(8, 4, 6)}`,
    ["6 Name='EPSG:25833'", "a different one"],
    ["8 -", "has no coordinate operation"],
    ["7 -; 8 -"],
  ],
  GRF003: [`1 IfcBridge; ${SYSTEM}`, ["5 -", "IfcBridge #1 but is not georeferenced"]],
  GRF006: [
    SYSTEM,
    ["5 Name='UTM 32'", "needs a code"],
    ["5 Name='WKT'", "no IfcWellKnownText"],
    ["6 IfcWellKnownText CoordinateReferenceSystem=#5", 'must be named "WKT"'],
    ["6 IfcWellKnownText CoordinateReferenceSystem=#5; 5 Name='WKT'"],
  ],
  GRF008: [
    "1 IfcRigidOperation FirstCoordinate=IFCPLANEANGLEMEASURE(1.) SecondCoordinate=IFCPLANEANGLEMEASURE(1.)",
    ["1 SecondCoordinate=IFCAREAMEASURE(1.)", "SecondCoordinate is an IfcAreaMeasure"],
    ["1 FirstCoordinate=IFCAREAMEASURE(1.)", "FirstCoordinate is an IfcAreaMeasure"],
  ],
  IFC102: [
    "1 IfcWall PredefinedType=.SHEAR.; 2 IfcBuildingStorey Elevation=0.; 3 IfcTextLiteralWithExtent; 4 IfcPipeSegment",
    ["1 IfcWallStandardCase", "IfcWallStandardCase is deprecated"],
    ["1 PredefinedType=.STANDARD.", '"STANDARD" is deprecated'],
    ["2 Elevation=3.", "Elevation is deprecated"],
    ["4 IfcFlowSegment", "use one of its subtypes"],
  ],
  IFC106: [
    `${WALL}; 5 IfcStyledItem Item=#4 Styles=(#6); 6 IfcSurfaceStyle`,
    ["1 Representation=#999"],
    ["1 Representation=$", "this IfcProductDefinitionShape, or the 4 other instances"],
    ["7 IfcLocalPlacement PlacementRelTo=#8; 8 IfcLocalPlacement PlacementRelTo=#7", "or the 1 other instance"],
  ],
  "IFC106 IFC2X3": [
    `1 IfcRelAssociatesDocument RelatingDocument=#2; 2 IfcDocumentInformation DocumentOwner=#5; 3 IfcDocumentInformation
    4 IfcDocumentInformationRelationship RelatingDocument=#2 RelatedDocuments=(#3)
    5 IfcOrganization; 6 IfcOrganization; 7 IfcOrganizationRelationship RelatingOrganization=#6 RelatedOrganizations=(#5)`,
    ["4 RelatingDocument=#3 RelatedDocuments=(#2)"],
    ["4 -", "uses this IfcDocumentInformation"],
  ],
  "IFC106 IFC4": [
    `1 IfcRelAssociatesDocument RelatingDocument=#2; 2 IfcDocumentInformation; 3 IfcDocumentInformation
    4 IfcDocumentInformationRelationship RelatingDocument=#2 RelatedDocuments=(#3); 5 IfcRelAssociatesDocument RelatingDocument=#3`,
    ["5 -", "uses this IfcDocumentInformation"],
  ],
  PJS001: [
    `1 IfcProject UnitsInContext=#2; 2 IfcUnitAssignment Units=(#3); 3 IfcConversionBasedUnit UnitType=.AREAUNIT. Name='Square Foot' ConversionFactor=#4
    4 IfcMeasureWithUnit ValueComponent=IFCAREAMEASURE(929.0304) UnitComponent=#5; 5 IfcSIUnit Prefix=.CENTI. Name=.SQUARE_METRE.`,
    ["5 Prefix=$", "the standard factor is 0.09290304"],
    ["5 Name=.METRE.", "must be based on SQUARE_METRE"],
    ["4 UnitComponent=#3", "must be based on an IfcSIUnit"],
    ["3 Name='tatami'", '"tatami" is not the name of a standard AREAUNIT'],
    ["3 UnitType=.FORCEUNIT. Name='Pound'; 4 ValueComponent=IFCFORCEMEASURE(4.448); 5 Prefix=$ Name=.NEWTON."],
    [
      "3 UnitType=.MASSUNIT. Name='Pound'; 4 ValueComponent=IFCMASSMEASURE(4.448); 5 Prefix=.KILO. Name=.GRAM.",
      "the standard factor is 0.45359237",
    ],
    ["3 Name='foot'", '"foot" is not the name of a standard AREAUNIT'],
  ],
  PJS002: [
    "1 IfcProject; 2 IfcRelDeclares RelatingContext=#1 RelatedDefinitions=(#3); 3 IfcWallType",
    ["3 IfcWall", "declares IfcWall #3"],
  ],
  PJS003: [
    "1 IfcWall",
    ["1 GlobalId='0abc'", "has 4 characters"],
    [`1 GlobalId='${"4".repeat(22)}'`, "starts with 4"],
    [`1 GlobalId='${"0-".repeat(11)}'`, 'the character "-"'],
  ],
  PJS101: ["1 IfcProject", ["1 IfcProjectLibrary", "no IfcProject"], ["2 IfcProject", "already has IfcProject #1"]],
};
