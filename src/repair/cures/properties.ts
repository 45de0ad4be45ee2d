// Sets of one name, and members of one name within a set.
import {
  definingRelations,
  keyed,
  keyOfProperty,
  membersAttribute,
  ownSetsOf,
  type PropertySet,
  readSet,
} from "../../ifc/properties.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Cure } from "../cure.js";
import type { Editor } from "../editor.js";
import { fitsLabel } from "../twins.js";
import { clearAway, clearIfUnused, isOnlyOf, isWhole, takeOut } from "../uses.js";
import { canBeCopied, duplicate } from "./sharing.js";

/** The sets of one holder that queries give under one key. */
interface Group {
  key: string;
  sets: InstanceView[];
  /** What a query gives as their properties. */
  members: InstanceView[];
}

const setsOfOneName: Cure = {
  mends: "IfcObject.UniquePropertySetNames IfcTypeObject.UniquePropertySetNames",
  summary:
    'Sets of one name become one set if they agree. If they give a property two values, the second is named "Name (2)", as `propertiesOf` already calls it. Other objects that share a set keep it as it is.',
  apply(it, edit) {
    const sets = ownSetsOf(it).filter(({ isQuantities }) => !isQuantities);
    const keys = new Map<PropertySet, string>();
    const groups: Group[] = [];
    for (const [key, { properties }] of keyed(sets, (set, key) => keys.set(set, key))) {
      const own = sets.filter((set) => keys.get(set) === key && set.instance.is("IfcPropertySet"));
      if (own.length === 0 || (own.length === 1 && own[0]?.name === key)) continue;
      if (!fitsLabel(key) || !own.every((set) => isWhole(set.instance) && (own.length === 1 || isPlain(set))))
        return undefined;
      const members = (own.length === 1 ? (own[0] as PropertySet).properties : properties).map(
        ({ instance }) => instance,
      );
      groups.push({ key, sets: own.map(({ instance }) => instance), members });
    }
    for (const group of groups) unite(it, group, edit);
    return "its property sets of one name merged where they agree, and numbered where they do not";
  },
};

/** Merging goes by the members' names, and would lose one that dangles or that has another's name. */
function isPlain({ instance, properties }: PropertySet): boolean {
  return new Set(properties.map(({ name }) => name)).size === instance.list("HasProperties").length;
}

/** By group, the set that stands in for it, and the relationship that gives it to occurrences. */
const newStandIns = () => new Map<string, { set: InstanceView; relation?: InstanceView }>();

function unite(holder: InstanceView, { key, sets, members }: Group, edit: Editor): void {
  const [first] = sets as [InstanceView];
  const values = { Name: key, HasProperties: members.map(({ reference }) => reference) };
  const name = `${sets.map(({ row }) => row)} ${key}`;
  const standIns = edit.once(newStandIns);
  let kept = sets.find((set) => set.text("Name") === key && set.list("HasProperties").length === members.length);
  if (!kept && !standIns.has(name) && isOnlyFor(holder, first)) {
    const old = first.refs("HasProperties");
    edit.set(first, values);
    for (const member of old) clearIfUnused(member, edit);
    kept = first;
  } else if (!kept) {
    const standIn = standIns.get(name) ?? { set: edit.copy(first, values) };
    standIns.set(name, standIn);
    const [model] = definingRelations(holder);
    if (holder.is("IfcTypeObject") || !model) edit.insert(holder, "HasPropertySets", standIn.set);
    else if (standIn.relation && edit.model.entityAt(standIn.relation.row))
      edit.insert(standIn.relation, "RelatedObjects", holder);
    else
      standIn.relation = edit.add("IfcRelDefinesByProperties", {
        OwnerHistory: model.stored("OwnerHistory"),
        RelatedObjects: [holder.reference],
        RelatingPropertyDefinition: standIn.set.reference,
      });
  }
  for (const set of sets) if (set !== kept) detach(holder, set, edit);
}

function relationsOf(set: InstanceView): InstanceView[] {
  return set.usedBy("IfcRelDefinesByProperties", "RelatingPropertyDefinition");
}

function isOnlyFor(holder: InstanceView, set: InstanceView): boolean {
  const [relation] = relationsOf(set);
  if (!relation) return isOnlyOf(set, holder);
  const objects = relation.list("RelatedObjects");
  return objects.length === 1 && relation.resolve(objects[0] ?? null)?.row === holder.row && isOnlyOf(set, relation);
}

/** The set goes if no other holder has it. */
function detach(holder: InstanceView, set: InstanceView, edit: Editor): void {
  if (holder.attribute("HasPropertySets")) edit.withdraw(holder, "HasPropertySets", set);
  for (const relation of definingRelations(holder)) {
    const given = relation.refs("RelatingPropertyDefinition");
    if (!given.some(({ row }) => row === set.row)) continue;
    // One relationship may give several sets, of which the holder keeps the others.
    for (const other of given.filter(({ row }) => row !== set.row))
      edit.copy(relation, { RelatedObjects: [holder.reference], RelatingPropertyDefinition: other.reference });
    takeOut(relation, "RelatedObjects", holder, edit);
  }
  const isHeld = edit.model.index.some(set.row, (user) =>
    ["IfcRelDefinesByProperties", "IfcTypeObject"].some((entity) => edit.model.isA(user, entity)),
  );
  if (!isHeld) clearAway(set, edit);
}

const membersOfOneName: Cure = {
  mends:
    "IfcPropertySet.WR32 IfcPropertySet.UniquePropertyNames IfcComplexProperty.WR22 IfcElementQuantity.UniqueQuantityNames IfcPhysicalComplexQuantity.UniqueQuantityNames",
  summary:
    'Properties or quantities of one name are kept once if they agree. If not, or if they are complex, as the layers of a wall are, the last keeps the name, and the others become "Name (2)" and so on, as `propertiesOf` already calls them.',
  apply(it, edit) {
    const list = membersAttribute(it) ?? "";
    const seen = new Set<string>();
    /** Those without a name are repeats. */
    const plan: { member: InstanceView; name?: string }[] = [];
    for (const property of readSet(it).properties.toReversed()) {
      const { instance: member, secondName: name } = property;
      const isRepeat = seen.size === seen.add(keyOfProperty(property)).size;
      if (isRepeat) plan.push({ member });
      else if (name !== undefined) {
        if (!fitsLabel(name) || !(isOnlyOf(member, it) ? isWhole(member) : canBeCopied(member))) return undefined;
        plan.push({ member, name });
      }
    }
    // One instance that is listed twice is a fault of its own.
    if (new Set(it.refs(list).map(({ row }) => row)).size < it.refs(list).length) return undefined;
    for (const { member, name } of plan) {
      if (name === undefined) {
        edit.withdraw(it, list, member);
        clearIfUnused(member, edit);
      } else {
        const own = isOnlyOf(member, it) ? member : duplicate(member, edit);
        if (own !== member) edit.redirect(it, member, own, list);
        edit.set(own, { Name: name });
      }
    }
    return "members of one name kept once where they agree, and numbered where they do not";
  },
};

export const properties: Cure[] = [setsOfOneName, membersOfOneName];
