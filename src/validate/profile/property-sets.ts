import { quote, suggestion } from "../../diagnostics/wording.js";
import { typeOf } from "../../ifc/relations.js";
import { Typed } from "../../model/value.js";
import { labelAsWritten } from "../../model/view/as-written.js";
import { untyped } from "../../model/view/instance-view.js";
import type { InstanceView } from "../../model/view/model-view.js";
import type { Type } from "../../schema/types.js";
import { either } from "../rules/phrases.js";
import { type Demand, each, type ProfileRule, type RuleContext } from "./rule.js";
import type { MemberDefinition, SetDefinition } from "./table-types.js";
import { isLater, lookUp } from "./tables.js";
import { described } from "./wording.js";

const MOST_HINTS = 1000;

interface SetKind {
  entity: string;
  prefix: string;
  table: "propertySets" | "quantitySets";
  members: string;
  noun: string;
}

const PROPERTIES: SetKind = {
  entity: "IfcPropertySet",
  prefix: "Pset_",
  table: "propertySets",
  members: "HasProperties",
  noun: "property",
};
const QUANTITIES: SetKind = {
  entity: "IfcElementQuantity",
  prefix: "Qto_",
  table: "quantitySets",
  members: "Quantities",
  noun: "quantity",
};

export const propertySetRules: ProfileRule[] = [
  {
    code: "PSE001",
    severity: "error",
    summary:
      "A property set whose name starts with Pset_ is a standard one, on an object that it applies to, with standard properties of the standard types.",
    demands: [standardSets(PROPERTIES)],
  },
  {
    code: "PSE002",
    severity: "warning",
    summary: "The name of a custom property set does not start like those of the standard ones, with pset in any case.",
    demands: [
      each(PROPERTIES.entity, (set, { fail }) => {
        const name = labelAsWritten(set, "Name") ?? "";
        if (/^pset/i.test(name) && !name.startsWith(PROPERTIES.prefix))
          fail(
            set,
            `${quote(name)} looks like the name of a standard set; those start with exactly Pset_, and others should not start with pset.`,
            "Name",
          );
      }),
    ],
  },
  {
    code: "QTY001",
    severity: "error",
    summary:
      "A quantity set whose name starts with Qto_ is a standard one, on an object that it applies to, with standard quantities and the method BaseQuantities.",
    demands: [
      standardSets(QUANTITIES),
      each(QUANTITIES.entity, (set, { fail }) => {
        const [name, method] = [labelAsWritten(set, "Name"), set.text("MethodOfMeasurement")];
        if (name?.startsWith(QUANTITIES.prefix) && method !== "BaseQuantities")
          fail(
            set,
            `${quote(name)} has ${described("MethodOfMeasurement", method)}; a Qto_ set needs "BaseQuantities".`,
            "MethodOfMeasurement",
          );
      }),
    ],
  },
];

function standardSets({ entity, prefix, table, members, noun }: SetKind): Demand {
  return (context) => {
    const { model, tables, fail } = context;
    const names = Object.keys(tables[table]);
    if (names.length === 0) return [];
    // Exporters repeat a wrong name on every element, and looking for near misses is slow.
    const hints = new Map<string, string>();
    const hint = (key: string, name: string, among: () => string[]) => {
      if (!hints.has(key) && hints.size < MOST_HINTS) hints.set(key, suggestion(name, among()));
      return hints.get(key) ?? "";
    };
    // Many sets of one name may share a property, which needs to be checked only once.
    const checkedAs: SetDefinition[] = [];
    return each(entity, (set) => {
      const name = labelAsWritten(set, "Name");
      if (!name?.startsWith(prefix)) return;
      const definition = lookUp(tables[table], name);
      const objects = objectsOf(set);
      const isListed = (object: InstanceView) => !isLater(object, tables);
      if (!definition) {
        const advice = hint(name, name, () => names) || ` The prefix ${prefix} is only for those.`;
        if (objects.every(isListed))
          fail(set, `${quote(name)} is not a standard set of ${tables.schema}.${advice}`, "Name");
        return;
      }
      for (const object of objects.filter(isListed)) {
        const problem = model.judge((it) => problemOfAttachment(it, definition), object);
        if (problem) fail(object, `This ${object.entity.name} has ${name} (${set}), which ${problem}.`);
      }
      for (const member of set.looseRefs(members)) {
        if (checkedAs[member.row] === definition) continue;
        checkedAs[member.row] = definition;
        model.judge(() => {
          const own = labelAsWritten(member, "Name") ?? "";
          const expected = lookUp(definition[2], own);
          if (expected !== undefined) return checkMember(member, `${name}.${own}`, expected, context);
          const advice =
            hint(`${name}.${own}`, own, () => Object.keys(definition[2])) || " Move it to a set of your own.";
          fail(member, `${name} has no ${noun} ${quote(own)} in ${tables.schema}.${advice}`, "Name");
        }, undefined);
      }
    })(context);
  };
}

