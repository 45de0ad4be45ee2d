// Makes a whole model of a fixture's lines, so that a fixture says only what its rule is about.

import { baseOf, leafOf } from "../../../src/schema/types.js";
import { instancesOf } from "../../support/lines.js";
import { guid } from "../../support/models.js";
import { STOCK } from "./stock.js";

const SIMPLE_VALUES = { boolean: ".T.", logical: ".T.", binary: '"0FF"' };

/**
 * SPF records from lines in the notation of `support/lines.ts`, with ids from `firstId` on. Beyond that notation:
 *
 * - `#point3` is an instance of the fixture or of the stock, and `#IfcWall` or `#IfcWall.2` a plain one of that entity.
 * - A required attribute that is not named gets a value of its type. A number is 1, and a point is 3D.
 * - `Old/New=1` sets the first of those attributes that the entity has.
 * - An abstract entity stands for its simplest subtype.
 */
export function recordsOf(schema, lines, firstId) {
  const instances = instancesOf(lines, STOCK);
  const names = [...instances.keys()];
  const idOf = (name) => firstId + (names.includes(name) ? names.indexOf(name) : names.push(name) - 1);
  const records = [];
  // The list grows as records refer to more instances.
  for (const name of names) {
    const { entity: wanted, ...given } = instances.get(name) ?? STOCK.get(name) ?? { entity: name.split(".")[0] };
    if (!schema.entity(wanted)) throw new Error(`${schema.edition.id} has no ${wanted}.`);
    const entity = simplest([schema.entity(wanted)]);
    const values = valuesOf(entity, given, idOf(name)).map((text) =>
      text.replace(/#([\w.]+)/g, (_, to) => `#${idOf(to)}`),
    );
    records.push(`#${idOf(name)}=${entity.name.toUpperCase()}(${values});`);
  }
  return records.join("\n");
}

function valuesOf(entity, given, id) {
  const texts = new Map([["GlobalId", `'${guid(id)}'`]]);
  for (const [choices, text] of Object.entries(given)) {
    const name = choices.split("/").find((choice) => entity.attributes.some((it) => it.name === choice));
    if (!name) throw new Error(`${entity.name} has no ${choices}.`);
    texts.set(name, text);
  }
  return entity.attributes.map(({ name, type, optional, index }) => {
    if (entity.derived[index]) return "*";
    const text = texts.get(name) ?? (optional ? "$" : plainValue(type, id));
    const withReals = leafOf(type).kind === "real" ? text.replace(/(?<![\d.])\d+(?![\d.])/g, "$&.") : text;
    return withReals.replace(/Ifc\w+\(/g, (typeName) => typeName.toUpperCase());
  });
}

/** `place` is the value's place in its list, from 1, and makes the items differ. */
function plainValue(type, id, place = 1) {
  const base = baseOf(type);
  if (type.name === "IfcDateTime") return "'2026-01-15T09:30:00'";
  if (base.kind === "aggregate") {
    const length = base.itemBase.kind === "real" && base.max === 3 ? 3 : Math.max(base.min, 1);
    return `(${Array.from({ length }, (_, i) => plainValue(base.item, id, i + 1))})`;
  }
  if (base.kind === "select" && base.values.size > 0) {
    const [member] = base.values.values();
    return `${member.name}(${plainValue(member, id, place)})`;
  }
  if (base.kind === "entity" || base.kind === "select")
    return `#${simplest(base.entities ?? [base]).name}${place > 1 ? `.${place}` : ""}`;
  if (base.kind === "enumeration") return `.${[...base.items][0]}.`;
  return base.kind === "string" ? `'text ${id}.${place}'` : (SIMPLE_VALUES[base.kind] ?? String(place));
}

/** Of some entities, or the subtypes of the abstract ones, that with the fewest required attributes. */
function simplest(entities) {
  const concrete = (entity) => (entity.abstract ? entity.subtypes.flatMap(concrete) : [entity]);
  const required = ({ attributes }) => attributes.filter(({ optional }) => !optional).length;
  return entities.flatMap(concrete).reduce((best, entity) => (required(entity) < required(best) ? entity : best));
}
