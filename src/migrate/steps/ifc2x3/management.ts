import { Enum, Typed, type Value } from "../../../model/value.js";
import type { Original } from "../../original.js";
import { type Carried, each, LOST, type Rule, withoutCounterpart } from "../../step.js";
import { duration } from "./dates.js";

const identifiedBy = (attribute: string): Rule => ({ renamed: { [attribute]: "Identification" } });
const durations = (...names: string[]) => Object.fromEntries(names.map((name) => [name, duration(name)]));

/** Tasks, schedules, costs, resources and other controls. */
export const MANAGEMENT: Record<string, Rule> = {
  IfcActionRequest: identifiedBy("RequestID"),
  IfcAsset: identifiedBy("AssetID"),
  IfcPermit: identifiedBy("PermitID"),
  IfcProjectOrder: identifiedBy("ID"),
  IfcCostSchedule: { ...identifiedBy("ID"), kept: ["SubmittedBy", "PreparedBy", "TargetUsers"] },
  IfcInventory: { renamed: { InventoryType: "PredefinedType" } },
  IfcCondition: { to: "IfcGroup", named: true },

  IfcConstructionResource: {
    ...identifiedBy("ResourceIdentifier"),
    kept: ["ResourceGroup", "ResourceConsumption", "BaseQuantity"],
  },
  IfcConstructionMaterialResource: { kept: ["Suppliers", "UsageRatio"] },
  IfcLaborResource: { renamed: { SkillSet: "LongDescription" } },
  IfcSubContractResource: { renamed: { JobDescription: "LongDescription" }, kept: ["SubContractor"] },

  IfcProcedure: {
    renamed: { ProcedureID: "Identification", ProcedureType: "PredefinedType" },
    typeName: "UserDefinedProcedureType",
  },
  IfcTask: { ...identifiedBy("TaskId"), set: { TaskTime: timeOfTask } },
  IfcMove: {
    to: "IfcTask",
    set: { PredefinedType: () => new Enum("MOVE") },
    kept: ["PunchList"],
    lost: ["MoveFrom", "MoveTo"],
  },
  IfcOrderAction: { to: "IfcTask", named: true, kept: ["ActionID"] },
  IfcScheduleTimeControl: {
    to: "IfcTaskTime",
    set: durations("ScheduleDuration", "ActualDuration", "RemainingTime", "FreeFloat", "TotalFloat"),
    lost: ["GlobalId", "OwnerHistory", "Description", "ObjectType", "StartFloat", "FinishFloat"],
  },
  IfcRelAssignsTasks: { to: "IfcRelAssignsToControl", implied: ["TimeForTask"] },
  IfcRelSequence: { set: { TimeLag: lagOf } },
  IfcWorkControl: {
    renamed: { Identifier: "Identification", WorkControlType: "PredefinedType" },
    typeName: "UserDefinedControlType",
    set: durations("Duration", "TotalFloat"),
  },
  ...each(["IfcRelAssignsToProjectOrder", "IfcRelSchedulesCostItems"], { to: "IfcRelAssignsToControl" }),

  IfcAppliedValue: {
    set: {
      ArithmeticOperator: (old) => sumOf(old)?.stored("ArithmeticOperator") ?? null,
      Components: (old) => sumOf(old)?.absorb().stored("Components") ?? null,
    },
  },
  IfcAppliedValueRelationship: { absorbed: true, lost: ["Name", "Description"] },
  IfcCostValue: { renamed: { CostType: "Category" } },
  IfcEnvironmentalImpactValue: { to: "IfcAppliedValue", lost: ["ImpactType", "UserDefinedCategory"] },

  ...withoutCounterpart(
    "IfcConditionCriterion",
    "IfcEquipmentStandard",
    "IfcFurnitureStandard",
    "IfcProjectOrderRecord",
    "IfcRelAssociatesAppliedValue",
    "IfcServiceLife",
    "IfcSpaceProgram",
    "IfcTimeSeriesSchedule",
  ),
};

/** A task could have times in each of its schedules, and now has one set of them. */
function timeOfTask(task: Original): Value {
  const [first, ...others] = task
    .usedBy("IfcRelAssignsTasks", "RelatedObjects")
    .filter((assignment) => assignment.stored("TimeForTask") !== null);
  for (const other of others) other.lose("TimeForTask");
  return first?.stored("TimeForTask") ?? null;
}

function lagOf(sequence: Original): Carried {
  const lag = duration("TimeLag")(sequence);
  if (lag === LOST || typeof lag !== "string") return lag;
  return sequence.add("IfcLagTime", {
    LagValue: new Typed("IFCDURATION", lag),
    DurationType: new Enum("NOTDEFINED"),
  });
}

function sumOf(total: Original): Original | undefined {
  return total.usedBy("IfcAppliedValueRelationship", "ComponentOfTotal")[0];
}
