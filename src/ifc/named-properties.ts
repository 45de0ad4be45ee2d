// Properties and quantities, looked up by the name of their set and their own.
import type { InstanceView } from "../model/view/instance-view.js";
import { ownSetsOf, type Property, type PropertyFilter } from "./properties.js";
import { typesOf } from "./relations.js";

/** By the set's name, and then the property's. There are several where sets of one name each have it. */
export type NamedProperties = Map<string, Map<string, Property[]>>;

/**
 * The properties and quantities that hold for an object. As in `effectiveSetsOf`, its own override its type's one by
 * one. Here sets of one name are always taken together, so that no name has to be made up for the second.
 */
export function namedPropertiesOf(object: InstanceView, wanted: PropertyFilter): NamedProperties {
  const named: NamedProperties = new Map();
  for (const holder of [...typesOf(object), object]) {
    const own = new Set<Property[]>();
    for (const set of ownSetsOf(holder, wanted)) {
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
