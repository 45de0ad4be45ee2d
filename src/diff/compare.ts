import type { SourceMap } from "../model/source-map.js";
import { Agreement, type Pairing } from "./agreement.js";
import { findClosestPartners } from "./closest.js";
import { Comparison } from "./comparison.js";
import { noObjectChanges, type ObjectChanges, objectChangesOf } from "./objects/changes.js";
import { ModelPair } from "./objects/pair.js";
import { outlineOf } from "./outline.js";
import { findExactPartners } from "./search.js";

/**
 * The differences of two models. There are none only if a one-to-one pairing of all instances was checked value by value,
 * and there are some only if no such pairing exists.
 * `cap` is how many of each kind to list, and `run` carries out a piece of work that yields how far it is.
 */
export async function compare(
  models: [SourceMap, SourceMap],
  { tolerance, ignoreGlobalIds, cap }: { tolerance: number; ignoreGlobalIds: boolean; cap: number },
  run: <Result>(total: number, work: Generator<number, Result>) => Promise<Result>,
): Promise<Pick<Comparison, "counts" | "differences"> & ObjectChanges> {
  const values = new Agreement(models[0].population, models[1].population, tolerance, ignoreGlobalIds);
  const { first, second } = values;
  const total = first.size + second.size;
  if (await run(total, agreeById(values)))
    return { counts: { added: 0, removed: 0, changed: 0 }, differences: [], ...noObjectChanges() };

  const outline = await run(total, outlineOf(values));
  const partners = findExactPartners(outline, values) ?? findClosestPartners(outline, values);
  const { rows } = outline.graph;
  const pairing: Pairing = new Int32Array(first.rows).fill(-1);
  partners.forEach((partner, node) => {
    if (partner >= 0) pairing[rows[node] as number] = rows[partner] as number;
  });
  const comparison = new Comparison(models, outline, values, pairing, cap);
  await run(total, comparison.run());
  const { counts, differences } = comparison;
  if (counts.added + counts.removed + counts.changed === 0) return { counts, differences, ...noObjectChanges() };
  const pair = new ModelPair([comparison.a.model, comparison.b.model], outline, pairing, values);
  return { counts, differences, ...(await run(total, objectChangesOf(pair, cap, !ignoreGlobalIds))) };
}

/** Whether the ids are themselves such a pairing, as they are after a conversion. That spares the search. */
function* agreeById(values: Agreement): Generator<number, boolean> {
  const { first, second } = values;
  if (first.size !== second.size) return false;
  const pairing: Pairing = new Int32Array(first.rows).map((_, row) =>
    first.keywordAt(row) ? second.rowOf(first.idAt(row)) : -1,
  );
  const agreement = values.under(pairing);
  for (let row = 0, done = 0; row < first.rows; row++) {
    if (!first.keywordAt(row)) continue;
    if (done++ % 16384 === 0) yield done * 2;
    const partner = pairing[row] as number;
    if (partner < 0 || !agreement.rows(row, partner)) return false;
  }
  return true;
}
