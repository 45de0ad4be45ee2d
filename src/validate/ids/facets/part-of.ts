import type { FacetOf, Relation } from "../specification.js";
import type { Subject } from "../subject.js";
import { listOf, showInstance } from "../wording.js";
import { isNamed, showEntityName, showPredefinedType } from "./entity.js";
import { type FacetRule, isAnyOf } from "./rule.js";

const ANY_RELATION: Relation = {
  relationships: [
    "IfcRelAggregates",
    "IfcRelNests",
    "IfcRelContainedInSpatialStructure",
    "IfcRelFillsElement",
    "IfcRelVoidsElement",
    "IfcRelAssignsToGroup",
  ],
  words: "part of",
};

/** It follows the named relation for any number of steps, and mixes relations only where none is named. */
export function partOfRule({ whole, relation = ANY_RELATION, cardinality }: FacetOf<"partOf">): FacetRule {
  const matchOf = (subject: Subject) => subject.wholes(relation.relationships).find((above) => isNamed(above, whole));
  const show = (above: Subject) =>
    showInstance(above.it) + (whole.predefinedType ? ` ${showPredefinedType(above)}` : "");
  const words = `${relation.words} ${showEntityName(whole)}`;
  return {
    words,
    maySelect: (entity) => isAnyOf(entity, "IfcObjectDefinition"),
    selects: (subject) => matchOf(subject) !== undefined,
    complaint(subject) {
      const match = matchOf(subject);
      if (cardinality === "prohibited")
        return match && (() => `is ${relation.words} ${show(match)}, which is prohibited`);
      const wholes = subject.wholes(relation.relationships);
      if (match || (cardinality === "optional" && wholes.length === 0)) return undefined;
      return () => {
        const other = subject.wholes(ANY_RELATION.relationships).find((above) => isNamed(above, whole));
        const hint = other ? ` (it belongs to ${showInstance(other.it)} only through another relation)` : "";
        if (wholes.length === 0) return `is not ${words}${hint}`;
        return `is ${relation.words} ${listOf(wholes.map(show), "and")}; it must be ${words}${hint}`;
      };
    },
  };
}
