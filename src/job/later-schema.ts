import { IfcError } from "../diagnostics/error.js";
import { type Edition, editionNamed, SCHEMA_NAMES } from "../schema/editions.js";
import { loadSchema } from "../schema/load.js";
import type { Job } from "./job.js";
import type { Loaded } from "./load.js";

/** The standard and its draft come before the withdrawn schemas, which have many of the same entities. */
const LIKELIEST_FIRST = ["IFC4", "IFC4X3", "IFC4X4", "IFC4X2", "IFC4X1"] as const;

/**
 * For XML with entities that the schema of its namespace lacks, since some programs label all that they write alike.
 * Gives the reading by the later schema that has all its entities and leaves the least out, or else by its own.
 * `readAs` reads the document anew, and starts the job's findings anew.
 */
export async function readByLaterSchema(
  first: Loaded,
  readAs: (edition: Edition) => Promise<Loaded>,
  { collector }: Job,
): Promise<Loaded> {
  const own = first.population.schema.edition;
  const [lacked = ""] = first.unknownEntities ?? [];
  const used = new Set([...(first.unknownEntities ?? []), ...entitiesIn(first)]);
  let [best, fewestDrops] = [own, collector.drops];
  let last: { edition: Edition; loaded: Loaded | undefined } = { edition: own, loaded: first };
  for (const name of LIKELIEST_FIRST) {
    if (fewestDrops === 0 || SCHEMA_NAMES.indexOf(name) <= SCHEMA_NAMES.indexOf(own.family)) continue;
    const edition = editionNamed(name) as Edition;
    const schema = await loadSchema(edition);
    if (![...used].every((entity) => schema.entity(entity))) continue;
    last = { edition, loaded: await readAs(edition).catch(passOverRefusal) };
    if (!last.loaded || last.loaded.unknownEntities?.length) continue;
    // Its own schema loses whole instances, so that is the worse of two that leave out as many pieces.
    if (collector.drops < fewestDrops || (collector.drops === fewestDrops && best === own))
      [best, fewestDrops] = [edition, collector.drops];
  }
  const loaded = (last.edition === best && last.loaded) || (await readAs(best));
  if (best !== own) collector.report("schema-later", first.dialect?.place ?? {}, own.family, lacked, best.family);
  return loaded;
}

/** The job's options may rule a schema out, as the target of a migration does all later ones. */
function passOverRefusal(error: unknown): undefined {
  if (!(error instanceof IfcError)) throw error;
  return undefined;
}

function entitiesIn({ population }: Loaded): string[] {
  return population.keywords.flatMap(({ entity }) => entity?.name ?? []);
}
