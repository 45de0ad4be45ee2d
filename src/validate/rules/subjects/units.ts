import { dimensionsOfSiName, EXPONENT_NAMES, NAMED_UNIT_TYPES } from "../../../ifc/si.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { userDefinedIn } from "../patterns/presence.js";
import { either, several } from "../phrases.js";
import type { Bindings, Rule, Since } from "../rule.js";

/** What IFC2X3 asks of a capacitance by mistake. A file that obeys it is not refused. */
const CAPACITANCE_IN_IFC2X3 = "-2, 1, 4, 1, 0, 0, 0";

export const units = (since: Since): Bindings => ({
  IfcNamedUnit: {
    WR1: since("IFC4_FINAL")
      ? dimensionsFit()
      : {
          ...dimensionsFit(CAPACITANCE_IN_IFC2X3),
          erratum:
            "As published, it has the wrong dimensions for capacitance, and so refuses the farad. The farad passes.",
        },
  },
  IfcDerivedUnit: { WR1: reallyDerived, WR2: userDefinedIn("UserDefinedType", "UnitType") },
  IfcUnitAssignment: { WR01: oneUnitOfEachType },
});

function dimensionsFit(alsoForCapacitance?: string): Rule {
  return {
    summary: "The unit's Dimensions, or for an IfcSIUnit those of its Name, must be those of its UnitType.",
    attribute: "UnitType",
    check(it) {
      const type = it.word("UnitType");
      const kind = NAMED_UNIT_TYPES.get(type ?? "");
      if (!kind) return undefined;
      const expected = kind.dimensions.join(", ");
      if (it.is("IfcSIUnit")) {
        const name = it.word("Name") ?? "";
        return dimensionsOfSiName(name)?.join(", ") === expected
          ? undefined
          : `is a ${type} with the Name ${name}, which measures something else; that must be ${either(kind.names)}`;
      }
      const dimensions = it.ref("Dimensions");
      const found = EXPONENT_NAMES.map((exponent) => dimensions?.number(exponent)).join(", ");
      return found === expected || (type === "ELECTRICCAPACITANCEUNIT" && found === alsoForCapacitance)
        ? undefined
        : `is a ${type} with the exponents (${found}) in ${dimensions}; they must be (${expected})`;
    },
  };
}

const reallyDerived: Rule = {
  summary: "A derived unit must have several elements, or one whose Exponent is not 1.",
  attribute: "Elements",
  check(it) {
    const [first, second] = it.refs("Elements");
    return !second && first?.number("Exponent") === 1
      ? `has only ${first}, with the Exponent 1, and so derives nothing; use that element's unit itself, or add elements`
      : undefined;
  },
};

const oneUnitOfEachType: Rule = {
  summary: "Units may hold only one unit of each UnitType other than USERDEFINED, and only one currency.",
  attribute: "Units",
  check(it) {
    const byType = new Map<string, InstanceView[]>();
    for (const unit of it.distinctRefs("Units")) {
      const type = unit.word("UnitType") ?? "currency";
      if (!byType.get(type)?.push(unit)) byType.set(type, [unit]);
    }
    const [type, rivals] = [...byType].find(([name, { length }]) => name !== "USERDEFINED" && length > 1) ?? [];
    return rivals && `has ${several(rivals)} as its ${type}; it may have only one`;
  },
};
