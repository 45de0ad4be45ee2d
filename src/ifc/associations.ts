// What the subtypes of IfcRelAssociates give objects: datasets, documents, classifications, materials and the like.
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import type { Attribute, Entity } from "../schema/types.js";
import { typesOf } from "./relations.js";

/** The attribute for the one side of a relationship, such as `RelatingDataset`. */
export function relatingAttribute(relationship: Entity): Attribute | undefined {
  return relationship.attributes.find(({ name }) => name.startsWith("Relating"));
}

/** What relationships of one kind associate with the object itself. */
export function ownAssociated(object: InstanceView, relationship: string): InstanceView[] {
  return object.usedBy(relationship, "RelatedObjects").flatMap(relatingOf);
}

/** What relationships of one kind associate with an object, and then with its type, each once. */
export function associatedWith(object: InstanceView, relationship: string): InstanceView[] {
  const all = [object, ...typesOf(object)].flatMap((holder) => ownAssociated(holder, relationship));
  return [...new Map(all.map((it) => [it.row, it])).values()];
}

/** For the row of each relating side of one kind of relationship, the rows of the objects of all its relationships. */
export function relatedByRelating(model: ModelView, relationship: string): Map<number, Set<number>> {
  const related = new Map<number, Set<number>>();
  for (const relation of model.all(relationship)) {
    for (const { row } of relatingOf(relation)) {
      const objects = related.get(row) ?? new Set();
      for (const object of relation.refs("RelatedObjects")) objects.add(object.row);
      related.set(row, objects);
    }
  }
  return related;
}

function relatingOf(relation: InstanceView): InstanceView[] {
  return relation.refs(relatingAttribute(relation.entity)?.name ?? "");
}
