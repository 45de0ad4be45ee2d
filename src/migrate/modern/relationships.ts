// Deprecated relationships, and the place of the elements that a migration adds.
import { across, ancestorsOf, containerOf, parentOf } from "../../ifc/relations.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { constituentsOf } from "../../repair/cures/elements.js";
import { takeOut } from "../../repair/uses.js";
import type { Replacement, Rewriter } from "./rewriter.js";

const CONTAINMENT = "IfcRelContainedInSpatialStructure";

/** The element that stands for a boundary without one is in the storey of its space, or else in the space. */
export const virtualElements: Replacement = (rewriter) => {
  const byStructure = new Map<number, InstanceView[]>();
  for (const element of rewriter.all("IfcVirtualElement").filter((it) => rewriter.isNew(it))) {
    const [space] = across(element, "IfcRelSpaceBoundary", "RelatedBuildingElement", "RelatingSpace");
    if (!space?.is("IfcSpatialStructureElement")) continue;
    const { row } = containerOf(space) ?? space;
    if (!byStructure.has(row)) byStructure.set(row, []);
    byStructure.get(row)?.push(element);
  }
  for (const [row, elements] of byStructure) {
    const RelatingStructure = rewriter.edit.model.instanceAt(row).reference;
    rewriter.edit.add(CONTAINMENT, { RelatedElements: elements.map(({ reference }) => reference), RelatingStructure });
  }
};

const soundOnes = (rewriter: Rewriter, entity: string) => rewriter.all(entity).filter((it) => rewriter.isSound(it));

export const ports: Replacement = (rewriter) => {
  if (!rewriter.isIfc4x3) return;
  for (const it of soundOnes(rewriter, "IfcRelConnectsPortToElement")) {
    if (it.ref("RelatingPort")?.usedBy("IfcRelNests", "RelatedObjects").length !== 0) continue;
    const values = { RelatingObject: it.stored("RelatedElement"), RelatedObjects: [it.stored("RelatingPort")] };
    rewriter.replace(it, "IfcRelNests", values);
  }
};

export const servedBuildings: Replacement = (rewriter) => {
  if (!rewriter.isIfc4x3) return;
  for (const it of soundOnes(rewriter, "IfcRelServicesBuildings")) {
    const [first = null, ...others] = it.list("RelatedBuildings");
    const values = { RelatedElements: [it.stored("RelatingSystem")], RelatingStructure: first };
    const reference = rewriter.replace(it, "IfcRelReferencedInSpatialStructure", values);
    for (const RelatingStructure of others) rewriter.edit.copy(reference, { RelatingStructure });
  }
};

/**
 * Coverings are contained in the space that they cover, or are parts of the element that they cover. An element has
 * only one place, so a relationship is replaced only if that makes the place of each of its coverings more exact.
 */
export const coverings: Replacement = (rewriter) => {
  const { edit } = rewriter;
  for (const it of soundOnes(rewriter, "IfcRelCoversSpaces").concat(soundOnes(rewriter, "IfcRelCoversBldgElements"))) {
    const isSpace = it.is("IfcRelCoversSpaces");
    const host = it.ref(isSpace ? "RelatingSpace" : "RelatingBuildingElement") as InstanceView;
    const around = new Set([host, ...ancestorsOf(host)].map(({ row }) => row));
    const members = it.refs("RelatedCoverings");
    const canMove = (covering: InstanceView) => {
      const parent = parentOf(covering);
      const containments = covering.usedBy(CONTAINMENT, "RelatedElements");
      const isPart = covering.refs("Decomposes").length + covering.refs("Nests").length > 0;
      if (around.has(covering.row) || isPart || (parent && (containments.length !== 1 || !around.has(parent.row))))
        return false;
      // IFC4 has a part placed relative to its whole.
      const base = covering.ref("ObjectPlacement")?.ref("PlacementRelTo");
      return isSpace || rewriter.isIfc4x3 || (base !== undefined && base.row === host.ref("ObjectPlacement")?.row);
    };
    // An element with parts has no shape but theirs.
    if ((!isSpace && host.has("Representation")) || !members.every(canMove)) continue;
    for (const covering of members)
      for (const containment of covering.usedBy(CONTAINMENT, "RelatedElements"))
        takeOut(containment, "RelatedElements", covering, edit);
    const related = it.stored("RelatedCoverings");
    if (isSpace) rewriter.replace(it, CONTAINMENT, { RelatingStructure: host.reference, RelatedElements: related });
    else rewriter.replace(it, "IfcRelAggregates", { RelatingObject: host.reference, RelatedObjects: related });
  }
};

export const materials: Replacement = (rewriter) => {
  const { edit } = rewriter;
  for (const it of soundOnes(rewriter, "IfcMaterialList")) {
    // A set has no order. Viewers built on web-ifc paint with the last of a list, but with the first of a set.
    const MaterialConstituents = constituentsOf(it.refs("Materials"), edit).reverse();
    rewriter.replace(it, "IfcMaterialConstituentSet", { MaterialConstituents });
  }
  for (const it of soundOnes(rewriter, "IfcMaterialClassificationRelationship")) {
    const [first, ...others] = it.refs("MaterialClassifications");
    if (!first || ![first, ...others].every((one) => one.is("IfcClassificationReference"))) continue;
    const values = { RelatingReference: first.reference, RelatedResourceObjects: [it.stored("ClassifiedMaterial")] };
    const relation = rewriter.replace(it, "IfcExternalReferenceRelationship", values);
    for (const { reference } of others) edit.copy(relation, { RelatingReference: reference });
  }
};
