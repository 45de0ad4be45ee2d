import { validate } from "../../../src/node/index.js";
import { editionNamed } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { guid, spf } from "../../support/models.js";

/**
 * An SPF file from lines such as `7 IfcWall Name='North' ObjectPlacement=#3`. An attribute that is not named is unset.
 * A later line for the same id changes attributes, or with an entity replaces the instance; `7 -` removes it.
 */
export async function modelOf(schemaName, lines) {
  const schema = await loadSchema(editionNamed(schemaName));
  const instances = new Map();
  for (const line of lines.split(/\s*[\n;]\s*/).filter(Boolean)) {
    const [, id, entity, rest] = /^(\d+) ?(Ifc\w+|-)? ?(.*)$/.exec(line);
    const values = Object.fromEntries(rest.split(/ (?=\w+=)/).flatMap((pair) => (pair ? [pair.split("=")] : [])));
    if (entity === "-") instances.delete(id);
    else
      instances.set(
        id,
        entity ? { entity, GlobalId: `'${guid(id)}'`, ...values } : { ...instances.get(id), ...values },
      );
  }
  const records = [...instances].map(([id, { entity: name, GlobalId, ...values }]) => {
    const { attributes, derived } = schema.entity(name);
    for (const key of Object.keys(values))
      if (!attributes.some((it) => it.name === key)) throw new Error(`${name} has no ${key}.`);
    const texts = attributes.map((it, at) => (derived[at] ? "*" : ({ GlobalId, ...values }[it.name] ?? "$")));
    return `#${id}=${name.toUpperCase()}(${texts.join()});`;
  });
  return spf(records.join("\n"), schemaName);
}

export const checked = (source, options = {}) => validate(source, { profile: "buildingsmart", ...options });

export async function findingsOf(rule, source, options = {}) {
  return (await checked(source, { skip: ["xsd", "where"], ...options })).diagnostics.filter(
    (finding) => finding.rule === rule,
  );
}
