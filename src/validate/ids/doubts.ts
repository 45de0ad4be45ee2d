// Why a specification that nothing fails may still be no pass.
import { nearest } from "../../diagnostics/wording.js";
import { schemasWithEntity } from "../../schema/entity-schemas.js";
import type { Schema } from "../../schema/schema.js";
import type { Constraint } from "./constraint.js";
import type { Facet, Specification } from "./specification.js";
import { entityNamed } from "./traps.js";
import type { Trial } from "./trial.js";
import { showName } from "./wording.js";

/** `untried` has the entities, in upper case, of the records that could not be tried. A name is empty where it is unknown. */
export function doubtOnRecords(trial: Trial, untried: ReadonlySet<string>, schema: Schema): string | undefined {
  const { applicability } = trial.specification;
  for (const name of untried) {
    if (name === "") return "It may apply to a record of the model that could not be read.";
    const entity = schema.entity(name);
    if (entity && trial.maySelect(entity)) return `It may apply to an ${entity.name} that could not be read.`;
    if (!entity && applicability.every((facet) => facet.kind !== "entity" || facet.name.allows(name)))
      return `It may apply to the model's ${showName(name)}, which is no entity of ${schema.name}.`;
  }
  return undefined;
}

/** A prohibition with a misspelt name would pass every model. */
export function doubtOnProhibitions(specification: Specification, schema: Schema): string | undefined {
  const { cardinality, applicability, requirements } = specification;
  const prohibited =
    cardinality === "prohibited" ? applicability : requirements.filter((facet) => facet.cardinality === "prohibited");
  const name = prohibited.map((facet) => misspeltIn(facet, schema)).find(Boolean);
  return name && `No model can have the ${name} that it prohibits.`;
}

function misspeltIn(facet: Facet, schema: Schema): string | undefined {
  if (facet.kind === "entity") return misspeltEntity(facet.name, schema);
  if (facet.kind === "partOf") return misspeltEntity(facet.whole.name, schema);
  if (facet.kind !== "attribute" || facet.name.only === undefined) return undefined;
  const { only } = facet.name;
  const known = new Set(schema.entities.flatMap(({ attributes }) => attributes.map(({ name }) => name)));
  // One that is like none of this schema's may be another schema's.
  return !known.has(only) && nearest(only, known) ? `attribute ${showName(only)}` : undefined;
}

function misspeltEntity(name: Constraint, schema: Schema): string | undefined {
  const exists = (text: string) => entityNamed(text, schema) ?? schemasWithEntity(text);
  const wrong = name.parts.choices.find(({ text }) => !(name.allows(text.toUpperCase()) && exists(text.toUpperCase())));
  return wrong && `entity ${showName(wrong.text)}`;
}