function objectsOf(set: InstanceView): InstanceView[] {
  const relations = set.usedBy("IfcRelDefinesByProperties", "RelatingPropertyDefinition");
  return relations.flatMap((relation) => relation.looseRefs("RelatedObjects")).concat(set.looseRefs("DefinesType"));
}

function problemOfAttachment(object: InstanceView, [side, applicable]: SetDefinition): string | undefined {
  const isType = object.is("IfcTypeObject");
  if (side === (isType ? "occurrence" : "type")) return `is only for ${side}s`;
  if (applicable.length === 0) return undefined;
  // A set for an occurrence is also one for its type.
  const suffixes = isType ? ["", "Type", "Style"] : [""];
  const choices = applicable.map((text) => text.split("/") as [entity: string, predefinedType?: string]);
  const fitting = choices.filter(([entity]) => suffixes.some((suffix) => object.is(entity + suffix)));
  if (fitting.length === 0) return `is only for ${either([...new Set(choices.map(([entity]) => entity))])}`;
  const allowed = [...new Set(fitting.map(([, predefinedType = ""]) => predefinedType))];
  if (allowed.includes("")) return undefined;
  const found = predefinedTypeOf(object) ?? (isType ? undefined : predefinedTypeOf(typeOf(object)));
  if (found !== undefined && allowed.includes(found.toUpperCase())) return undefined;
  return `is only for the predefined type ${either(allowed)}, and this one ${found === undefined ? "has none" : `is ${quote(found)}`}`;
}

function predefinedTypeOf(object: InstanceView | undefined): string | undefined {
  const type = object?.word("PredefinedType");
  return type === "USERDEFINED" ? (object?.text("ObjectType") ?? object?.text("ElementType") ?? type) : type;
}

function checkMember(
  member: InstanceView,
  name: string,
  expected: MemberDefinition,
  { model, fail }: RuleContext,
): void {
  const isEntity = typeof expected === "string" && /^(Ifc(Property|Quantity|ComplexProperty)|$)/.test(expected);
  const entity = isEntity
    ? expected
    : typeof expected === "string"
      ? "IfcPropertySingleValue"
      : "IfcPropertyEnumeratedValue";
  if (entity && !member.is(entity)) fail(member, `${name} is an ${member.entity.name}; it must be an ${entity}.`);
  else if (typeof expected !== "string") {
    const wrong = member
      .list("EnumerationValues")
      .map(untyped)
      .find((item) => typeof item !== "string" || !expected.includes(item));
    const found = typeof wrong === "string" ? quote(wrong) : "a value that is no text";
    if (wrong !== undefined) fail(member, `${name} has ${found}; it must be ${either(expected)}.`, "EnumerationValues");
  } else if (!isEntity) {
    const value = member.value("NominalValue");
    const type = value instanceof Typed ? model.schema.valueType(value.type) : undefined;
    if (type && !isBasedOn(type, expected))
      fail(member, `${name} is an ${type.name}; it must be an ${expected}.`, "NominalValue");
  }
}

/** An IfcPositiveLengthMeasure is also an IfcLengthMeasure. */
function isBasedOn(type: Type, name: string): boolean {
  if (!("name" in type)) return false;
  return (
    type.name.toUpperCase() === name.toUpperCase() || (type.kind === "defined" && isBasedOn(type.underlying, name))
  );
}
