import { EDITIONS } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { guid } from "../../support/models.js";

const sample = ({ name, base }, number) =>
  name === "GlobalId"
    ? `'${guid(900 + number)}'`
    : base.kind === "string"
      ? `'text ${number}'`
      : `#${base.name}.${number}`;

/** Every UNIQUE rule of every edition, with trials of two instances that differ in one attribute, or in none. */
export const UNIQUE_RULES = (await Promise.all(EDITIONS.map(loadSchema))).flatMap((schema) =>
  schema.entities.flatMap((entity) =>
    entity.unique.map(({ label, attributes }) => {
      const name = `${entity.name}.${label}`;
      const line = (different) =>
        `${entity.name} ${attributes.map((it) => `${it.name}=${sample(it, it === different ? 2 : 1)}`).join(" ")}`;
      const trials = [...attributes, undefined].map((different) => {
        const text = `${line()}; other ${line(different)}`;
        return { schema, name, isGlobal: true, text, kind: different ? "ok" : "breaks", words: "", lines: () => text };
      });
      return { name, edition: schema.edition.id, entity, label, trials };
    }),
  ),
);
