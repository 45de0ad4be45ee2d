/** The schemas that buildingSMART's rules are written for. */
export const OFFICIAL_SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3"] as const;

export type OfficialSchema = (typeof OFFICIAL_SCHEMAS)[number];

/**
 * A standard property or quantity, by the most that its table says: the items of an enumerated value, the type of
 * a single value, its entity, or nothing ("").
 */
export type MemberDefinition = string | readonly string[];

export type SetDefinition = readonly [
  /** The only side that it may be attached to, if there is one. */
  side: "type" | "occurrence" | "",
  /** `IfcSlab`, or `IfcSlab/ROOF` for one predefined type. Empty where the table does not say. */
  applicable: readonly string[],
  members: Readonly<Record<string, MemberDefinition>>,
];

export type UnitDefinition = readonly [unitType: string, factor: number, prefix: string, base: string];

/** The data of the rules for one schema. A table that the schema has no use for is empty. */
export interface OfficialTables {
  identifiers: readonly string[];
  shapeTypes: readonly string[];
  topologyTypes: readonly string[];
  /** The entities that a project may declare. */
  declarable: readonly string[];
  spatialParts: readonly (readonly [part: string, whole: string])[];
  stairParts: readonly string[];
  units: Readonly<Record<string, UnitDefinition>>;
  propertySets: Readonly<Record<string, SetDefinition>>;
  quantitySets: Readonly<Record<string, SetDefinition>>;
}
