// What kind of thing an object is: its entity, its type, and its predefined type.
import { occurrencesOf, typeOf } from "../../ifc/relations.js";
import { Enum, FALSE, TRUE, Typed } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { refitType, TYPE_NAMES, typeEntityFor } from "../../repair/cures/typing.js";
import { isWhole } from "../../repair/uses.js";
import { isKindOf } from "../../schema/types.js";
import { DEPRECATED } from "../../validate/profile/deprecated.js";
import type { Replacement, Rewriter } from "./rewriter.js";

const LABEL_WIDTH = 255;
const nameAttribute = (it: InstanceView) => TYPE_NAMES.find((name) => it.declares(name)) ?? "";
const kindOf = (it: InstanceView) => it.word("PredefinedType") ?? "NOTDEFINED";
const deprecatedIn = ({ isIfc4x3 }: Rewriter) => DEPRECATED[isIfc4x3 ? "IFC4X3" : "IFC4"];

function clearKind(it: InstanceView, { edit }: Rewriter): void {
  edit.set(it, { PredefinedType: it.attribute("PredefinedType")?.optional ? null : new Enum("NOTDEFINED") });
}

function keepKindAsProperty(it: InstanceView, rewriter: Rewriter): void {
  const values = { Name: "PredefinedType", NominalValue: new Typed("IFCLABEL", kindOf(it)) };
  rewriter.addProperty(it, rewriter.edit.add("IfcPropertySingleValue", values));
}

const SUCCESSORS = {
  IfcBuildingSystem: "IfcBuiltSystem",
  IfcElectricDistributionBoard: "IfcDistributionBoard",
  IfcElectricDistributionBoardType: "IfcDistributionBoardType",
};

export const renamedEntities: Replacement = (rewriter) => {
  if (!rewriter.isIfc4x3) return;
  for (const [entity, successor] of Object.entries(SUCCESSORS))
    for (const it of rewriter.all(entity)) rewriter.replace(it, successor);
};

/** In IFC2X3 only its type says that a flow terminal is an air terminal. */
export const flowElements: Replacement = (rewriter) => {
  const { supertypes } = deprecatedIn(rewriter);
  for (const it of rewriter.all(...supertypes)) {
    const type = it.isExactly(...supertypes) ? typeOf(it) : undefined;
    const entity = type?.is("IfcDistributionFlowElementType") && it.model.entityNamed(type.entity.name.slice(0, -4));
    if (entity && entity.subtypes.length === 0) rewriter.replace(it, entity.name);
  }
};

/**
 * IFC2X3 lets any type define any element, such as a member type a beam. The type takes its occurrence's kind, and
 * its ElementType says what it was. A type that is merely too general is left to the cure for that.
 */
export const typesOfOtherKinds: Replacement = (rewriter) => {
  if (!rewriter.isFromIfc2x3) return;
  for (const it of rewriter.all("IfcElement")) {
    const [type, wanted] = [typeOf(it), typeEntityFor(it)];
    if (!type?.is("IfcElementType") || !wanted || type.is(wanted.name) || isKindOf(wanted, type.entity)) continue;
    const item = ["NOTDEFINED", "USERDEFINED"].includes(kindOf(type)) ? "" : `.${kindOf(type)}`;
    const ElementType = [type.entity.name + item, type.text("ElementType")].filter(Boolean).join(": ");
    const values = { ElementType, PredefinedType: new Enum("NOTDEFINED") };
    if (ElementType.length <= LABEL_WIDTH && refitType(type, wanted, rewriter.edit, values))
      rewriter.count(type.entity.name, `${wanted.name}, as its occurrences are`);
  }
};

/**
 * An occurrence leaves its predefined type to its type. In IFC2X3 the two may differ, and the occurrence's holds. Then
 * the type hands its value to the occurrences that have none, so that each stays what it was.
 */
