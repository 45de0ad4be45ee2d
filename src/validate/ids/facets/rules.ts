import type { Schema } from "../../../schema/schema.js";
import type { Facet } from "../specification.js";
import { classificationRule, materialRule } from "./associations.js";
import { attributeRule } from "./attribute.js";
import { entityRule } from "./entity.js";
import { partOfRule } from "./part-of.js";
import { propertyRule } from "./property.js";
import type { FacetRule } from "./rule.js";

export function ruleOf(facet: Facet, schema: Schema): FacetRule {
  switch (facet.kind) {
    case "entity":
      return entityRule(facet, schema);
    case "attribute":
      return attributeRule(facet);
    case "property":
      return propertyRule(facet);
    case "classification":
      return classificationRule(facet);
    case "material":
      return materialRule(facet);
    case "partOf":
      return partOfRule(facet);
  }
}
