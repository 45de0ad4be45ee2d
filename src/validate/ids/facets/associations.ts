// The facets for what is associated with an object or its type: classifications and materials.
import { quote } from "../../../diagnostics/wording.js";
import type { Classification } from "../../../ifc/classifications.js";
import type { FacetOf } from "../specification.js";
import type { Subject } from "../subject.js";
import { listOf, showNames } from "../wording.js";
import { type FacetRule, isAnyOf } from "./rule.js";

/** Beside objects, these can be the subject of an external reference. */
const CLASSIFIABLE = `IfcObjectDefinition IfcPropertyDefinition IfcMaterial IfcMaterialDefinition IfcProfileDef
  IfcPropertyAbstraction IfcPhysicalQuantity IfcActorRole IfcAppliedValue IfcApproval IfcConstraint IfcNamedUnit
  IfcExternalInformation IfcExternalReference IfcOrganization IfcPerson IfcPersonAndOrganization IfcShapeAspect
  IfcTimeSeries`.split(/\s+/);

/** A reference also goes by the codes of those above it, so EF_25_10 matches EF_25_10_25 in a full hierarchy. */
export function classificationRule({ system, value, cardinality }: FacetOf<"classification">): FacetRule {
  const meets = (found: Classification) => {
    const systemName = found.system?.text("Name");
    if (system && !(systemName && system.allows(systemName))) return false;
    return !value || [found.code, ...found.parentCodes].some((code) => code && value.allows(code));
  };
  /** One whose system has no name may be of any. */
  const mayBeOfSystem = (found: Classification) => {
    const systemName = found.system?.text("Name");
    return !system || !systemName || system.allows(systemName);
  };
  const code = value ? ` with the code ${showNames(value, quote)}` : "";
  const words = `a classification${system ? ` in the system ${showNames(system, quote)}` : ""}${code}`;
  return {
    words,
    maySelect: (entity) => isAnyOf(entity, ...CLASSIFIABLE),
    selects: ({ classifications }) => classifications.some(meets),
    complaint({ classifications }) {
      const match = classifications.find(meets);
      if (cardinality === "prohibited")
        return match && (() => `is classified ${showClassification(match)}, which is prohibited`);
      if (match || (cardinality === "optional" && !classifications.some(mayBeOfSystem))) return undefined;
      return () => {
        const found = listOf(classifications.map(showClassification), "and");
        return `is ${found ? `classified ${found}` : "not classified"}; it must have ${words}`;
      };
    },
  };
}

function showClassification({ code, system }: Classification): string {
  const name = system?.text("Name");
  return `${code ? `as ${quote(code)}` : "without a code"} in ${name ? quote(name) : "no named system"}`;
}

export function materialRule({ value, cardinality }: FacetOf<"material">): FacetRule {
  const selects = ({ materials }: Subject) =>
    materials !== null && (!value || materials.names.some((name) => value.allows(name)));
  const words = value ? `a material with the name or category ${showNames(value, quote)}` : "a material";
  const show = (names: readonly string[]) =>
    names.length > 0 ? `the material ${listOf(names.map(quote), "and")}` : "a material without a name";
  return {
    words,
    maySelect: (entity) => isAnyOf(entity, "IfcObjectDefinition"),
    selects,
    complaint(subject) {
      const names = subject.materials?.names;
      if (cardinality === "prohibited")
        return names && selects(subject)
          ? () => `has ${show(names.filter((name) => !value || value.allows(name)))}, which is prohibited`
          : undefined;
      if (selects(subject) || (cardinality === "optional" && !names)) return undefined;
      return () => `has ${names ? show(names) : "no material"}${value ? `; it must have ${words}` : ""}`;
    },
  };
}
