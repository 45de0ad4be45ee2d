import { type Edition, editionNamed, SCHEMA_NAMES, type SchemaName } from "./editions.js";
import { loadTable } from "./load.js";

/** The schemas that have an entity, oldest first, and how they spell it. */
export interface EntitySchemas {
  name: string;
  schemas: SchemaName[];
}

let known: Map<string, EntitySchemas> | undefined;

/** Loads every schema's table, which is worth it only once a file has an entity that its own schema lacks. */
export async function loadEntitySchemas(): Promise<void> {
  if (known) return;
  const found = new Map<string, EntitySchemas>();
  for (const schema of SCHEMA_NAMES) {
    for (const { name } of (await loadTable(editionNamed(schema) as Edition)).entities) {
      const schemas = found.get(name.toUpperCase())?.schemas ?? [];
      found.set(name.toUpperCase(), { name, schemas: [...schemas, schema] });
    }
  }
  known = found;
}

/** Undefined if no schema has the entity, and before `loadEntitySchemas`. */
export function schemasWithEntity(name: string): EntitySchemas | undefined {
  return known?.get(name.toUpperCase());
}
