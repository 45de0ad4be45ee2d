// What objects are made of.
import type { InstanceView } from "../model/view/instance-view.js";
import { ownAssociated } from "./associations.js";
import { typesOf } from "./relations.js";

/** One material of an object, and the part that it plays there. */
export interface MaterialUse {
  /** The IfcMaterial. A layer or profile may have none, as an air gap does. */
  material: InstanceView | undefined;
  /** The layer, constituent or profile that has it. */
  part: InstanceView | undefined;
  /** The set or list that the part or the material is in. */
  set: InstanceView | undefined;
}

/** The attributes by which a usage names its sets, and those by which a set or list names its members. */
const SETS = ["ForLayerSet", "ForProfileSet", "ForProfileEndSet"];
const MEMBERS = ["MaterialLayers", "MaterialConstituents", "MaterialProfiles", "Materials"];

/** What is associated with an object as its material, or else with its type: a material, a set or a usage. */
export function materialDefinitionsOf(object: InstanceView): InstanceView[] {
  const own = ownAssociated(object, "IfcRelAssociatesMaterial");
  return own.length > 0 ? own : typesOf(object).flatMap((type) => ownAssociated(type, "IfcRelAssociatesMaterial"));
}

/** An object's materials in order, through any set or usage. Its own override its type's. */
export function materialsOf(object: InstanceView): MaterialUse[] {
  return materialDefinitionsOf(object).flatMap(materialsIn);
}

/** The materials in anything that can be associated as one. */
export function materialsIn(definition: InstanceView): MaterialUse[] {
  const used = SETS.flatMap((name) => definition.ref(name) ?? []);
  // A tapering usage may name one set for both ends.
  const sets = used.length > 0 ? [...new Map(used.map((set) => [set.row, set])).values()] : [definition];
  return sets.flatMap((set) => {
    const list = MEMBERS.find((name) => set.declares(name));
    return list === undefined ? useOf(set, undefined) : set.refs(list).flatMap((member) => useOf(member, set));
  });
}

function useOf(it: InstanceView, set: InstanceView | undefined): MaterialUse[] {
  if (it.is("IfcMaterial")) return [{ material: it, part: undefined, set }];
  return it.declares("Material") ? [{ material: it.ref("Material"), part: it, set }] : [];
}
