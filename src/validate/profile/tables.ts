import type { InstanceView } from "../../model/view/model-view.js";
import { editionById, type SchemaName } from "../../schema/editions.js";
import { loadTable } from "../../schema/load.js";
import type { Schema } from "../../schema/schema.js";
import type { EpsgTable } from "./epsg.js";
import type { OfficialSchema, OfficialTables } from "./table-types.js";

export interface ProfileTables extends OfficialTables {
  /** The official schema whose rules and tables apply. */
  schema: OfficialSchema;
  /** The entities of the model's schema that came after the official one, and so are in none of its tables. */
  laterEntities: ReadonlySet<string>;
  epsg: EpsgTable;
}

/** A schema that is not official has the rules of the last official one before it. */
const RULES_OF: Record<SchemaName, OfficialSchema> = {
  IFC2X3: "IFC2X3",
  IFC4: "IFC4",
  IFC4X1: "IFC4",
  IFC4X2: "IFC4",
  IFC4X3: "IFC4X3",
  IFC4X4: "IFC4X3",
};

// One literal import for each module, so that bundlers can split them.
const MODULES: Record<OfficialSchema, () => Promise<{ tables: OfficialTables }>> = {
  IFC2X3: () => import("./generated/IFC2X3.js"),
  IFC4: () => import("./generated/IFC4.js"),
  IFC4X3: () => import("./generated/IFC4X3.js"),
};

export async function loadProfile(schema: Schema): Promise<ProfileTables> {
  const official = RULES_OF[schema.edition.family];
  const laterEntities = new Set<string>();
  if (official !== schema.edition.family) {
    const known = new Set((await loadTable(editionById(official))).entities.map(({ name }) => name));
    for (const name of schema.entityNames) if (!known.has(name)) laterEntities.add(name);
  }
  const [{ tables }, { epsg }] = await Promise.all([MODULES[official](), import("./generated/epsg.js")]);
  const spatialParts = tables.spatialParts.filter((pair) => pair.every((entity) => schema.entity(entity)));
  return { ...tables, spatialParts, schema: official, laterEntities, epsg };
}

/** Whether an instance is of an entity that the tables cannot know. */
export function isLater({ entity }: InstanceView, { laterEntities }: ProfileTables): boolean {
  return laterEntities.has(entity.name);
}

/** An entry by a name from the model, which may as well be `constructor`. */
export function lookUp<Entry>(table: Readonly<Record<string, Entry>>, name: string): Entry | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