export const kindsOnce: Replacement = (rewriter) => {
  const { edit, isFromIfc2x3 } = rewriter;
  if (isFromIfc2x3)
    for (const it of rewriter.all("IfcObjectDefinition"))
      if (kindOf(it) === "USERDEFINED" && it.text(nameAttribute(it)) === "") {
        clearKind(it, rewriter);
        rewriter.count(`${it.entity.name}.PredefinedType USERDEFINED`, "NOTDEFINED, as its name is empty");
      }
  for (const type of rewriter.all("IfcTypeObject")) {
    const [kind, name] = [kindOf(type), type.text(nameAttribute(type))];
    if (kind === "NOTDEFINED" || (kind === "USERDEFINED" && !name)) continue;
    const enumeration = type.attribute("PredefinedType")?.type;
    const hasChoice = (it: InstanceView) => it.attribute("PredefinedType")?.optional === true && isWhole(it);
    const all = occurrencesOf(type);
    const occurrences = all.filter((it) => hasChoice(it) && it.attribute("PredefinedType")?.type === enumeration);
    const agrees = (it: InstanceView) => kindOf(it) === kind || kindOf(it) === "NOTDEFINED";
    if (isFromIfc2x3 && !occurrences.every(agrees)) {
      for (const it of occurrences.filter((one) => kindOf(one) === "NOTDEFINED")) {
        const ObjectType = (kind === "USERDEFINED" && !it.text("ObjectType") && name) || it.stored("ObjectType");
        edit.set(it, { PredefinedType: new Enum(kind), ObjectType });
      }
      keepKindAsProperty(type, rewriter);
      clearKind(type, rewriter);
      rewriter.count(`${type.entity.name}.PredefinedType`, "left to its occurrences, which differ");
      continue;
    }
    for (const it of occurrences.filter((one) => rewriter.hasSound(one, "PredefinedType") && agrees(one))) {
      clearKind(it, rewriter);
      rewriter.count(`${it.entity.name}.PredefinedType`, "left to its type");
    }
  }
};

export const insideOrOutside: Replacement = (rewriter) => {
  // Occurrences come first, so that none finds its place in the standard set taken by its type's value.
  for (const it of [...rewriter.all("IfcSpace"), ...rewriter.all("IfcSpaceType")]) {
    const kind = kindOf(it);
    if (kind !== "INTERNAL" && kind !== "EXTERNAL") continue;
    const values = { Name: "IsExternal", NominalValue: new Typed("IFCBOOLEAN", kind === "EXTERNAL" ? TRUE : FALSE) };
    const set = rewriter.addProperty(it, rewriter.edit.add("IfcPropertySingleValue", values), "Pset_SpaceCommon");
    clearKind(it, rewriter);
    rewriter.count(`${it.entity.name}.PredefinedType ${kind}`, `${set}.IsExternal`);
  }
};

const PROVISIONS: Record<string, string> = { PROVISIONFORVOID: "PROVISIONFORVOID", PROVISIONFORSPACE: "CLEARANCE" };

/** A virtual element has no material and no type, and bounds no space physically. A proxy that does stays one. */
export const provisions: Replacement = (rewriter) => {
  if (!rewriter.isIfc4x3) return;
  for (const it of rewriter.all("IfcBuildingElementProxy")) {
    const kind = PROVISIONS[kindOf(it)];
    if (!kind || typeOf(it) || it.usedBy("IfcRelAssociatesMaterial", "RelatedObjects").length > 0) continue;
    if (it.usedBy("IfcRelSpaceBoundary", "RelatedBuildingElement").length > 0) continue;
    rewriter.replace(it, "IfcVirtualElement", { PredefinedType: new Enum(kind) });
  }
};

/** The items for which the standard names another. The rest become USERDEFINED, as removed items do. */
const ITEMS: Record<string, string> = { TEE: "JUNCTION", CROSS: "JUNCTION" };

export const deprecatedKinds: Replacement = (rewriter) => {
  for (const [path, items] of Object.entries(deprecatedIn(rewriter).values)) {
    const [entity = "", attribute] = path.split(".");
    if (attribute !== "PredefinedType") continue;
    for (const it of rewriter.all(entity)) {
      const [kind, name] = [kindOf(it), nameAttribute(it)];
      if (!items.includes(kind)) continue;
      const isFree = it.stored(name) === null || it.text(name) === "" || it.text(name) === kind;
      if (!isFree) keepKindAsProperty(it, rewriter);
      const next = ITEMS[kind] ?? "USERDEFINED";
      rewriter.edit.set(it, { PredefinedType: new Enum(next), ...(isFree && { [name]: kind }) });
      rewriter.count(`${it.entity.name}.PredefinedType ${kind}`, next);
    }
  }
};
