import type { Place } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { Bodies } from "../express/declarations.js";
import {
  EDITIONS,
  type Edition,
  editionNamed,
  editionWithXsd,
  namesEdition,
  SCHEMA_NAMES,
  successorOf,
} from "../schema/editions.js";
import { loadSchema, loadTable } from "../schema/load.js";
import { Schema } from "../schema/schema.js";
import type { Dialect } from "../xml/read/detect.js";
import type { Job } from "./job.js";
import type { InputOptions } from "./options.js";

/** A schema, with its rules if it came from an EXPRESS file. */
export interface ChosenSchema {
  schema: Schema;
  bodies?: Bodies;
}

/** What an input says about its schema. */
export interface Declaration {
  name: string | undefined;
  edition: Edition | undefined;
  place: Place;
}

const MAX_CACHED = 8;
/** By EXPRESS text and edition, so that many files share the work. */
const fromExpress = new Map<string, Map<Edition, ChosenSchema>>();

export function editionOption(name: string | undefined): Edition | undefined {
  return name === undefined
    ? undefined
    : (editionNamed(name) ?? fail("invalid-option", {}, "schema", name, SCHEMA_NAMES));
}

export async function chooseSchema(declared: Declaration, options: InputOptions, job: Job): Promise<ChosenSchema> {
  const { express } = options;
  const text = typeof express === "string" ? express : undefined;
  const edition =
    editionOption(options.schema) ??
    declared.edition ??
    (text === undefined ? undefined : (editionNamed(await nameOfExpress(text)) ?? EDITIONS.at(-1))) ??
    fail("unknown-schema", declared.place, declared.name, SCHEMA_NAMES, successorOf(declared.name ?? ""));
  if (express === undefined) return { schema: await loadSchema(edition) };
  const { entities } = await loadTable(edition);
  const wanted = {
    schema: edition.family,
    declared: options.schema ?? declared.name ?? edition.spfName,
    entities: entities.length,
  };
  const chosen = typeof express === "string" ? express : await express(wanted);
  if (chosen !== undefined) return schemaFromExpress(chosen, edition);
  job.collector.report("express-not-found", {}, edition.family);
  return { schema: await loadSchema(edition) };
}

async function nameOfExpress(text: string): Promise<string> {
  return (await import("../express/parse-declarations.js")).parseExpress(text).declarations.name;
}

/** The XML forms are those of the built-in edition. */
async function schemaFromExpress(text: string, edition: Edition): Promise<ChosenSchema> {
  const known = fromExpress.get(text)?.get(edition);
  if (known) return known;
  const { declarations, bodies } = (await import("../express/parse-declarations.js")).parseExpress(text);
  const family = editionNamed(declarations.name)?.family ?? edition.family;
  if (family !== edition.family) fail("express-mismatch", {}, family, edition.family);
  const chosen = { schema: Schema.of({ ...declarations, xml: (await loadTable(edition)).xml }, edition), bodies };
  if (fromExpress.size >= MAX_CACHED) fromExpress.clear();
  fromExpress.set(text, (fromExpress.get(text) ?? new Map()).set(edition, chosen));
  return chosen;
}

/** Says so if a file is judged by another revision than it declares. */
export function reportRevision(
  { name, place }: Declaration,
  { schema, bodies }: ChosenSchema,
  { collector }: Job,
): void {
  const { edition, table } = schema;
  if (name === undefined || name.trim().toUpperCase() === table.name.toUpperCase()) return;
  if (namesEdition(name, edition) && (!bodies || namesEdition(table.name, edition))) return;
  // Each build of a draft has a name of its own, which matters only to a verdict.
  if (edition.draft && collector.forgiving) return;
  collector.report("schema-revision", place, name, bodies ? table.name : edition.title, !bodies);
}

/** As `reportRevision`, for XML. Outside `validate`, the warning on its namespace already says how it is read. */
export function reportXmlRevision(
  { schemaName, namespace, edition, place }: Dialect,
  chosen: ChosenSchema,
  job: Job,
): void {
  if (job.collector.forgiving || edition?.family !== chosen.schema.name) return;
  const namesRevision = !editionWithXsd(namespace) && /RC\d|DEV|ADD1/i.test(namespace) && edition.family !== "IFC2X3";
  reportRevision({ name: schemaName ?? (namesRevision ? namespace : undefined), edition, place }, chosen, job);
}
