import { editionNamed } from "../../src/schema/editions.js";
import { loadSchema } from "../../src/schema/load.js";
import { guid, spf } from "./models.js";

/**
 * The instances that lines such as `7 IfcWall Name='North' ObjectPlacement=#3` describe, by id. A line ends at a
 * semicolon too. A later line for the same id changes attributes, or with an entity replaces the instance; `7 -`
 * removes it. An id may be a word, and is `it` if the line has none. `stock` has instances that lines may change.
 */
export function instancesOf(lines, stock = new Map()) {
  const instances = new Map();
  for (const line of lines.split(/\s*[\n;]\s*/).filter(Boolean)) {
    const [, id = "it", entity, rest] = /^(\d+|[a-z]\w*)? ?(Ifc\w+|-)? ?(.*)$/.exec(line);
    const values = Object.fromEntries(rest.split(/ (?=[\w/]+=)/).flatMap((pair) => (pair ? [pair.split("=")] : [])));
    if (entity === "-") instances.delete(id);
    else instances.set(id, entity ? { entity, ...values } : { ...(instances.get(id) ?? stock.get(id)), ...values });
  }
  return instances;
}

/**
 * An SPF file from such lines, with numbers as ids. An attribute that is not named is unset, but for a GlobalId.
 * The id `header` takes `description`, `time`, `system` and `schema`.
 */
export async function modelOf(schemaName, lines) {
  const schema = await loadSchema(editionNamed(schemaName));
  const instances = instancesOf(lines);
  const { description = "''", time = "''", system = "''", schema: declared } = instances.get("header") ?? {};
  instances.delete("header");
  const records = [...instances].map(([id, { entity: name, ...values }]) => {
    const { attributes, derived } = schema.entity(name);
    for (const key of Object.keys(values))
      if (!attributes.some((it) => it.name === key)) throw new Error(`${name} has no ${key}.`);
    const given = { GlobalId: `'${guid(id)}'`, ...values };
    return `#${id}=${name.toUpperCase()}(${attributes.map((it, at) => (derived[at] ? "*" : (given[it.name] ?? "$")))});`;
  });
  return spf(records.join("\n"), declared ?? schemaName)
    .replace("((''),", () => `((${description}),`)
    .replace("('','',(''),(''),'','',", () => `('',${time},(''),(''),'',${system},`);
}
