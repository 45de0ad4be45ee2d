import { partsOf, typeOf } from "../../ifc/relations.js";
import { labelAsWritten } from "../../model/view/as-written.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { allOf, several } from "../rules/phrases.js";
import { SERVICE_PASSES, serviceMayReject } from "./disagreements.js";
import { each, FROM_IFC4, type ProfileRule, type RuleContext } from "./rule.js";

/** What elements and their types say about their kind, their parts and their placement. */
export const elementRules: ProfileRule[] = [
  userDefinedRule("BLT001", "IfcDoor", "door", "OperationType"),
  userDefinedRule("BLT002", "IfcWindow", "window", "PartitioningType"),
  {
    code: "BLT003",
    severity: "warning",
    summary: "The parts of a stair are flights, slabs and railings.",
    demands: [
      each("IfcStair", (stair, { fail, tables }) => {
        const wrong = partsOf(stair).filter((part) => !part.isAny(tables.stairParts));
        if (wrong.length > 0)
          fail(stair, `This stair aggregates ${several(wrong)}; its parts should be only ${allOf(tables.stairParts)}.`);
      }),
    ],
  },
  {
    code: "OJP001",
    severity: "error",
    schemas: ["IFC2X3", "IFC4"],
    summary: "An element that is a part of another has a local placement, relative to that of the whole.",
    demands: [each("IfcElement", checkPlacementOfPart)],
  },
  {
    code: "OJT001",
    severity: "error",
    schemas: FROM_IFC4,
    summary:
      "A USERDEFINED object or type says what it is in ObjectType or ElementType. An occurrence has no predefined type if its type has one.",
    demands: [
      each("IfcTypeObject", (type, context) => {
        if (type.word("PredefinedType") !== "USERDEFINED") return;
        if (type.declares("ElementType")) return void checkSaysWhatItIs(type, "type", "ElementType", context);
        const reason = `it asks for an ElementType, which an ${type.entity.name} does not have`;
        context.warn(type, `This type is USERDEFINED. ${serviceMayReject(reason)}`, "PredefinedType");
      }),
      each("IfcObject", (object, context) => {
        const own = object.word("PredefinedType");
        if (!own) return;
        const type = typeOf(object);
        const inherited = type?.word("PredefinedType") ?? "NOTDEFINED";
        if (!type && own === "USERDEFINED") checkSaysWhatItIs(object, "object", "ObjectType", context);
        if (inherited === "NOTDEFINED") return;
        // Unsetting a value that differs would turn a roof into a floor, so that is no advice to give.
        const sentence =
          own === inherited || own === "NOTDEFINED"
            ? `This object is ${own}, though its type ${type} already says ${inherited}; leave its own PredefinedType unset.`
            : `This object is ${own}, but its type ${type} says ${inherited}, and the two conflict. If ${own} is right, give it a type that is ${own}; either way, only the type may say so.`;
        context.fail(object, sentence, "PredefinedType");
      }),
    ],
  },
];

function checkSaysWhatItIs(it: InstanceView, noun: string, attribute: string, { fail, warn }: RuleContext): void {
  const demand = `This ${noun} is USERDEFINED, so ${attribute} must say what it is`;
  const text = it.text(attribute);
  if (text === undefined) fail(it, `${demand}, but that is unset.`, attribute);
  else if (text === "") warn(it, `${demand}, but that is an empty text. ${SERVICE_PASSES}`, attribute);
}

function userDefinedRule(code: string, entity: string, noun: string, attribute: string): ProfileRule {
  const checkOwnValue = (it: InstanceView, { fail }: RuleContext) => {
    if (!it.text(`UserDefined${attribute}`)) return;
    const found = it.stored(attribute) === null ? "unset" : labelAsWritten(it, attribute);
    if (found !== "USERDEFINED")
      fail(it, `UserDefined${attribute} is given, so ${attribute} must be USERDEFINED, but it is ${found}.`, attribute);
  };
  return {
    code,
    severity: "error",
    schemas: FROM_IFC4,
    summary: `UserDefined${attribute} of a ${noun} or its type goes only with USERDEFINED. A ${noun} that has a type leaves ${attribute} to it.`,
    demands: [
      each(`${entity}Type`, checkOwnValue),
      each(entity, (it, context) => {
        const type = typeOf(it);
        if (!type) checkOwnValue(it, context);
        else if (type.is(`${entity}Type`) && it.has(attribute))
          context.fail(
            it,
            `This ${noun} has its own ${attribute}, ${it.word(attribute)}; leave that to its type, ${type}.`,
            attribute,
          );
      }),
    ],
  };
}

function checkPlacementOfPart(part: InstanceView, { fail }: RuleContext): void {
  for (const relation of part.looseRefs("Decomposes")) {
    const whole = relation.ref("RelatingObject");
    if (!relation.is("IfcRelAggregates") || !whole?.is("IfcElement")) continue;
    const placement = part.ref("ObjectPlacement");
    const failPlacement = (problem: string) => fail(part, `This part of ${whole} ${problem}.`, "ObjectPlacement");
    if (!placement?.is("IfcLocalPlacement")) {
      failPlacement(`has ${placement ?? "no placement"}; it needs an IfcLocalPlacement relative to the whole's`);
      continue;
    }
    const [found, expected] = [placement.ref("PlacementRelTo"), whole.ref("ObjectPlacement")];
    if (found?.row !== expected?.row)
      failPlacement(
        `is placed relative to ${found ?? "nothing"}; it must be relative to the whole's placement, ${expected ?? "which is missing"}`,
      );
  }
}
