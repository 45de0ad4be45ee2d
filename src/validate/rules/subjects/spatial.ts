// The project, its spatial structure, and groups.

import type { InstanceView } from "../../../model/view/model-view.js";
import { required } from "../patterns/presence.js";
import { each, never, noneIs } from "../patterns/references.js";
import { either, several } from "../phrases.js";
import type { Bindings, Fault, Rule, Since } from "../rule.js";

const STRUCTURE = "IfcSpatialStructureElement";

export const spatial = (since: Since): Bindings => ({
  IfcProject: {
    "WR31 HasName": required("Name"),
    "WR32 CorrectContext": noneIs("RepresentationContexts", "IfcGeometricRepresentationSubContext"),
    "WR33 NoDecomposition": never("Decomposes", "be a part of anything"),
    HasOwnerHistory: required("OwnerHistory"),
  },
  IfcSpatialStructureElement: { WR41: partOfTheStructure },
  "IfcRelContainedInSpatialStructure IfcRelReferencedInSpatialStructure": {
    WR31: noneIs("RelatedElements", STRUCTURE),
  },
  IfcRelReferencedInSpatialStructure: {
    AllowedRelatedElements: each(
      "RelatedElements",
      `be an IfcSpace, or no ${STRUCTURE} at all`,
      (element) => element.is("IfcSpace") || !element.is(STRUCTURE),
    ),
  },
  IfcRelSpaceBoundary: {
    WR1: boundaryFitsElement(["IfcVirtualElement"]),
    CorrectPhysOrVirt: boundaryFitsElement(["IfcVirtualElement", "IfcOpeningElement"]),
  },

  IfcZone: { WR1: since("IFC4_FINAL") ? zoneOfSpaces : groupsOnly(["IfcZone", "IfcSpace"]) },
  IfcAsset: { WR1: groupsOnly(["IfcElement"]) },
  IfcInventory: { WR41: groupsOnly(["IfcSpace", "IfcAsset", "IfcFurnishingElement"]) },
});

const partOfTheStructure: Rule = {
  summary: "It must be a part of the project or of another spatial structure element, by exactly one IfcRelAggregates.",
  check(it) {
    const relations = it.refs("Decomposes");
    const [relation] = relations;
    const expected = "one IfcRelAggregates must make it a part of the project, or of another spatial structure element";
    if (!relation) return `is a part of nothing; ${expected}`;
    if (relations.length > 1 || !relation.is("IfcRelAggregates"))
      return `is a part by ${several(relations)}; ${expected}`;
    const whole = relation.ref("RelatingObject");
    return whole?.isAny(["IfcProject", STRUCTURE]) ? undefined : `is a part of ${whole}; ${expected}`;
  },
};

function boundaryFitsElement(virtual: string[]): Rule {
  return {
    summary: `A PHYSICAL boundary needs an element that is no IfcVirtualElement. The element of a VIRTUAL one must be an ${either(virtual)}.`,
    attribute: "RelatedBuildingElement",
    check(it) {
      const [kind, element] = [it.word("PhysicalOrVirtualBoundary"), it.ref("RelatedBuildingElement")];
      if (kind === "PHYSICAL" && (!element || element.is("IfcVirtualElement")))
        return `is PHYSICAL, but has ${element ?? "nothing"} as its element; it needs a physical element`;
      return kind === "VIRTUAL" && element && !element.isAny(virtual)
        ? `is VIRTUAL, but has ${element} as its element; that must be an ${either(virtual)}`
        : undefined;
    },
  };
}

function strayMembers(relations: InstanceView[], entities: string[]): Fault {
  const others = relations.flatMap((relation) => relation.refs("RelatedObjects")).filter((it) => !it.isAny(entities));
  return others.length > 0 ? `groups ${several(others)}; each member must be an ${either(entities)}` : undefined;
}

function groupsOnly(entities: string[]): Rule {
  return {
    summary: `Each member of the group must be an ${either(entities)}.`,
    check: (it) => strayMembers(it.refs("IsGroupedBy").slice(0, 1), entities),
  };
}

const IN_A_ZONE = ["IfcZone", "IfcSpace", "IfcSpatialZone"];

const zoneOfSpaces: Rule = {
  ...groupsOnly(IN_A_ZONE),
  erratum: "As published, it looks at only one of the zone's relationships. A stray member in another is a warning.",
  overlooked: (it) => strayMembers(it.refs("IsGroupedBy"), IN_A_ZONE),
};
