// The SI units that IFC can name, and their prefixes.

/** Exponents of metre, kilogram, second, ampere, kelvin, mole and candela. */
export type Dimensions = readonly number[];

/** The attributes of IfcDimensionalExponents, in the order of `Dimensions`. */
export const EXPONENT_NAMES = [
  "LengthExponent",
  "MassExponent",
  "TimeExponent",
  "ElectricCurrentExponent",
  "ThermodynamicTemperatureExponent",
  "AmountOfSubstanceExponent",
  "LuminousIntensityExponent",
];

/** Each kind of unit, with its SI units and its dimensions. */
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

/** Dimensions from their first few exponents. */
export function dimensionsFrom(exponents: readonly number[]): Dimensions {
  return EXPONENT_NAMES.map((_, i) => exponents[i] ?? 0);
}

/** By the items of IfcUnitEnum: the names that an IfcSIUnit of that type may have, and their dimensions. */
export const NAMED_UNIT_TYPES: ReadonlyMap<string, { names: string[]; dimensions: Dimensions }> = new Map(
  QUANTITIES.map(([type, names, ...exponents]) => [
    `${type}UNIT`,
    { names: names.split(" "), dimensions: dimensionsFrom(exponents) },
  ]),
);

/** For an item of IfcSIUnitName. */
export function dimensionsOfSiName(name: string): Dimensions | undefined {
  for (const { names, dimensions } of NAMED_UNIT_TYPES.values()) if (names.includes(name)) return dimensions;
  return undefined;
}

const POWERS_OF_TEN: Record<string, number> = {
  ...{ EXA: 18, PETA: 15, TERA: 12, GIGA: 9, MEGA: 6, KILO: 3, HECTO: 2, DECA: 1 },
  ...{ DECI: -1, CENTI: -2, MILLI: -3, MICRO: -6, NANO: -9, PICO: -12, FEMTO: -15, ATTO: -18 },
};

/** By how much a prefix multiplies a unit. It counts twice in an area, and three times in a volume. */
export function scaleOfPrefix(prefix: string, unit: string): number {
  const dimensions = unit.startsWith("SQUARE") ? 2 : unit.startsWith("CUBIC") ? 3 : 1;
  return 10 ** ((POWERS_OF_TEN[prefix] ?? 0) * dimensions);
}
