import { aggregates, anyOf, needs, nests, userDefined, values } from "../parts.js";

const CONTACTS = [
  "TelephoneNumbers=('1')",
  "FacsimileNumbers=('1')",
  "PagerNumber",
  "ElectronicMailAddresses=('a')",
  "WWWHomePageURL",
];
const MOVES = "move IfcRelAssignsToProcess RelatingProcess=#it RelatedObjects=(#IfcWall,#IfcActor)";
const USES = "use IfcRelAssignsToResource RelatingResource=#it RelatedObjectsType=.PRODUCT.";

export const CASES = {
  IfcOwnerHistory: {
    CorrectChangeAction: [
      "ChangeAction=.NOCHANGE.",
      "ChangeAction=.ADDED.",
      "ok: ChangeAction=.ADDED. LastModifiedDate=5",
    ],
  },
  IfcPerson: {
    WR1: anyOf("FamilyName", "GivenName"),
    IdentifiablePerson: anyOf("Identification", "FamilyName", "GivenName"),
    ValidSetOfNames: ["MiddleNames=('B') GivenName='A'", "GivenName=$", "ok: GivenName=$ FamilyName='C'"],
  },
  IfcActorRole: { WR1: userDefined("Role", "UserDefinedRole") },
  IfcAddress: { WR1: userDefined("Purpose", "UserDefinedPurpose") },
  IfcPostalAddress: {
    WR1: anyOf("InternalLocation", "AddressLines=('a')", "PostalBox", "Town", "Region", "PostalCode", "Country"),
  },
  IfcTelecomAddress: { WR1: anyOf(...CONTACTS), MinimumDataProvided: anyOf(...CONTACTS, "MessagingIDs=('a')") },
  IfcApproval: { HasIdentifierOrName: anyOf("Identifier", "Name") },
  IfcDocumentElectronicFormat: { WR1: anyOf("FileExtension", "MimeContentType") },
  IfcExternalReference: { WR1: anyOf("Identification/ItemReference", "Location", "Name") },
  IfcDocumentReference: {
    "[IFC2X3] WR1": [
      "Name='Plan'",
      "Name=$ => neither",
      "document IfcDocumentInformation DocumentReferences=(#it) => both",
    ],
    "[IFC4_FINAL..] WR1": [
      "Name='Plan'",
      "Name=$ => neither",
      "ReferencedDocument=#IfcDocumentInformation => both",
      "ok: Name=$ ReferencedDocument=#IfcDocumentInformation",
    ],
  },
  IfcDatasetReference: { WR1: ["Name='Log'", "Name=$ => neither", "ReferencedDataset=#IfcDatasetInformation => both"] },
  IfcConstraint: { WR11: userDefined("ConstraintGrade", "UserDefinedGrade") },
  IfcObjective: { WR21: userDefined("ObjectiveQualifier", "UserDefinedQualifier") },
  "IfcConstraintRelationship IfcConstraintAggregationRelationship": {
    WR11: ["RelatingConstraint=#IfcObjective RelatedConstraints=(#IfcMetric)", "RelatingConstraint=#IfcMetric"],
  },
  IfcConditionCriterion: { WR1: needs("Name") },
  IfcAppliedValue: {
    WR1: [
      "AppliedValue=IfcRatioMeasure(2.)",
      "warns: AppliedValue=$",
      "ok: AppliedValue=$; sum IfcAppliedValueRelationship ComponentOfTotal=#it",
    ],
  },
  IfcEnvironmentalImpactValue: { WR1: userDefined("Category", "UserDefinedCategory") },
  "IfcTask IfcProcedure": {
    WR1: [nests("#IfcTask", "#it"), `nesting -; ${aggregates("#IfcTask", "#it")}`],
    WR2: [nests("#it", "#IfcTask"), aggregates("#it", "#IfcTask.2")],
    "WR3 HasName": needs("Name"),
  },
  IfcProcedure: { WR4: userDefined("ProcedureType", "UserDefinedProcedureType") },
  IfcMove: { WR1: [MOVES, "move -"], WR2: [MOVES, "move RelatedObjects=(#IfcWall)"], WR3: needs("Name") },
  IfcWorkControl: { WR1: userDefined("WorkControlType", "UserDefinedControlType") },
  IfcTimeSeriesSchedule: { WR41: userDefined("TimeSeriesScheduleType", "ObjectType") },
  "IfcConstructionMaterialResource IfcConstructionProductResource": {
    WR1: [USES, "second IfcRelAssignsToResource RelatingResource=#it"],
    WR2: [USES, "use RelatedObjectsType=.ACTOR."],
  },
  IfcCalendarDate: {
    WR21: [
      "DayComponent=29 MonthComponent=2 YearComponent=2000",
      "YearComponent=2100",
      "YearComponent=2023",
      "ok: YearComponent=2024",
      "DayComponent=31 MonthComponent=4",
      "ok: DayComponent=31 MonthComponent=5",
      "DayComponent=0",
    ],
  },
  IfcLocalTime: { WR21: ["MinuteComponent=5 SecondComponent=5", "MinuteComponent=$"] },
  IfcNamedUnit: {
    WR1: [
      ...[
        "IfcSIUnit UnitType=.MASSUNIT. Name=.GRAM.",
        "Name=.METRE. => must be GRAM",
        "ok: UnitType=.ELECTRICCAPACITANCEUNIT. Name=.FARAD.",
      ],
      "IfcContextDependentUnit UnitType=.LENGTHUNIT. => they must be (1, 0, 0, 0, 0, 0, 0)",
    ],
  },
  IfcDerivedUnit: {
    WR1: [
      "Elements=(#power); power IfcDerivedUnitElement Unit=#metre Exponent=-1",
      "power Exponent=1",
      "ok: Elements=(#IfcDerivedUnitElement,#power)",
    ],
    WR2: userDefined("UnitType", "UserDefinedType"),
  },
  IfcUnitAssignment: {
    WR01: [
      ...values("Units", "(#metre,#radian,#IfcMonetaryUnit)", "(#IfcMonetaryUnit,#IfcMonetaryUnit.2)"),
      "radian UnitType=.LENGTHUNIT.",
      "ok: metre UnitType=.USERDEFINED.; radian UnitType=.USERDEFINED.",
    ],
  },
};
