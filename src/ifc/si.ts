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

const SYMBOLS: Record<string, string> = {
  ...{ RADIAN: "rad", STERADIAN: "sr", METRE: "m", SQUARE_METRE: "m²", CUBIC_METRE: "m³", GRAM: "g" },
  ...{ SECOND: "s", HERTZ: "Hz", BECQUEREL: "Bq", GRAY: "Gy", SIEVERT: "Sv", NEWTON: "N" },
  ...{ PASCAL: "Pa", JOULE: "J", WATT: "W", AMPERE: "A", COULOMB: "C", VOLT: "V" },
  ...{ OHM: "Ω", SIEMENS: "S", FARAD: "F", HENRY: "H", WEBER: "Wb", TESLA: "T" },
  ...{ KELVIN: "K", DEGREE_CELSIUS: "°C", MOLE: "mol", CANDELA: "cd", LUMEN: "lm", LUX: "lx" },
};

interface NamedUnitType {
  /** The names that an IfcSIUnit of this type may have. */
  names: string[];
  dimensions: Dimensions;
  /** That of the unit whose factor is 1. */
  symbol: string;
}

/** By the items of IfcUnitEnum. */
export const NAMED_UNIT_TYPES: ReadonlyMap<string, NamedUnitType> = new Map(
  QUANTITIES.map(([type, spelt, ...exponents]) => {
    const names = spelt.split(" ");
    const symbol = type === "MASS" ? "kg" : (SYMBOLS[names[0] as string] as string);
    return [`${type}UNIT`, { names, dimensions: dimensionsFrom(exponents), symbol }];
  }),
);

/** For an item of IfcSIUnitName. */
export function dimensionsOfSiName(name: string): Dimensions | undefined {
  for (const { names, dimensions } of NAMED_UNIT_TYPES.values()) if (names.includes(name)) return dimensions;
  return undefined;
}

/** Each prefix with its power of ten and its symbol. */
const PREFIXES: Record<string, [number, string]> = {
  ...{ EXA: [18, "E"], PETA: [15, "P"], TERA: [12, "T"], GIGA: [9, "G"], MEGA: [6, "M"], KILO: [3, "k"] },
  ...{ HECTO: [2, "h"], DECA: [1, "da"], "": [0, ""], DECI: [-1, "d"], CENTI: [-2, "c"], MILLI: [-3, "m"] },
  ...{ MICRO: [-6, "µ"], NANO: [-9, "n"], PICO: [-12, "p"], FEMTO: [-15, "f"], ATTO: [-18, "a"] },
};

/** Such as `mm`. Undefined unless IFC has both the prefix, which may be empty, and the name. */
export function symbolOfSiUnit(prefix: string, name: string): string | undefined {
  const [known, symbol] = [PREFIXES[prefix], SYMBOLS[name]];
  return known && symbol && known[1] + symbol;
}

/** By how much a prefix multiplies a unit. It counts twice in an area, and three times in a volume. */
export function scaleOfPrefix(prefix: string, unit: string): number {
  const dimensions = unit.startsWith("SQUARE") ? 2 : unit.startsWith("CUBIC") ? 3 : 1;
  return Number(`1e${(PREFIXES[prefix]?.[0] ?? 0) * dimensions}`);
}
