import { anyOf, needs, notNegative, values } from "../parts.js";

const twoNamed = (entity) => `first ${entity} Name='A'; second ${entity} Name='B'`;
const uniqueNames = (list, entity) => [`${list}=(#first,#second); ${twoNamed(entity)}`, "second Name='A'"];
const notItself = (list, entity) => values(list, `(#${entity})`, `(#${entity},#it)`);
const sameType = (first, second) => [`${first}=IfcReal(2.) ${second}=IfcReal(1.)`, `${second}=IfcInteger(1)`];
const oneType = (list) => values(list, "(IfcLabel('a'),IfcLabel('b'))", "(IfcLabel('a'),IfcText('b'))");
const quantity = (value, unitType) => ({
  WR21: [`Unit=#unit; unit IfcContextDependentUnit UnitType=.${unitType}.`, "Unit=#radian"],
  WR22: notNegative(value),
});
const defines = (name, set) =>
  `${name} IfcRelDefinesByProperties RelatedObjects=(#it) RelatingPropertyDefinition=#${set}`;

const TABLE =
  "Rows=(#head,#row); head IfcTableRow IsHeading=.T. RowCells=(IfcLabel('a')); row IfcTableRow IsHeading=.F. RowCells=(IfcLabel('b'))";
const EVEN_ROWS = [TABLE, "row RowCells=(IfcLabel('b'),IfcLabel('c'))"];
const ONE_HEADING = [TABLE, "row IsHeading=.T."];

export const CASES = {
  IfcObject: {
    UniquePropertySetNames: [
      `${defines("one", "first")}; ${defines("other", "second")}; ${twoNamed("IfcPropertySet")}`,
      "second Name='A'",
      "ok: second IfcElementQuantity Name='A'",
    ],
  },
  IfcTypeObject: { UniquePropertySetNames: uniqueNames("HasPropertySets", "IfcPropertySet") },
  "IfcPropertySet IfcPropertySetTemplate": { "WR31 ExistsName": needs("Name") },
  "IfcPropertySet IfcComplexProperty": {
    "WR22 WR32 UniquePropertyNames": uniqueNames("HasProperties", "IfcPropertySingleValue"),
  },
  IfcComplexProperty: { WR21: notItself("HasProperties", "IfcPropertySingleValue") },
  "IfcPropertySetTemplate IfcComplexPropertyTemplate": {
    UniquePropertyNames: uniqueNames("HasPropertyTemplates", "IfcSimplePropertyTemplate"),
  },
  IfcComplexPropertyTemplate: { NoSelfReference: notItself("HasPropertyTemplates", "IfcSimplePropertyTemplate") },
  IfcPropertyDependencyRelationship: {
    "WR1 NoSelfReference": [
      `DependingProperty=#first DependantProperty=#second; ${twoNamed("IfcPropertySingleValue")}`,
      "DependantProperty=#first",
    ],
  },
  IfcPropertyBoundedValue: {
    "WR21 SameUnitUpperLower": sameType("UpperBoundValue", "LowerBoundValue"),
    SameUnitUpperSet: sameType("UpperBoundValue", "SetPointValue"),
    SameUnitLowerSet: sameType("LowerBoundValue", "SetPointValue"),
    WR22: anyOf("UpperBoundValue=IfcReal(1.)", "LowerBoundValue=IfcReal(1.)"),
  },
  IfcPropertyEnumeratedValue: {
    "WR1 WR21": [
      "EnumerationValues=(IfcLabel('b')) EnumerationReference=#choices; choices IfcPropertyEnumeration EnumerationValues=(IfcLabel('a'),IfcLabel('b'))",
      "EnumerationValues=(IfcLabel('b'),IfcLabel('c'))",
      "EnumerationValues=(IfcText('b'))",
    ],
  },
  IfcPropertyEnumeration: { WR01: oneType("EnumerationValues") },
  IfcPropertyListValue: { WR31: oneType("ListValues") },
  IfcPropertyTableValue: {
    "WR1 WR21": ["DefiningValues=(IfcReal(1.)) DefinedValues=(IfcReal(5.))", "DefinedValues=(IfcReal(5.),IfcReal(6.))"],
    "WR2 WR22": oneType("DefiningValues"),
    "WR3 WR23": oneType("DefinedValues"),
  },
  IfcTable: { WR1: EVEN_ROWS, "[IFC2X3] WR2": EVEN_ROWS, "[IFC4_FINAL..] WR2": ONE_HEADING, WR3: ONE_HEADING },
  IfcElementQuantity: { UniqueQuantityNames: uniqueNames("Quantities", "IfcQuantityArea") },
  IfcPhysicalComplexQuantity: {
    "WR21 NoSelfReference": notItself("HasQuantities", "IfcQuantityArea"),
    UniqueQuantityNames: uniqueNames("HasQuantities", "IfcQuantityArea"),
  },
  IfcQuantityCount: { WR21: values("CountValue", 0, -1) },
  IfcQuantityLength: quantity("LengthValue", "LENGTHUNIT"),
  IfcQuantityArea: quantity("AreaValue", "AREAUNIT"),
  IfcQuantityVolume: quantity("VolumeValue", "VOLUMEUNIT"),
  IfcQuantityWeight: quantity("WeightValue", "MASSUNIT"),
  IfcQuantityTime: quantity("TimeValue", "TIMEUNIT"),
};
