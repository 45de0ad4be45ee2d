// Properties, quantities, their sets and templates, and tables.
import { quote } from "../../../diagnostics/wording.js";
import { keyOf, type Value } from "../../../model/value.js";
import { untyped } from "../../../model/view/instance-view.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { onceEach, typeNameOf } from "../patterns/equality.js";
import { inRange, NOT_NEGATIVE } from "../patterns/numbers.js";
import { atLeastOneOf, refHasWord, required } from "../patterns/presence.js";
import { alike, apart, notOwnMember, sameLength } from "../patterns/references.js";
import { counted, several } from "../phrases.js";
import type { Bindings, Fault, Rule, Since } from "../rule.js";

export const properties = (since: Since): Bindings => ({
  IfcObject: { UniquePropertySetNames: uniqueSetNames(definitionsOf) },
  IfcTypeObject: { UniquePropertySetNames: uniqueSetNames((type) => type.distinctRefs("HasPropertySets")) },
  "IfcPropertySet IfcPropertySetTemplate": { "WR31 ExistsName": required("Name") },
  IfcPropertySet: { "WR32 UniquePropertyNames": uniqueNames("HasProperties") },
  IfcComplexProperty: { WR21: notOwnMember("HasProperties"), WR22: uniqueNames("HasProperties") },
  "IfcPropertySetTemplate IfcComplexPropertyTemplate": { UniquePropertyNames: uniqueNames("HasPropertyTemplates") },
  IfcComplexPropertyTemplate: { NoSelfReference: notOwnMember("HasPropertyTemplates") },
  IfcPropertyDependencyRelationship: { "WR1 NoSelfReference": apart("DependingProperty", "DependantProperty") },

  IfcPropertyBoundedValue: {
    "WR21 SameUnitUpperLower": sameType("UpperBoundValue", "LowerBoundValue"),
    SameUnitUpperSet: sameType("UpperBoundValue", "SetPointValue"),
    SameUnitLowerSet: sameType("LowerBoundValue", "SetPointValue"),
    WR22: atLeastOneOf("UpperBoundValue", "LowerBoundValue"),
  },
  IfcPropertyEnumeratedValue: { "WR1 WR21": amongTheChoices },
  IfcPropertyEnumeration: { WR01: oneTypeIn("EnumerationValues") },
  IfcPropertyListValue: { WR31: oneTypeIn("ListValues") },
  IfcPropertyTableValue: {
    "WR1 WR21": sameLength("DefiningValues", "DefinedValues"),
    "WR2 WR22": oneTypeIn("DefiningValues"),
    "WR3 WR23": oneTypeIn("DefinedValues"),
  },
  IfcTable: { WR1: rowsOfOneLength, WR2: since("IFC4_FINAL") ? oneHeading : rowsOfOneLength, WR3: oneHeading },

  IfcElementQuantity: { UniqueQuantityNames: uniqueNames("Quantities") },
  IfcPhysicalComplexQuantity: {
    "WR21 NoSelfReference": notOwnMember("HasQuantities"),
    UniqueQuantityNames: uniqueNames("HasQuantities"),
  },
  IfcQuantityCount: { WR21: inRange("CountValue", NOT_NEGATIVE) },
  IfcQuantityLength: quantity("LengthValue", "LENGTHUNIT"),
  IfcQuantityArea: quantity("AreaValue", "AREAUNIT"),
  IfcQuantityVolume: quantity("VolumeValue", "VOLUMEUNIT"),
  IfcQuantityWeight: quantity("WeightValue", "MASSUNIT"),
  IfcQuantityTime: quantity("TimeValue", "TIMEUNIT"),
});

function quantity(value: string, unitType: string): Record<string, Rule> {
  return { WR21: refHasWord("Unit", "UnitType", unitType), WR22: inRange(value, NOT_NEGATIVE) };
}

/** As the standard has it, there is no verdict while a member has no name. */
function sharedName(members: InstanceView[]): Fault {
  if (members.length < 2) return undefined;
  const names = members.map((member) => member.text("Name"));
  const seen = new Set<string | undefined>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  if (repeated === undefined || names.includes(undefined)) return undefined;
  return `has ${several(members.filter((_, i) => names[i] === repeated))} under one name, ${quote(repeated)}; each needs a name of its own`;
}

function uniqueNames(attribute: string): Rule {
  return {
    summary: `No two members of ${attribute} may have the same Name.`,
    attribute,
    check: (it) => sharedName(it.distinctRefs(attribute)),
  };
}

/** Each once, though several relationships may bring it. */
function definitionsOf(object: InstanceView): InstanceView[] {
  return onceEach(object.refs("IsDefinedBy").flatMap((relation) => relation.refs("RelatingPropertyDefinition")));
}

function uniqueSetNames(definitions: (it: InstanceView) => InstanceView[]): Rule {
  return {
    summary: "No two of its property sets may have the same Name.",
    check: (it) => sharedName(definitions(it).filter((definition) => definition.is("IfcPropertySet"))),
  };
}

function sameType(first: string, second: string): Rule {
  return {
    summary: `${first} and ${second} must be of the same type.`,
    attribute: second,
    check(it) {
      const [a, b] = [typeNameOf(it.value(first), it), typeNameOf(it.value(second), it)];
      return a && b && a !== b
        ? `has an ${a} as ${first} and an ${b} as ${second}; they must be of one type`
        : undefined;
    },
  };
}

function oneTypeIn(attribute: string): Rule {
  return {
    summary: `All of ${attribute} must be of the same type.`,
    attribute,
    check(it) {
      const types = new Set(it.list(attribute).map((value) => typeNameOf(value, it) ?? ""));
      return types.size > 1 ? `mixes ${several([...types])} in ${attribute}; all must be of one type` : undefined;
    },
  };
}

const keysOf = (enumeration: InstanceView) =>
  new Set(enumeration.list("EnumerationValues").map((value) => keyOf(value)));

const amongTheChoices: Rule = {
  summary: "Each of EnumerationValues must be among those of the EnumerationReference, and of the same type.",
  attribute: "EnumerationValues",
  check(it) {
    const enumeration = it.ref("EnumerationReference");
    if (!enumeration) return undefined;
    const choices = it.model.remember(keysOf, enumeration);
    const stray = it.list("EnumerationValues").find((value) => !choices.has(keyOf(value)));
    return stray === undefined
      ? undefined
      : `has the ${typeNameOf(stray, it)} ${spelled(untyped(stray))}, which ${enumeration} does not offer; it must be one of that enumeration's values, of the same type`;
  },
};

const spelled = (value: Value) => quote(typeof value === "string" ? value : keyOf(value));

const cellsOf = (row: InstanceView) => (row.has("RowCells") ? counted(row.list("RowCells").length, "cell") : undefined);

const rowsOfOneLength = alike("Rows", "number of cells", (row) => row.model.remember(cellsOf, row));

const oneHeading: Rule = {
  summary: "At most one row may be a heading.",
  attribute: "Rows",
  check(it) {
    const headings = it.refs("Rows").filter((row) => row.word("IsHeading") === "T");
    return headings.length > 1 ? `has ${several(headings)} as headings; it may have only one` : undefined;
  },
};
