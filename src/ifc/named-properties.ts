// Properties and quantities, looked up by the name of their set and their own.
import type { InstanceView } from "../model/view/instance-view.js";
import {
  definingRelations,
  membersAttribute,
  ownSetInstances,
  ownSetsOf,
  type Property,
  type PropertySet,
  readProperty,
  readSet,
} from "./properties.js";
import { typesOf } from "./relations.js";

/** By the set's name, and then the property's. There are several where sets of one name each have it. */
export type NamedProperties = Map<string, Map<string, Property[]>>;

/** For a set's name, the test for the names of its properties; or undefined if none of them is wanted. */
export type PropertyFilter = (setName: string) => ((name: string) => boolean) | undefined;

/**
 * The properties and quantities that hold for an object. As in `effectiveSetsOf`, its own override its type's one by
 * one. Here sets of one name are always taken together, so that no name has to be made up for the second.
 */
export function namedPropertiesOf(object: InstanceView, wanted: PropertyFilter): NamedProperties {
  const named: NamedProperties = new Map();
  for (const holder of [...typesOf(object), object]) {
    const own = new Set<Property[]>();
    for (const set of wantedSetsOf(holder, wanted)) {
      const properties = named.get(set.name) ?? new Map<string, Property[]>();
      named.set(set.name, properties);
      for (const property of set.properties) {
        const known = properties.get(property.name);
        const list = known && own.has(known) ? known : [];
        list.push(property);
        own.add(list);
        properties.set(property.name, list);
      }
    }
  }
  return named;
}

/** Like `ownSetsOf`, but it may leave out what is not wanted. Most of a model's properties then need not be read. */
function wantedSetsOf(holder: InstanceView, wanted: PropertyFilter): Pick<PropertySet, "name" | "properties">[] {
  if (definingRelations(holder).some((relation) => relation.is("IfcRelOverridesProperties"))) return ownSetsOf(holder);
  return ownSetInstances(holder).flatMap((set) => {
    const name = set.text("Name") ?? set.entity.name;
    const isWanted = wanted(name);
    if (!isWanted) return [];
    const list = membersAttribute(set);
    if (list === undefined) return readSet(set);
    const members = set.refs(list).filter((member) => isWanted(member.text("Name") ?? member.entity.name));
    return { name, properties: members.map((member) => readProperty(member, [set.row])) };
  });
}
