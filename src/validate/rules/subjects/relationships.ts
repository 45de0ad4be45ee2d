import { between, eachInRange } from "../patterns/numbers.js";
import { userDefinedIn } from "../patterns/presence.js";
import { apart, eachIs, noneIs, refIs, sized } from "../patterns/references.js";
import { several } from "../phrases.js";
import type { Bindings, Rule, Since } from "../rule.js";

export const relationships = (since: Since): Bindings => {
  const priorities = between(0, since("IFC4_ADD1") ? 100 : 1);
  return {
    "IfcRelDecomposes IfcRelAggregates IfcRelNests": {
      "WR31 NoSelfReference": apart("RelatingObject", "RelatedObjects"),
    },
    IfcRelNests: { WR1: partsLikeTheWhole },
    IfcRelDeclares: { NoSelfReference: apart("RelatingContext", "RelatedDefinitions") },
    IfcRelPositions: { NoSelfReference: apart("RelatingPositioningElement", "RelatedProducts") },

    IfcRelAssigns: { WR1: objectsOfTheStatedType },
    IfcRelAssignsToActor: notToItself("RelatingActor"),
    IfcRelAssignsToControl: notToItself("RelatingControl"),
    IfcRelAssignsToGroup: notToItself("RelatingGroup"),
    IfcRelAssignsToProcess: notToItself("RelatingProcess"),
    IfcRelAssignsToProduct: notToItself("RelatingProduct"),
    IfcRelAssignsToResource: notToItself("RelatingResource"),
    IfcRelAssignsTasks: {
      WR1: sized("RelatedObjects", 1),
      WR2: assignsATask,
      WR3: refIs("RelatingControl", "IfcWorkControl"),
    },
    IfcRelSchedulesCostItems: {
      WR11: eachIs("RelatedObjects", "IfcCostItem"),
      WR12: refIs("RelatingControl", "IfcCostSchedule"),
    },

    IfcRelAssociates: { WR21: eachIs("RelatedObjects", "IfcObjectDefinition", "IfcPropertyDefinition") },
    IfcRelDefinesByProperties: { NoRelatedTypeObject: noneIs("RelatedObjects", "IfcTypeObject") },
    IfcRelOverridesProperties: { WR1: sized("RelatedObjects", 1) },

    "IfcRelConnectsElements IfcRelInterferesElements": {
      "WR31 NoSelfReference NotSelfReference": apart("RelatingElement", "RelatedElement"),
    },
    IfcRelConnectsPorts: { NoSelfReference: apart("RelatingPort", "RelatedPort") },
    IfcRelConnectsPathElements: {
      NormalizedRelatingPriorities: eachInRange("RelatingPriorities", priorities),
      NormalizedRelatedPriorities: eachInRange("RelatedPriorities", priorities),
    },
    IfcRelSequence: {
      "WR1 AvoidInconsistentSequence": apart("RelatingProcess", "RelatedProcess"),
      CorrectSequenceType: userDefinedIn("UserDefinedSequenceType", "SequenceType"),
    },
  };
};

function notToItself(relating: string): Record<string, Rule> {
  return { "WR1 NoSelfReference": apart(relating, "RelatedObjects") };
}

const partsLikeTheWhole: Rule = {
  summary: "Each of RelatedObjects must be of the same entity as RelatingObject.",
  attribute: "RelatedObjects",
  check(it) {
    const whole = it.ref("RelatingObject");
    const others = it.refs("RelatedObjects").filter(({ entity }) => entity !== whole?.entity);
    return others.length > 0
      ? `nests ${several(others)} in ${whole}; each part must be an ${whole?.entity.name} too`
      : undefined;
  },
};

const objectsOfTheStatedType: Rule = {
  summary: "Each of RelatedObjects must be what RelatedObjectsType says: an IfcProduct for PRODUCT, and so on.",
  attribute: "RelatedObjects",
  check(it) {
    const type = it.word("RelatedObjectsType");
    const expected = type && it.model.schema.entity(`Ifc${type}`)?.name;
    const others = expected ? it.refs("RelatedObjects").filter((object) => !object.is(expected)) : [];
    return others.length > 0
      ? `has the RelatedObjectsType ${type}, but relates ${several(others)}; each must be an ${expected}`
      : undefined;
  },
};

const assignsATask: Rule = {
  summary: "The object in RelatedObjects must be an IfcTask.",
  attribute: "RelatedObjects",
  check(it) {
    const [object] = it.refs("RelatedObjects");
    return object?.is("IfcTask") ? undefined : `assigns ${object}; that must be an IfcTask`;
  },
};
