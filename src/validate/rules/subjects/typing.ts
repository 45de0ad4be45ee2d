// Predefined types, and the type objects of occurrences: the two patterns that most rules have.

import { required, userDefinedIn } from "../patterns/presence.js";
import { atMost } from "../patterns/references.js";
import { several } from "../phrases.js";
import type { Bindings, Rule, Since } from "../rule.js";

/** The kinds of element whose types have the rule on USERDEFINED in IFC2X3. */
export const TYPES_IN_IFC2X3 =
  "AirTerminalBox AirTerminal AirToAirHeatRecovery Boiler CableCarrierFitting Chiller Coil Compressor Condenser " +
  "CooledBeam CoolingTower Damper DuctFitting DuctSegment DuctSilencer EvaporativeCooler Evaporator Fan Filter " +
  "FlowMeter GasTerminal HeatExchanger Humidifier PipeFitting PipeSegment Pump SpaceHeater Tank TubeBundle " +
  "UnitaryEquipment Valve VibrationIsolator";

const ofOccurrence = userDefinedIn("ObjectType", "PredefinedType");
const ofElementType = userDefinedIn("ElementType", "PredefinedType");

export const typing = (since: Since): Bindings => ({
  [TYPES_IN_IFC2X3.replace(/\w+/g, "Ifc$&Type")]: { "WR1 WR2": ofElementType },
  "IfcElementAssembly IfcFooting IfcPile IfcTendon": { WR1: ofOccurrence },
  "IfcCovering IfcRailing IfcSlab": { WR61: ofOccurrence },
  IfcOccupant: { WR31: ofOccurrence },
  IfcStructuralSurfaceReaction: { HasPredefinedType: ofOccurrence },
  IfcStructuralResultGroup: { HasObjectType: userDefinedIn("ObjectType", "TheoryType") },
  IfcStructuralLoadGroup: {
    HasObjectType: userDefinedIn("ObjectType", "PredefinedType", "ActionType", "ActionSource"),
  },
  IfcReinforcingBar: { WR1: userDefinedIn("ObjectType", "BarRole") },
  IfcElectricDistributionPoint: { WR31: userDefinedIn("UserDefinedFunction", "DistributionPointFunction") },
  IfcServiceLifeFactor: {
    WR31: {
      ...userDefinedIn("Name", "PredefinedType"),
      erratum: "As published, it asks for an ObjectType, which the entity does not have. A Name passes in its place.",
    },
  },
  "IfcEventType IfcProcedureType IfcTaskType": {
    CorrectPredefinedType: userDefinedIn("ProcessType", "PredefinedType"),
  },
  "IfcEvent IfcEventType": {
    "CorrectTypeAssigned CorrectEventTriggerType": userDefinedIn("UserDefinedEventTriggerType", "EventTriggerType"),
  },

  IfcObject: { WR1: atMost(1, "IsDefinedBy", "IfcRelDefinesByType") },
  IfcTypeObject: { "WR1 NameRequired": required("Name") },
  IfcTypeProduct: { WR41: onlyForProducts("ObjectTypeOf"), ApplicableOccurrence: onlyForProducts("Types") },
  IfcTransformer: {
    CorrectTypeAssigned: {
      ...typedBy("IfcTransformerType"),
      ...(!since("IFC4X3") && {
        erratum: "As published, it misspells IfcTransformerType, and so refuses one. That passes.",
      }),
    },
  },
});

/** The check for a label that hundreds of entities have with one meaning, unless a binding says otherwise. */
export function commonRule(entity: string, label: string): Rule | undefined {
  if (label === "CorrectTypeAssigned" || label === "CorrectStyleAssigned") return typedBy(`${entity}Type`);
  if (label !== "CorrectPredefinedType" && label !== "HasObjectType") return undefined;
  if (entity.endsWith("ResourceType")) return userDefinedIn("ResourceType", "PredefinedType");
  return entity.endsWith("Type") ? ofElementType : ofOccurrence;
}

function typedBy(expected: string): Rule {
  return {
    summary: `If it has a type object, that must be an ${expected}.`,
    check(it) {
      const relation = it.ref("IsTypedBy");
      const type = relation?.ref("RelatingType");
      return !type || type.is(expected)
        ? undefined
        : `has the type ${type}, by ${relation}; that must be an ${expected}`;
    },
  };
}

function onlyForProducts(inverse: string): Rule {
  return {
    summary: "Only products may have it as their type.",
    check(it) {
      const others = (it.ref(inverse)?.refs("RelatedObjects") ?? []).filter((object) => !object.is("IfcProduct"));
      return others.length > 0 ? `is the type of ${several(others)}; it may be the type only of products` : undefined;
    },
  };
}
