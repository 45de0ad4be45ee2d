import type { Edition } from "../schema/editions.js";
import type { SchemaTable } from "../schema/table.js";
import { banner } from "./banner.js";

/** The source of a generated schema table, with one declaration on each line. */
export function tableModule({ name, types, entities, xml }: SchemaTable, edition: Edition): string {
  const rows = (items: unknown[]) => items.map((item) => `    ${literal(item)},\n`).join("");
  const layout = Object.entries(xml).map(([key, value]) => `    ${key}: ${literal(value)},\n`);
  return `// ${banner(edition)}
import type { SchemaTable } from "../table.js";

export const table: SchemaTable = {
  name: ${literal(name)},
  types: [\n${rows(types)}  ],
  entities: [\n${rows(entities)}  ],
  xml: {\n${layout.join("")}  },
};
`;
}

export function literal(value: unknown): string {
  return JSON.stringify(value).replace(/"(\w+)":/g, "$1:");
}
