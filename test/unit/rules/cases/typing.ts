import { needs, types, userDefined } from "../parts.js";

const SAYS_WHAT = userDefined("PredefinedType", "ElementType/ProcessType/ResourceType/ObjectType");

export const CASES = {
  "*": {
    "CorrectPredefinedType HasObjectType": SAYS_WHAT,
    "CorrectTypeAssigned CorrectStyleAssigned": (entity) => [
      types(`#${entity}Type`, "#it"),
      `typing RelatingType=#IfcTypeProduct => must be an ${entity}Type`,
    ],
  },
  "*Type": { "WR1 WR2": SAYS_WHAT },
  "IfcElementAssembly IfcFooting IfcPile IfcTendon IfcCovering IfcRailing IfcSlab IfcOccupant": {
    "WR1 WR31 WR61": SAYS_WHAT,
  },
  IfcStructuralSurfaceReaction: { HasPredefinedType: SAYS_WHAT },
  IfcStructuralResultGroup: { HasObjectType: userDefined("TheoryType", "ObjectType") },
  IfcStructuralLoadGroup: {
    HasObjectType: [
      "",
      "PredefinedType=.USERDEFINED.",
      "ActionType=.USERDEFINED.",
      "ActionSource=.USERDEFINED.",
      "ok: ActionType=.USERDEFINED. ObjectType='Ice'",
    ],
  },
  IfcReinforcingBar: { WR1: userDefined("BarRole", "ObjectType") },
  IfcElectricDistributionPoint: { WR31: userDefined("DistributionPointFunction", "UserDefinedFunction") },
  IfcServiceLifeFactor: { WR31: userDefined("PredefinedType", "Name") },
  "IfcEvent IfcEventType": {
    "CorrectTypeAssigned CorrectEventTriggerType": userDefined("EventTriggerType", "UserDefinedEventTriggerType"),
  },
  IfcObject: { WR1: [types("#IfcTypeObject", "#it"), types("#IfcTypeObject.2", "#it", "second")] },
  IfcTypeObject: { "WR1 NameRequired": needs("Name") },
  IfcTypeProduct: {
    "WR41 ApplicableOccurrence": [types("#it", "#IfcWall"), "typing RelatedObjects=(#IfcWall,#IfcGroup)"],
  },
};
