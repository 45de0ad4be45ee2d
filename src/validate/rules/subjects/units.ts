import { either, several } from "../phrases.js";
import type { Bindings, Rule, Since } from "../rule.js";
import { userDefinedIn } from "../shapes/presence.js";
import type { InstanceView } from "../view.js";

const EXPONENTS = [
  "LengthExponent",
  "MassExponent",
  "TimeExponent",
  "ElectricCurrentExponent",
  "ThermodynamicTemperatureExponent",
  "AmountOfSubstanceExponent",
  "LuminousIntensityExponent",
];

/** Each kind of unit, with its SI units and its exponents of metre, kilogram, second, ampere, kelvin, mole and candela. */
const QUANTITIES: [type: string, names: string, ...exponents: number[]][] = [
  ["PLANEANGLE", "RADIAN"],
  ["SOLIDANGLE", "STERADIAN"],
  ["LENGTH", "METRE", 1],
  ["AREA", "SQUARE_METRE", 2],
  ["VOLUME", "CUBIC_METRE", 3],
  ["MASS", "GRAM", 0, 1],
  ["TIME", "SECOND", 0, 0, 1],
  ["FREQUENCY", "HERTZ", 0, 0, -1],
  ["RADIOACTIVITY", "BECQUEREL", 0, 0, -1],
  ["ABSORBEDDOSE", "GRAY", 2, 0, -2],
  ["DOSEEQUIVALENT", "SIEVERT", 2, 0, -2],
  ["FORCE", "NEWTON", 1, 1, -2],
  ["PRESSURE", "PASCAL", -1, 1, -2],
  ["ENERGY", "JOULE", 2, 1, -2],
  ["POWER", "WATT", 2, 1, -3],
  ["ELECTRICCURRENT", "AMPERE", 0, 0, 0, 1],
  ["ELECTRICCHARGE", "COULOMB", 0, 0, 1, 1],
  ["ELECTRICVOLTAGE", "VOLT", 2, 1, -3, -1],
  ["ELECTRICRESISTANCE", "OHM", 2, 1, -3, -2],
  ["ELECTRICCONDUCTANCE", "SIEMENS", -2, -1, 3, 2],
  ["ELECTRICCAPACITANCE", "FARAD", -2, -1, 4, 2],
  ["INDUCTANCE", "HENRY", 2, 1, -2, -2],
  ["MAGNETICFLUX", "WEBER", 2, 1, -2, -1],
  ["MAGNETICFLUXDENSITY", "TESLA", 0, 1, -2, -1],
  ["THERMODYNAMICTEMPERATURE", "KELVIN DEGREE_CELSIUS", 0, 0, 0, 0, 1],
  ["AMOUNTOFSUBSTANCE", "MOLE", 0, 0, 0, 0, 0, 1],
  ["LUMINOUSINTENSITY", "CANDELA", 0, 0, 0, 0, 0, 0, 1],
  ["LUMINOUSFLUX", "LUMEN", 0, 0, 0, 0, 0, 0, 1],
  ["ILLUMINANCE", "LUX", -2, 0, 0, 0, 0, 0, 1],
];

const KINDS = QUANTITIES.map(([type, names, ...exponents]) => ({
  type: `${type}UNIT`,
  names: names.split(" "),
  exponents: EXPONENTS.map((_, i) => exponents[i] ?? 0).join(", "),
}));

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
      const kind = KINDS.find((candidate) => candidate.type === type);
      if (!kind) return undefined;
      if (it.is("IfcSIUnit")) {
        const name = it.word("Name") ?? "";
        return KINDS.find(({ names }) => names.includes(name))?.exponents === kind.exponents
          ? undefined
          : `is a ${type} with the Name ${name}, which measures something else; that must be ${either(kind.names)}`;
      }
      const dimensions = it.ref("Dimensions");
      const found = EXPONENTS.map((exponent) => dimensions?.number(exponent)).join(", ");
      return found === kind.exponents || (type === "ELECTRICCAPACITANCEUNIT" && found === alsoForCapacitance)
        ? undefined
        : `is a ${type} with the exponents (${found}) in ${dimensions}; they must be (${kind.exponents})`;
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
