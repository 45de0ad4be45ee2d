import { nests, STOREY, types } from "../../../support/line-parts.js";

export const CASES = {
  BLT001: [
    "1 IfcDoor OperationType=.USERDEFINED. UserDefinedOperationType='Pivot'; 2 IfcDoorType",
    ["1 OperationType=.REVOLVING.", "but it is REVOLVING"],
    [types(3, 2, "#1"), "leave that to its type, IfcDoorType #2"],
    ["2 OperationType=.USERDEFINED. UserDefinedOperationType='Pivot'"],
    ["2 OperationType=.ROLLINGUP. UserDefinedOperationType='Pivot'", "but it is ROLLINGUP"],
  ],
  BLT002: [
    "1 IfcWindowType PartitioningType=.USERDEFINED. UserDefinedPartitioningType='Fan'",
    ["1 PartitioningType=.SINGLE_PANEL.", "but it is SINGLE_PANEL"],
    ["2 IfcWindow PartitioningType=.SINGLE_PANEL."],
    [`2 IfcWindow PartitioningType=.SINGLE_PANEL.; ${types(3, 1, "#2")}`, "leave that to its type, IfcWindowType #1"],
  ],
  BLT003: [STOREY, ["6 IfcMember", "aggregates IfcMember #6"]],
  GRP001: [
    "1 IfcSystem; 2 IfcRelAssignsToGroup RelatingGroup=#1 RelatedObjects=(#3); 3 IfcGroup",
    ["2 RelatedObjects=(#3,#1)", "a member of itself"],
  ],
  "OJP001 IFC4": [
    `${STOREY}; 5 ObjectPlacement=#7; 6 ObjectPlacement=#8; 7 IfcLocalPlacement; 8 IfcLocalPlacement PlacementRelTo=#7`,
    ["8 PlacementRelTo=$", "relative to nothing"],
    ["6 ObjectPlacement=$", "has no placement"],
  ],
  OJT001: [
    "1 IfcBeam PredefinedType=.USERDEFINED. ObjectType='Tie'; 2 IfcBeamType PredefinedType=.NOTDEFINED.",
    ["1 ObjectType=''", "ObjectType must say"],
    ["2 PredefinedType=.USERDEFINED.", "ElementType must say"],
    [types(3, 2, "#1")],
    [`${types(3, 2, "#1")}; 2 PredefinedType=.JOIST.`, "already says JOIST"],
  ],
  "SPS001 IFC2X3": [
    `${STOREY}; header description='ViewDefinition [CoordinationView_V2.0]'`,
    ["7 IfcSite", "allows one site"],
    ["3 IfcSpace", "no IfcBuilding"],
    ["12 RelatingObject=#1", "must be a part of the IfcSite"],
  ],
  SPS002: [
    STOREY,
    ["13 RelatingObject=#2", "IfcBuildingStorey is a part of IfcSite #2"],
    ["11 -", "IfcSite is a part of nothing"],
    ["11 RelatedObjects=(#2,#5)", "aggregates IfcStair #5"],
    ["13 RelatingObject=#999"],
    ["13 RelatedObjects=(#4,#5)", "This IfcBuilding aggregates IfcStair #5"],
  ],
  SPS003: [STOREY, ["14 RelatedElements=(#5,#6)", "a part of IfcStair #5 and also contained"]],
  SPS005: [STOREY, ["14 -", "no place in the model"], [nests(16, 5, "#6"), "a part of a whole and nested in a host"]],
  SPS007: [
    STOREY,
    ["14 -", "IfcStair is contained in no spatial structure"],
    ["14 RelatingStructure=#999"],
    ["14 RelatedElements=(#5,#6)", "only the whole may be contained"],
    ["7 IfcAlignment; 14 RelatedElements=(#5,#7)", "only elements, grids and annotations"],
    [`7 IfcAnnotation; 8 IfcAnnotation; ${nests(9, 7, "#8")}`, "IfcAnnotation is contained in no"],
    ["7 IfcOpeningElement"],
  ],
  SPS008: [
    `${STOREY}; 7 IfcProductDefinitionShape; 3 Representation=#7`,
    ["2 Representation=#7", "IfcSite has a shape"],
    ...["IfcBuildingStorey", "IfcBridge", "IfcMarineFacility", "IfcRailway", "IfcRoad"].flatMap((entity) => [
      [`8 ${entity}`],
      [`8 ${entity} Representation=#7`, `${entity} has a shape`],
    ]),
  ],
};
