import type { EntityDeclaration } from "../express/declarations.js";
import { type Edition, editionNamed, SCHEMA_NAMES, type SchemaName } from "./editions.js";
import { loadTable } from "./load.js";

/** The schemas that have an entity, oldest first, and how they spell it. */
export interface EntitySchemas {
  name: string;
  schemas: SchemaName[];
}

let known: Map<string, EntitySchemas> | undefined;
const declarations = new Map<SchemaName, Map<string, EntityDeclaration>>();

/** Loads every schema's table, which is worth it only once a file has a record that does not fit its own schema. */
export async function loadEntitySchemas(): Promise<void> {
  if (known) return;
  const found = new Map<string, EntitySchemas>();
  for (const schema of SCHEMA_NAMES) {
    const { entities } = await loadTable(editionNamed(schema) as Edition);
    declarations.set(schema, new Map(entities.map((entity) => [entity.name, entity])));
    for (const { name } of entities) {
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

/** The names of an entity's attributes in a schema. Undefined if that lacks it, and before `loadEntitySchemas`. */
export function attributesElsewhere(name: string, schema: SchemaName): string[] | undefined {
  const entity = declarations.get(schema)?.get(name);
  if (!entity) return undefined;
  const inherited = entity.supertype === undefined ? [] : (attributesElsewhere(entity.supertype, schema) ?? []);
  return [...inherited, ...(entity.attributes ?? []).map((attribute) => attribute.name)];
}
