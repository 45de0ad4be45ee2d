import { type Edition, editionNamed, SCHEMA_NAMES, type SchemaName } from "./editions.js";
import { loadTable } from "./load.js";

/** The schemas that have an entity, oldest first, and how they spell it. */
export interface Homes {
  name: string;
  schemas: SchemaName[];
}

let known: Map<string, Homes> | undefined;

/** Loads every schema's table, which is worth it only once a file has an entity that its own schema lacks. */
export async function loadHomes(): Promise<void> {
  if (known) return;
  const homes = new Map<string, Homes>();
  for (const schema of SCHEMA_NAMES) {
    for (const { name } of (await loadTable(editionNamed(schema) as Edition)).entities) {
      const schemas = homes.get(name.toUpperCase())?.schemas ?? [];
      homes.set(name.toUpperCase(), { name, schemas: [...schemas, schema] });
    }
  }
  known = homes;
}

/** Undefined if no schema has the entity, and before `loadHomes`. */
export function homesOf(name: string): Homes | undefined {
  return known?.get(name.toUpperCase());
}
