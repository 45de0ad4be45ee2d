// The table of measures: for each type of number, the kind of unit that it is in.
import type { Type } from "../schema/types.js";
import { type Dimensions, dimensionsFrom, NAMED_UNIT_TYPES } from "./si.js";

export interface Measure {
  /** The item of IfcUnitEnum or IfcDerivedUnitEnum under which a project assigns its unit, or `MONETARY_UNIT`. */
  unitType: string;
  dimensions: Dimensions;
  /** The unit that holds where a project assigns none. */
  siName: string;
}

/** Stands for the unit type of money, which IFC leaves without one. */
export const MONETARY_UNIT = "MONETARYUNIT";

/** Each measure that has a derived unit: its name, its SI unit, and its dimensions. */
const DERIVED: [measure: string, siName: string, ...exponents: number[]][] = [
  ["Acceleration", "m/s²", 1, 0, -2],
  ["AngularVelocity", "rad/s", 0, 0, -1],
  ["AreaDensity", "kg/m²", -2, 1],
  ["Curvature", "rad/m", -1],
  ["DynamicViscosity", "Pa·s", -1, 1, -1],
  ["ElectricalResistivity", "Ω·m", 3, 1, -3, -2],
  ["HeatFluxDensity", "W/m²", 0, 1, -3],
  ["HeatingValue", "J/kg", 2, 0, -2],
  ["IntegerCountRate", "1/s", 0, 0, -1],
  ["IonConcentration", "kg/m³", -3, 1],
  ["IsothermalMoistureCapacity", "m³/kg", 3, -1],
  ["KinematicViscosity", "m²/s", 2, 0, -1],
  ["LinearForce", "N/m", 0, 1, -2],
  ["LinearMoment", "N·m/m", 1, 1, -2],
  ["LinearStiffness", "N/m", 0, 1, -2],
  ["LinearVelocity", "m/s", 1, 0, -1],
  ["LuminousIntensityDistribution", "cd/lm"],
  ["MassDensity", "kg/m³", -3, 1],
  ["MassFlowRate", "kg/s", 0, 1, -1],
  ["MassPerLength", "kg/m", -1, 1],
  ["ModulusOfElasticity", "Pa", -1, 1, -2],
  ["ModulusOfLinearSubgradeReaction", "N/m²", -1, 1, -2],
  ["ModulusOfRotationalSubgradeReaction", "N·m/(m·rad)", 1, 1, -2],
  ["ModulusOfSubgradeReaction", "N/m³", -2, 1, -2],
  ["MoistureDiffusivity", "m³/s", 3, 0, -1],
  ["MolecularWeight", "kg/mol", 0, 1, 0, 0, 0, -1],
  ["MomentOfInertia", "m⁴", 4],
  ["PlanarForce", "N/m²", -1, 1, -2],
  ["RotationalFrequency", "Hz", 0, 0, -1],
  ["RotationalMass", "kg·m²", 2, 1],
  ["RotationalStiffness", "N·m/rad", 2, 1, -2],
  ["SectionalAreaIntegral", "m⁵", 5],
  ["SectionModulus", "m³", 3],
  ["ShearModulus", "Pa", -1, 1, -2],
  ["SoundPower", "W", 2, 1, -3],
  ["SoundPressure", "Pa", -1, 1, -2],
  ["SpecificHeatCapacity", "J/(kg·K)", 2, 0, -2, 0, -1],
  ["TemperatureGradient", "K/m", -1, 0, 0, 0, 1],
  ["TemperatureRateOfChange", "K/s", 0, 0, -1, 0, 1],
  ["ThermalAdmittance", "W/(m²·K)", 0, 1, -3, 0, -1],
  ["ThermalConductivity", "W/(m·K)", 1, 1, -3, 0, -1],
  ["ThermalExpansionCoefficient", "1/K", 0, 0, 0, 0, -1],
  ["ThermalResistance", "m²·K/W", 0, -1, 3, 0, 1],
  ["ThermalTransmittance", "W/(m²·K)", 0, 1, -3, 0, -1],
  ["Torque", "N·m", 2, 1, -2],
  ["VaporPermeability", "kg/(s·m·Pa)", 0, 0, 1],
  ["VolumetricFlowRate", "m³/s", 3, 0, -1],
  ["WarpingConstant", "m⁶", 6],
  ["WarpingMoment", "N·m²", 3, 1, -2],
];

/** The measures whose unit type is not simply their own name. */
const OTHER_NAMES: Record<string, string> = {
  SECTIONALAREAINTEGRAL: "SECTIONAREAINTEGRAL",
  THERMALCONDUCTIVITY: "THERMALCONDUCTANCE",
};

/**
 * The types of number that no project's unit scales: counts, ratios, indexes, parts of dates, levels in decibels, pH,
 * and angles in degrees, minutes and seconds. An IfcParameterValue has the measure of its curve; see `parameters.ts`.
 */
export const UNSCALED_TYPES: ReadonlySet<string> = new Set(
  `CardinalPointReference ComplexNumber CompoundPlaneAngleMeasure ContextDependentMeasure CountMeasure
  DayInMonthNumber DayInWeekNumber DaylightSavingHour DimensionCount HourInDay Integer MinuteInHour MonthInYearNumber
  NumericMeasure ParameterValue PHMeasure RatioMeasure Real SecondInMinute SoundPowerLevelMeasure
  SoundPressureLevelMeasure SpecularExponent SpecularRoughness TimeStamp YearNumber`
    .split(/\s+/)
    .map((name) => `Ifc${name}`),
);

const MEASURES: Measure[] = [
  ...Array.from(NAMED_UNIT_TYPES, ([unitType, { dimensions, symbol }]) => ({ unitType, dimensions, siName: symbol })),
  ...DERIVED.map(([name, siName, ...exponents]) => ({
    unitType: unitTypeNamedAfter(name),
    dimensions: dimensionsFrom(exponents),
    siName,
  })),
  { unitType: MONETARY_UNIT, dimensions: dimensionsFrom([]), siName: "" },
];
const BY_UNIT_TYPE = new Map(MEASURES.map((measure) => [measure.unitType, measure]));
const BY_TYPE = new WeakMap<Type, Measure | undefined>();

function unitTypeNamedAfter(measure: string): string {
  const name = measure.toUpperCase();
  return `${OTHER_NAMES[name] ?? name}UNIT`;
}

/** For an item such as LENGTHUNIT. Undefined for USERDEFINED, and for the units of the unscaled types. */
export function measureOfUnitType(unitType: string | undefined): Measure | undefined {
  return BY_UNIT_TYPE.get(unitType ?? "");
}

/** The measure of a type, or of the items of a list. An IfcPositiveLengthMeasure, for one, is a length. */
export function measureOf(type: Type | undefined): Measure | undefined {
  if (type?.kind === "aggregate") return measureOf(type.item);
  if (type?.kind !== "defined") return undefined;
  if (!BY_TYPE.has(type)) {
    const name = /^Ifc(\w+)Measure$/i.exec(type.name)?.[1];
    BY_TYPE.set(type, measureOfUnitType(name && unitTypeNamedAfter(name)) ?? measureOf(type.underlying));
  }
  return BY_TYPE.get(type);
}
