// Relationships whose meaning is plain, though their form is wrong.
import { wholesOf } from "../../ifc/relations.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Cure } from "../cure.js";
import { takeOut } from "../uses.js";

const STRUCTURE = "IfcSpatialStructureElement";
const CONTAINMENT = "IfcRelContainedInSpatialStructure";

/** Whether a space, or the like, can be a part of what contains it. Nothing may say that it is somewhere else. */
function mayBecomePart(space: InstanceView): boolean {
  const [containment, other] = space.usedBy(CONTAINMENT, "RelatedElements");
  const container = containment?.ref("RelatingStructure");
  if (other || !container?.is(STRUCTURE) || container.row === space.row) return false;
  return wholesOf(space).every(({ row }) => row === container.row);
}

const containedSpace: Cure = {
  mends: `${CONTAINMENT}.WR31 ${STRUCTURE}.WR41`,
  summary: "A space or a storey that is contained in a spatial element, as a wall is, becomes a part of that element.",
  apply(it, edit) {
    const spaces = (it.is(CONTAINMENT) ? it.refs("RelatedElements") : [it]).filter((member) => member.is(STRUCTURE));
    const action = "a spatial element made a part of the one that contained it";
    // The cure of its containment may have come first.
    if (it.is(STRUCTURE) && edit.once(newParts).has(it.row)) return action;
    if (!spaces.every(mayBecomePart)) return undefined;
    for (const space of spaces) {
      const containment = space.usedBy(CONTAINMENT, "RelatedElements")[0] as InstanceView;
      if (wholesOf(space).length === 0) {
        edit.add("IfcRelAggregates", {
          OwnerHistory: containment.stored("OwnerHistory"),
          RelatingObject: containment.stored("RelatingStructure"),
          RelatedObjects: [space.reference],
        });
        edit.once(newParts).add(space.row);
      } else if (it.is(STRUCTURE)) return undefined;
      takeOut(containment, "RelatedElements", space, edit);
    }
    return action;
  },
};

const newParts = () => new Set<number>();

const wrongObjectsType: Cure = {
  mends: "IfcRelAssigns.WR1",
  summary: "A RelatedObjectsType that the objects do not fit is unset. It only repeats what their entities say.",
  apply(it, edit) {
    edit.set(it, { RelatedObjectsType: null });
    return "its RelatedObjectsType unset, as the objects do not fit it";
  },
};

const partOfItself: Cure = {
  mends: "IfcRelDecomposes.WR31 IfcRelAggregates.NoSelfReference IfcRelNests.NoSelfReference",
  summary: "A whole that is listed among its own parts, beside others, is taken out of them.",
  apply(it, edit) {
    const whole = it.ref("RelatingObject");
    if (!whole || it.refs("RelatedObjects").every(({ row }) => row === whole.row)) return undefined;
    edit.withdraw(it, "RelatedObjects", whole);
    return "the whole taken out of its own parts";
  },
};

export const relationships: Cure[] = [containedSpace, wrongObjectsType, partOfItself];
