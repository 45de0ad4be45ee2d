// Predefined types, and type objects that do not fit their occurrences.
import { occurrencesOf, typeOf } from "../../ifc/relations.js";
import { Enum, sameValue } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { type Entity, isKindOf } from "../../schema/types.js";
import type { Cure } from "../cure.js";
import type { Editor, NamedValues } from "../editor.js";
import { isWhole } from "../uses.js";

const NOTDEFINED = new Enum("NOTDEFINED");

/** The entity that an occurrence's type object must have, if the schema has one for just its kind. */
export function typeEntityFor({ entity, model }: InstanceView): Entity | undefined {
  const types = entity.lineage.flatMap(({ name }) => model.entityNamed(`${name}Type`) ?? []);
  return types.findLast(({ attributes }) => attributes.some(({ name }) => name === "PredefinedType"));
}

/**
 * Makes an occurrence's type one of the `wanted` entity. The occurrences that it would then not fit keep it as it is,
 * and the others get a copy. Undefined, and no change, if that needs a value that the type lacks or drops one that it has.
 */
export function refitType(
  type: InstanceView,
  wanted: Entity,
  edit: Editor,
  given: NamedValues = {},
): InstanceView | undefined {
  if (wanted.abstract || !isWhole(type)) return undefined;
  const values = { ...given };
  const says = (name: string) => type.has(name) && !sameValue(type.stored(name), NOTDEFINED);
  for (const { name, type: declared } of type.entity.attributes) {
    const stays = wanted.attributes.some((other) => other.name === name && other.type === declared);
    if (!stays && says(name) && !(name in given)) return undefined;
  }
  for (const { name, optional, base } of wanted.attributes) {
    if (optional || name in given || type.has(name)) continue;
    if (base.kind !== "enumeration" || !base.items.has(NOTDEFINED.name)) return undefined;
    values[name] = NOTDEFINED;
  }
  const occurrences = occurrencesOf(type);
  const moving = occurrences.filter((occurrence) => typeEntityFor(occurrence) === wanted);
  return edit.retype(moving.length < occurrences.length ? splitOff(type, moving, edit) : type, wanted.name, values);
}

/** A copy of a type, with its materials and classifications, for some of its occurrences. */
function splitOff(type: InstanceView, occurrences: InstanceView[], edit: Editor): InstanceView {
  const copy = edit.copy(type);
  for (const relationship of ["IfcRelAssociates", "IfcRelAssigns", "IfcRelDeclares"]) {
    const members = relationship === "IfcRelDeclares" ? "RelatedDefinitions" : "RelatedObjects";
    for (const relation of type.usedBy(relationship, members)) edit.insert(relation, members, copy);
  }
  const moving = new Set(occurrences.map(({ row }) => row));
  for (const relation of type.usedBy("IfcRelDefinesByType", "RelatingType")) {
    const related = relation.refs("RelatedObjects");
    const leaving = related.filter(({ row }) => moving.has(row));
    const RelatingType = copy.reference;
    if (leaving.length === related.length) edit.set(relation, { RelatingType });
    else if (leaving.length > 0) {
      edit.copy(relation, { RelatingType, RelatedObjects: leaving.map(({ reference }) => reference) });
      for (const occurrence of leaving) edit.withdraw(relation, "RelatedObjects", occurrence);
    }
  }
  return copy;
}

const generalType: Cure = {
  mends: "*.CorrectTypeAssigned *.CorrectStyleAssigned",
  summary:
    "A type object that is too general for its occurrence, such as an IfcTypeProduct for a pile, becomes the matching one. If other kinds of occurrence share it, each kind gets a copy. A type of another kind stays, since either may be the wrong one.",
  apply(it, edit) {
    const [type, wanted] = [typeOf(it), typeEntityFor(it)];
    // An event's rule of this name is about its trigger.
    if (!type || !wanted || it.is("IfcEvent")) return undefined;
    const fits = type.is(wanted.name) || (isKindOf(wanted, type.entity) && refitType(type, wanted, edit));
    return fits ? `its general type made an ${wanted.name}` : undefined;
  },
};

/** The attributes that say what USERDEFINED stands for. An entity has at most one. */
export const TYPE_NAMES = ["ObjectType", "ElementType", "ProcessType", "ResourceType"];

const namelessKind: Cure = {
  mends: "*.CorrectPredefinedType *.HasObjectType",
  summary:
    "USERDEFINED without the text that says what it stands for gives no information, so it becomes NOTDEFINED. An occurrence whose type has a predefined type leaves it to that.",
  apply(it, edit) {
    const nameless = it.entity.attributes.filter(({ name }) => it.word(name) === "USERDEFINED" && isNamedByType(name));
    if (nameless.some(({ base }) => base.kind !== "enumeration" || !base.items.has(NOTDEFINED.name))) return undefined;
    if (TYPE_NAMES.some((name) => it.has(name))) return undefined;
    const isTyped = typeOf(it)?.has("PredefinedType");
    for (const { name, optional } of nameless) edit.set(it, { [name]: optional && isTyped ? null : NOTDEFINED });
    return "no longer USERDEFINED, as nothing says what that stands for";
  },
};

function isNamedByType(attribute: string): boolean {
  return ["PredefinedType", "TheoryType", "ActionType", "ActionSource"].includes(attribute);
}

export const typing: Cure[] = [generalType, namelessKind];
