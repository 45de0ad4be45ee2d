import { Collector } from "../diagnostics/collector.js";
import type { SourceMap } from "../model/source-map.js";
import { EDITIONS, type Edition } from "../schema/editions.js";
import { loadSchema } from "../schema/load.js";
import { isKindOf } from "../schema/types.js";
import { RecordChecker } from "../validate/structure/records.js";

/** An earlier edition, and an entity that a file has in that edition's form. */
export interface Fit {
  edition: Edition;
  entity: string;
}

/**
 * Where several editions share the name that SPF declares, gives the earlier one that fits the model best, if any does
 * better than the latest. It must cure some instance and spoil none, so a file that mixes editions stays with the latest.
 */
export async function fittingEdition(sourceMap: SourceMap, declaredName: string): Promise<Fit | undefined> {
  const { population } = sourceMap;
  const [latest, ...earlier] = EDITIONS.filter(({ spfName }) => spfName === declaredName.trim().toUpperCase());
  if (!latest?.revised) return undefined;
  const revised = latest.revised.flatMap((name) => population.schema.entity(name) ?? []);
  const isRevised = population.keywords.map(({ entity }) => entity && revised.some((one) => isKindOf(entity, one)));
  if (!isRevised.includes(true)) return undefined;
  const suspects: number[] = [];
  for (let row = 0; row < population.rows; row++)
    if (isRevised[population.keywordAt(row)?.index ?? -1]) suspects.push(row);

  const errorsIn = async (edition: Edition, rows?: number[]) => {
    return errorsByRow(sourceMap.snapshot(await loadSchema(edition)), rows);
  };
  const builtIn = population.schema === (await loadSchema(latest));
  let fewest = builtIn ? errorsByRow(sourceMap, suspects) : await errorsIn(latest, suspects);
  let fit: Fit | undefined;
  let allErrors: Map<number, number> | undefined;
  for (const edition of earlier) {
    if (fewest.size === 0) break;
    const errors = await errorsIn(edition, suspects);
    const cured = [...fewest].find(([row, count]) => (errors.get(row) ?? 0) < count);
    if (!cured || !isNoWorse(errors, fewest)) continue;
    allErrors ??= await errorsIn(latest);
    if (!isNoWorse(await errorsIn(edition), allErrors)) continue;
    fewest = errors;
    fit = { edition, entity: population.nameAt(cured[0]) };
  }
  return fit;
}

function isNoWorse(errors: Map<number, number>, before: Map<number, number>): boolean {
  return [...errors].every(([row, count]) => count <= (before.get(row) ?? 0));
}

/** How many errors each faulty row has, among `rows` or else all. A record of the wrong shape outweighs any other. */
function errorsByRow(sourceMap: SourceMap, rows: number[] | undefined): Map<number, number> {
  const collector = new Collector({ maxFindings: 0 });
  const checker = new RecordChecker(sourceMap, collector);
  const { population } = sourceMap;
  for (let i = 0; i < (rows?.length ?? population.rows); i++) {
    const row = rows?.[i] ?? i;
    const keyword = population.keywordAt(row);
    if (keyword && rows) checker.checkInFull(row, keyword);
    else if (keyword) checker.check(row, keyword);
  }
  const errors = new Map<number, number>();
  for (const { row, severity, attribute } of collector.findings())
    if (severity === "error") errors.set(row, (errors.get(row) ?? 0) + (attribute === undefined ? Infinity : 1));
  return errors;
}
