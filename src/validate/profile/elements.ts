import { partsOf, typeOf } from "../../ifc/relations.js";
import { labelAsWritten } from "../../model/view/as-written.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { allOf, several } from "../rules/phrases.js";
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
      each("IfcTypeObject", (type, { fail }) => {
        if (type.word("PredefinedType") === "USERDEFINED" && type.declares("ElementType") && !type.text("ElementType"))
          fail(type, "This type is USERDEFINED, so ElementType must say what it is, but that is empty.", "ElementType");
      }),
      each("IfcObject", (object, { fail }) => {
        const own = object.word("PredefinedType");
        if (!own) return;
        const type = typeOf(object);
        const inherited = type?.word("PredefinedType") ?? "NOTDEFINED";
        if (!type && own === "USERDEFINED" && !object.text("ObjectType"))
          fail(
            object,
            "This object is USERDEFINED, so ObjectType must say what it is, but that is empty.",
            "ObjectType",
          );
        if (inherited !== "NOTDEFINED")
          fail(
            object,
            `This object is ${own}, though its type ${type} already says ${inherited}; leave its own PredefinedType unset.`,
            "PredefinedType",
          );
      }),
    ],
  },
];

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
