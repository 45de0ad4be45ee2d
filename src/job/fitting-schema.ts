// Advice to read a file as another schema than it declares.
import { definitionOf } from "../diagnostics/codes.js";
import { Collector } from "../diagnostics/collector.js";
import type { Population } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";
import { type Edition, editionNamed, SCHEMA_NAMES } from "../schema/editions.js";
import { loadEntitySchemas, schemasWithEntity } from "../schema/entity-schemas.js";
import { loadSchema } from "../schema/load.js";
import type { Schema } from "../schema/schema.js";
import { checkStructure } from "../validate/structure/check.js";
import type { Job } from "./job.js";

/** For XML, whose reader leaves out the instances of unknown entities: their names. SPF keeps them all. */
export type LeftOut = Iterable<string> | undefined;

/**
 * If a model has entities that its schema lacks, names the schema that has them all and finds the fewest errors in it,
 * but only if those are fewer than in its own. Of equals it takes the nearest, and a later before an earlier one.
 */
export async function suggestSchema(sourceMap: SourceMap, leftOut: LeftOut, job: Job): Promise<void> {
  const { population } = sourceMap;
  const { schema, keywords } = population;
  const unknown = [...keywords.filter(({ entity }) => !entity).map(({ name }) => name), ...(leftOut ?? [])];
  if (unknown.length === 0) return;
  await loadEntitySchemas();
  const used = [...unknown, ...keywords.map(({ name }) => name)].map((name) => schemasWithEntity(name)?.schemas ?? []);
  const at = SCHEMA_NAMES.indexOf(schema.edition.family);
  const candidates = [...SCHEMA_NAMES.slice(at + 1), ...SCHEMA_NAMES.slice(0, at).reverse()].filter((name) =>
    used.every((schemas) => schemas.includes(name)),
  );
  if (candidates.length === 0) return;
  let fewest = leftOut
    ? Math.max(job.collector.count("unknown-element"), unknown.length)
    : await errorsIn(sourceMap, Infinity, job);
  let fitting: string | undefined;
  for (const name of candidates) {
    if (fewest === 0) break;
    const other = await loadSchema(editionNamed(name) as Edition);
    const errors = leftOut ? misfitsByName(population, other) : await errorsIn(sourceMap.snapshot(other), fewest, job);
    if (errors < fewest) [fitting, fewest] = [name, errors];
  }
  if (fitting)
    job.collector.report("schema-mismatch", {}, schema.name, schemasWithEntity(unknown[0] ?? "")?.name ?? "", fitting);
}

/** The errors of structure in SPF, whose values go by their position. It stops counting once there are `enough`. */
async function errorsIn(sourceMap: SourceMap, enough: number, job: Job): Promise<number> {
  const collector = new Collector({ maxFindings: 0 });
  const errors = () =>
    collector.codes.reduce(
      (sum, code) => sum + (definitionOf(code).severity === "error" ? collector.count(code) : 0),
      0,
    );
  for (const _ of checkStructure(sourceMap, collector)) {
    if (errors() >= enough) break;
    await job.pause();
  }
  return errors();
}

/** In XML, values go by name: the instances with an attribute that the other schema lacks, or without one it requires. */
function misfitsByName(population: Population, other: Schema): number {
  const demands = population.keywords.map(({ name, entity }) => {
    const theirs = other.entity(name)?.attributes ?? [];
    return (entity?.attributes ?? []).flatMap(({ name, index, optional }) => {
      const counterpart = theirs.find((attribute) => attribute.name === name);
      return counterpart && (counterpart.optional || !optional) ? [] : { index, isRequired: counterpart !== undefined };
    });
  });
  let misfits = 0;
  for (let row = 0; row < population.rows; row++) {
    const own = demands[population.keywordAt(row)?.index ?? -1];
    if (own?.some(({ index, isRequired }) => isRequired === (population.valueAtPosition(row, index) === null)))
      misfits++;
  }
  return misfits;
}
