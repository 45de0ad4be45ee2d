import type { Amount } from "../../../ifc/amounts.js";
import type { Attribute, Entity } from "../../../schema/types.js";
import type { FacetOf } from "../specification.js";
import type { Subject } from "../subject.js";
import { isAllowed, isEmpty, isFaulty, isFilledIn, showAmount } from "../values.js";
import { listOf, showAllowed, showDemand, showNames } from "../wording.js";
import type { FacetRule } from "./rule.js";

/** Only an instance's own explicit attributes count. If the name allows several, one that meets the facet is enough. */
export function attributeRule({ name, value, cardinality }: FacetOf<"attribute">): FacetRule {
  const byEntity = new Map<Entity, Attribute[]>();
  const attributesOf = (entity: Entity) => {
    const known =
      byEntity.get(entity) ?? entity.attributes.filter((one) => !entity.derived[one.index] && name.allows(one.name));
    byEntity.set(entity, known);
    return known;
  };
  const meets = (subject: Subject, attribute: Attribute) => {
    const amount = subject.attribute(attribute);
    if (!amount || !isFilledIn(amount)) return false;
    return !value || (isComparable(attribute) && isAllowed(amount, value));
  };
  const selects = (subject: Subject) => attributesOf(subject.it.entity).some((attribute) => meets(subject, attribute));
  const show = (subject: Subject, attribute: Attribute) => {
    const amount = subject.attribute(attribute) as Amount;
    if (isEmpty(amount)) return `an empty ${attribute.name}`;
    if (isFaulty(amount)) return `a faulty ${attribute.name}`;
    return isComparable(attribute)
      ? `the ${attribute.name} ${showAmount(amount)}`
      : `${showAmount(amount)} as its ${attribute.name}`;
  };
  return {
    words: `the attribute ${showNames(name)}${value ? `, which is ${showAllowed(value)}` : ""}`,
    maySelect: (entity) => attributesOf(entity).length > 0,
    selects,
    complaint(subject) {
      if (cardinality !== "prohibited" && selects(subject)) return undefined;
      const attributes = attributesOf(subject.it.entity);
      const set = attributes.filter((attribute) => subject.attribute(attribute));
      if (cardinality === "prohibited") {
        const present = value ? set.find((attribute) => meets(subject, attribute)) : set[0];
        return present && (() => `has ${show(subject, present)}, which is prohibited`);
      }
      const [first] = set;
      if (!first && cardinality === "optional") return undefined;
      return () => {
        const demand =
          value && first
            ? `; it must be ${showAllowed(value, subject.attribute(first))}`
            : showDemand(value, attributes[0]?.type, subject.it);
        if (first)
          return `has ${listOf(
            set.map((attribute) => show(subject, attribute)),
            "and",
          )}${demand}`;
        if (attributes.length === 0) return `has no attribute ${showNames(name)} that can be checked`;
        return `has no ${listOf(
          attributes.map((attribute) => attribute.name),
          "or",
        )}${demand}`;
      };
    },
  };
}

/** IDS compares no value with a list, an instance or a select. */
export function isComparable({ base }: Attribute): boolean {
  return base.kind !== "aggregate" && base.kind !== "entity" && base.kind !== "select";
}
