// Required values that are simply absent.
import { Enum } from "../../model/value.js";
import { TYPES_IN_IFC2X3 } from "../../validate/rules/subjects/typing.js";
import { blankFor, spelled } from "../blanks.js";
import type { Cure } from "../cure.js";

const requiredValue: Cure = {
  mends: "missing-attribute",
  summary:
    "A required label becomes `''`, an enumeration NOTDEFINED, a logical UNKNOWN, and a list that may be empty `()`. The name of a property is never filled in.",
  apply(it, edit, { attribute: name = "" }) {
    const attribute = it.attribute(name);
    const blank = attribute && blankFor(it, attribute);
    if (blank === undefined) return undefined;
    edit.set(it, { [name]: blank });
    return `set to ${spelled(blank)}, for no information`;
  },
};

const globalIdOfBookkeeping: Cure = {
  mends: "missing-attribute",
  summary: "A relationship, property set or template without a GlobalId gets one. An object or a type does not.",
  apply(it, edit, { attribute }) {
    if (attribute !== "GlobalId" || !it.isAny(["IfcRelationship", "IfcPropertyDefinition"])) return undefined;
    edit.set(it, { GlobalId: edit.globalIdFor(it.reference.id, edit.model.valuesAt(it.row)) });
    return "given one, as it is no object";
  },
};

/** For rules that ask for a text and have no demand of what it says. */
function emptyText(attribute: string, mends: string): Cure {
  return {
    mends,
    summary: `${attribute} becomes \`''\`, which says that it is not known.`,
    apply(it, edit) {
      if (!it.attribute(attribute)) return undefined;
      if (!it.has(attribute)) edit.set(it, { [attribute]: "" });
      return `given an empty ${attribute}, for no information`;
    },
  };
}

const NAMED = `IfcProject.WR31 IfcProject.HasName IfcTypeObject.WR1 IfcTypeObject.NameRequired IfcProxy.WR1
  IfcBuildingElementProxy.WR1 IfcBuildingElementProxy.HasObjectName IfcTask.WR3 IfcTask.HasName IfcProcedure.WR3
  IfcProcedure.HasName IfcMove.WR3 IfcConditionCriterion.WR1 IfcApproval.HasIdentifierOrName`;

const USER_DEFINED = `${TYPES_IN_IFC2X3.replace(/\w+/g, "Ifc$&Type.WR1 Ifc$&Type.WR2")} IfcElementAssembly.WR1
  IfcFooting.WR1 IfcPile.WR1 IfcTendon.WR1 IfcCovering.WR61 IfcRailing.WR61 IfcSlab.WR61 IfcReinforcingBar.WR1
  IfcElectricDistributionPoint.WR31 IfcActorRole.WR1 IfcAddress.WR1 IfcDerivedUnit.WR2 IfcConstraint.WR11
  IfcObjective.WR21 IfcWorkControl.WR1 IfcRelSequence.CorrectSequenceType IfcGeometricRepresentationSubContext.WR32
  IfcGeometricRepresentationSubContext.UserTargetProvided`;

const unexplainedChoice: Cure = {
  mends: USER_DEFINED.split(/\s+/).join(" "),
  summary:
    "USERDEFINED without the text that says what it stands for becomes NOTDEFINED. Where there is no such item, the text becomes `''`.",
  apply(it, edit, { attribute: text = "" }) {
    const [choice, other] = it.entity.attributes.filter(({ name }) => it.word(name) === "USERDEFINED");
    if (!choice || !it.attribute(text)) return undefined;
    const mayBeOpen = !other && choice.base.kind === "enumeration" && choice.base.items.has("NOTDEFINED");
    edit.set(it, mayBeOpen ? { [choice.name]: new Enum("NOTDEFINED") } : { [text]: "" });
    return mayBeOpen ? "no longer USERDEFINED, as nothing says what that stands for" : "set to '', for no information";
  },
};

export const absent: Cure[] = [
  requiredValue,
  globalIdOfBookkeeping,
  emptyText("Name", NAMED.split(/\s+/).join(" ")),
  emptyText("FamilyName", "IfcPerson.WR1 IfcPerson.IdentifiablePerson IfcPerson.ValidSetOfNames"),
  emptyText("RepresentationType", "IfcShapeRepresentation.WR23 IfcShapeRepresentation.HasRepresentationType"),
  unexplainedChoice,
];
