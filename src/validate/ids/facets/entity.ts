import { laterEntitiesOf } from "../../../ifc/kinds.js";
import type { Schema } from "../../../schema/schema.js";
import type { Entity } from "../../../schema/types.js";
import type { Constraint } from "../constraint.js";
import type { EntityName, FacetOf } from "../specification.js";
import type { Subject } from "../subject.js";
import { showName, showNames } from "../wording.js";
import type { FacetRule } from "./rule.js";

export function entityRule(facet: FacetOf<"entity">, schema: Schema): FacetRule {
  const words = showEntityName(facet);
  return {
    words,
    maySelect: (entity) => mayBeNamed(entity, facet.name, schema),
    selects: (subject) => isNamed(subject, facet),
    complaint(subject) {
      const found = () =>
        `is an ${subject.entityNames.at(-1)}${facet.predefinedType ? ` ${showPredefinedType(subject)}` : ""}`;
      if (facet.cardinality === "prohibited")
        return isNamed(subject, facet) ? () => `${found()}, which is prohibited` : undefined;
      if (isNamed(subject, facet) || (facet.cardinality === "optional" && !hasEntity(subject, facet.name)))
        return undefined;
      return () => `${found()}; it must be ${words}`;
    },
  };
}

/** A subtype does not match: IFCWALL is no name of an IfcWallStandardCase. */
export function isNamed(subject: Subject, { name, predefinedType }: EntityName): boolean {
  return (
    hasEntity(subject, name) && (!predefinedType || subject.predefinedTypes.some((type) => predefinedType.allows(type)))
  );
}

function hasEntity({ entityNames }: Subject, name: Constraint): boolean {
  return entityNames.some((own) => name.allows(own));
}

/** Whether an instance of the entity can go by the name, if only through its type object. */
export function mayBeNamed(entity: Entity, name: Constraint, schema: Schema): boolean {
  if (name.allows(entity.name.toUpperCase())) return true;
  return laterEntitiesOf(schema).some((later) => later.occurrence === entity && name.allows(later.name.toUpperCase()));
}

export function showEntityName({ name, predefinedType }: EntityName): string {
  const names = showNames(name);
  const entity =
    names === 'matching ".*"' ? "any object" : `an ${name.parts.choices.length > 0 ? "" : "entity "}${names}`;
  return predefinedType ? `${entity} of the predefined type ${showNames(predefinedType)}` : entity;
}

export function showPredefinedType({ predefinedTypes: [item, ownWord] }: Subject): string {
  if (item === undefined) return "with no predefined type";
  return `of the predefined type ${ownWord === undefined ? showName(item) : `${showName(ownWord)} (${item})`}`;
}
