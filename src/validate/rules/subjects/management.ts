// People and addresses, approvals and constraints, processes and resources, and dates.

import { atLeastOneOf, onlyWith, refHasWord, required, userDefinedIn } from "../patterns/presence.js";
import { apart, atMost, eachIs } from "../patterns/references.js";
import { either, several } from "../phrases.js";
import type { Bindings, Rule } from "../rule.js";

const CONTACTS = ["TelephoneNumbers", "FacsimileNumbers", "PagerNumber", "ElectronicMailAddresses", "WWWHomePageURL"];
const MOVABLE = ["IfcActor", "IfcEquipmentElement", "IfcFurnishingElement"];

export const management = (): Bindings => ({
  IfcOwnerHistory: { CorrectChangeAction: changeIsDated },
  IfcPerson: {
    WR1: atLeastOneOf("FamilyName", "GivenName"),
    IdentifiablePerson: atLeastOneOf("Identification", "FamilyName", "GivenName"),
    ValidSetOfNames: onlyWith("MiddleNames", "FamilyName", "GivenName"),
  },
  IfcActorRole: { WR1: userDefinedIn("UserDefinedRole", "Role") },
  IfcAddress: { WR1: userDefinedIn("UserDefinedPurpose", "Purpose") },
  IfcPostalAddress: {
    WR1: atLeastOneOf("InternalLocation", "AddressLines", "PostalBox", "Town", "Region", "PostalCode", "Country"),
  },
  IfcTelecomAddress: { WR1: atLeastOneOf(...CONTACTS), MinimumDataProvided: atLeastOneOf(...CONTACTS, "MessagingIDs") },

  IfcApproval: { HasIdentifierOrName: atLeastOneOf("Identifier", "Name") },
  IfcDocumentElectronicFormat: { WR1: atLeastOneOf("FileExtension", "MimeContentType") },
  IfcConstraint: { WR11: userDefinedIn("UserDefinedGrade", "ConstraintGrade") },
  IfcObjective: { WR21: userDefinedIn("UserDefinedQualifier", "ObjectiveQualifier") },
  "IfcConstraintRelationship IfcConstraintAggregationRelationship": {
    WR11: apart("RelatingConstraint", "RelatedConstraints"),
  },
  IfcConditionCriterion: { WR1: required("Name") },
  IfcAppliedValue: { WR1: hasAValue },
  IfcEnvironmentalImpactValue: { WR1: userDefinedIn("UserDefinedCategory", "Category") },

  "IfcTask IfcProcedure": {
    WR1: eachIs("Decomposes", "IfcRelNests"),
    WR2: eachIs("IsDecomposedBy", "IfcRelNests"),
    "WR3 HasName": required("Name"),
  },
  IfcProcedure: { WR4: userDefinedIn("UserDefinedProcedureType", "ProcedureType") },
  IfcMove: { WR1: operatesOnSomething, WR2: movesSomething, WR3: required("Name") },
  IfcWorkControl: { WR1: userDefinedIn("UserDefinedControlType", "WorkControlType") },
  IfcTimeSeriesSchedule: { WR41: userDefinedIn("ObjectType", "TimeSeriesScheduleType") },
  "IfcConstructionMaterialResource IfcConstructionProductResource": {
    WR1: atMost(1, "ResourceOf", "IfcRelAssignsToResource"),
    WR2: refHasWord("ResourceOf", "RelatedObjectsType", "PRODUCT"),
  },

  IfcCalendarDate: { WR21: dayExists },
  IfcLocalTime: { WR21: onlyWith("SecondComponent", "MinuteComponent") },
});

const changeIsDated: Rule = {
  summary: "A ChangeAction other than NOCHANGE or NOTDEFINED needs a LastModifiedDate.",
  attribute: "ChangeAction",
  check(it) {
    const action = it.word("ChangeAction") ?? "NOTDEFINED";
    return action === "NOTDEFINED" || action === "NOCHANGE" || it.has("LastModifiedDate")
      ? undefined
      : `has the ChangeAction ${action} but no LastModifiedDate; give the date, or say NOCHANGE or NOTDEFINED`;
  },
};

const hasAValue: Rule = {
  summary: "It must have an AppliedValue, or be the total of other values.",
  attribute: "AppliedValue",
  check: () => undefined,
  erratum:
    "As published, it can never fail, as an empty set of components counts as given. Having neither is a warning.",
  overlooked: (it) =>
    it.has("AppliedValue") || it.ref("ValueOfComponents")
      ? undefined
      : "has no AppliedValue and no components; it needs a value, or an IfcAppliedValueRelationship that totals others",
};

const operatesOnSomething: Rule = {
  summary: "An IfcRelAssignsToProcess must say what is moved.",
  check: (it) => (it.ref("OperatesOn") ? undefined : "operates on nothing; it needs an IfcRelAssignsToProcess"),
};

const movesSomething: Rule = {
  summary: `Among what is moved there must be an ${either(MOVABLE)}.`,
  check(it) {
    const objects = it.refs("OperatesOn").flatMap((relation) => relation.refs("RelatedObjects"));
    return objects.some((object) => object.isAny(MOVABLE))
      ? undefined
      : `moves ${several(objects) || "nothing"}; it must move at least one ${either(MOVABLE)}`;
  },
};

const dayExists: Rule = {
  summary: "The day must exist in that month and year.",
  attribute: "DayComponent",
  check(it) {
    const [day = 0, month = 0, year = 0] = ["Day", "Month", "Year"].map((part) => it.number(`${part}Component`));
    const isLeap = year % 400 === 0 || (year % 4 === 0 && year % 100 !== 0);
    const days = month === 2 ? (isLeap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
    return day >= 1 && day <= days
      ? undefined
      : `is day ${day} of month ${month} in ${year}; it must be from 1 to ${days}`;
  },
};
