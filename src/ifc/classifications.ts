// How objects and materials are classified.
import type { InstanceView } from "../model/view/instance-view.js";
import { ownAssociated } from "./associations.js";
import { across, typesOf } from "./relations.js";

export interface Classification {
  /** The reference, the notation of IFC2X3, or the system itself where that is all that is associated. */
  instance: InstanceView;
  code: string | undefined;
  name: string | undefined;
  /** The IfcClassification. */
  system: InstanceView | undefined;
  /** The codes of the references above it, nearest first. */
  parentCodes: string[];
}

/** The classifications of an object, type or material. Its own override its type's, system by system. */
export function classificationsOf(object: InstanceView): Classification[] {
  const own = ownClassificationsOf(object);
  const systems = new Set(own.map(systemKey));
  const inherited = typesOf(object).flatMap(ownClassificationsOf);
  return [...own, ...inherited.filter((classification) => !systems.has(systemKey(classification)))];
}

export function ownClassificationsOf(it: InstanceView): Classification[] {
  const associated = it.is("IfcRoot")
    ? ownAssociated(it, "IfcRelAssociatesClassification")
    : [
        ...across(it, "IfcMaterialClassificationRelationship", "ClassifiedMaterial", "MaterialClassifications"),
        ...across(it, "IfcExternalReferenceRelationship", "RelatedResourceObjects", "RelatingReference"),
      ];
  return [...new Map(associated.map((one) => [one.row, one])).values()].flatMap(readClassification);
}

/** Exporters repeat a system, so two of one name are the same. */
function systemKey({ system }: Classification): string | undefined {
  return system && (system.text("Name") ?? `#${system.row}`);
}

function readClassification(instance: InstanceView): Classification[] {
  if (instance.is("IfcClassification"))
    return [{ instance, code: undefined, name: undefined, system: instance, parentCodes: [] }];
  if (instance.is("IfcClassificationNotation")) return instance.refs("NotationFacets").map((it) => facet(instance, it));
  if (!instance.is("IfcClassificationReference")) return [];
  const chain = chainFrom(instance, (it) => it.ref("ReferencedSource"));
  const codeOf = (it: InstanceView) => it.text("Identification") ?? it.text("ItemReference");
  const system = chain.find((it) => it.is("IfcClassification"));
  const parentCodes = chain.flatMap((it) => codeOf(it) ?? []);
  return [{ instance, code: codeOf(instance), name: instance.text("Name"), system, parentCodes }];
}

/** In IFC2X3, a notation's facet is the code of an item, and items form a tree within their system. */
function facet(instance: InstanceView, it: InstanceView): Classification {
  const [item] = it.usedBy("IfcClassificationItem", "Notation");
  const up = (child: InstanceView) =>
    across(child, "IfcClassificationItemRelationship", "RelatedItems", "RelatingItem");
  const parents = item ? chainFrom(item, (child) => up(child)[0]) : [];
  return {
    instance,
    code: it.text("NotationValue"),
    name: item?.text("Title"),
    system: [item, ...parents].map((one) => one?.ref("ItemOf")).find(Boolean),
    parentCodes: parents.flatMap((parent) => parent.ref("Notation")?.text("NotationValue") ?? []),
  };
}

/** What `next` leads to from a start, step by step, until it ends or comes round. */
function chainFrom(start: InstanceView, next: (it: InstanceView) => InstanceView | undefined): InstanceView[] {
  const chain = new Map([[start.row, start]]);
  for (let it = next(start); it && !chain.has(it.row); it = next(it)) chain.set(it.row, it);
  return [...chain.values()].slice(1);
}
