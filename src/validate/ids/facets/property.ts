import type { Property } from "../../../ifc/properties.js";
import type { FacetOf } from "../specification.js";
import type { Subject } from "../subject.js";
import { showAllowed, showDemand, showName, showNames } from "../wording.js";
import { isBlank, isUnset, meets, showFound, showMismatch } from "./property-values.js";
import { type Complaint, type FacetRule, isAnyOf } from "./rule.js";

const HOLDERS = ["IfcObjectDefinition", "IfcMaterial", "IfcMaterialDefinition", "IfcProfileDef"];

/**
 * Quantities count as properties. Where the names allow several sets or properties, one that meets the facet selects
 * an instance, and as a requirement each set must have such a property, and each such property must meet it.
 */
export function propertyRule(facet: FacetOf<"property">): FacetRule {
  const { set, name, dataType, value, cardinality } = facet;
  const demand = ({ it }: Subject) => showDemand(value, it.model.schema.valueType(dataType ?? ""), it);
  /** The first complaint about any of the properties that the facet names. `lacking` is for a set that has none. */
  const firstOf = (
    subject: Subject,
    judge: (property: Property, setName: string) => Complaint | undefined,
    lacking?: (setName: string) => Complaint,
  ): Complaint | undefined => {
    for (const [setName, properties] of set.pick(subject.properties)) {
      const named = name.pick(properties);
      if (named.length === 0 && lacking) return lacking(setName);
      for (const [, list] of named) {
        for (const property of list) {
          const complaint = judge(property, setName);
          if (complaint) return complaint;
        }
      }
    }
    return undefined;
  };
  const prohibited = (property: Property, setName: string) => () =>
    `has ${showFound(property, setName)}, which is prohibited`;
  const ifItMeets = (property: Property, setName: string) =>
    meets(property, facet) ? prohibited(property, setName) : undefined;
  const unlessItMeets = (property: Property, setName: string) =>
    meets(property, facet) ? undefined : () => `has ${showMismatch(property, setName, facet)}`;
  const ifItIsSet = (property: Property, setName: string) => {
    // With no value to compare, an empty one is no worse than none.
    const isAbsent = value ? isUnset(property) : !dataType || isBlank(property);
    return isAbsent ? undefined : unlessItMeets(property, setName);
  };
  return {
    words: `the property ${showNames(name)} in the set ${showNames(set)}${dataType ? `, of the type ${showName(dataType)}` : ""}${value ? `, which is ${showAllowed(value)}` : ""}`,
    maySelect: (entity) => isAnyOf(entity, ...HOLDERS),
    selects: (subject) => firstOf(subject, ifItMeets) !== undefined,
    complaint(subject) {
      if (cardinality === "prohibited") return firstOf(subject, (dataType ?? value) ? ifItMeets : prohibited);
      if (cardinality === "optional") return firstOf(subject, ifItIsSet);
      const lacking = (setName: string) => () => `has no ${label(facet)} in ${showName(setName)}${demand(subject)}`;
      if (set.pick(subject.properties).length > 0) return firstOf(subject, unlessItMeets, lacking);
      return () => `has no set ${showNames(set)}, and so no ${label(facet)}${demand(subject)}`;
    },
  };
}

function label({ name }: FacetOf<"property">): string {
  return name.parts.choices.length > 0 ? showNames(name) : `property ${showNames(name)}`;
}
