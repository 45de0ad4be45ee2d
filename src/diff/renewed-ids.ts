import type { Population } from "../model/population.js";
import { hashText } from "./hash.js";
import { numberHashes } from "./numbering.js";
import type { Outline } from "./outline.js";

/** What stands for every GlobalId where they do not count. */
export const ANY_GLOBAL_ID = 1;

/** The attributes that may tell which object is which, the surest first. Exporters keep their own number in the Tag. */
const MARKS: { names: string[]; ofAnyEntity?: true }[] = [
  { names: ["GlobalId"], ofAnyEntity: true },
  { names: ["Tag", "Name"] },
  { names: ["Tag"] },
  // An object may have become one of another entity, as a wall does in a later schema.
  { names: ["Tag", "Name"], ofAnyEntity: true },
  { names: ["Name", "LongName"] },
];

/**
 * For models whose GlobalIds do not count: a hash in the place of each node's. Two objects share one if they are the only
 * ones with some mark, such as a tag. That only guides the list of differences, and never the verdict.
 */
export function standInGlobalIds({ graph, globalIds }: Outline, first: Population, second: Population): Float64Array {
  const result = globalIds.slice();
  for (const { names, ofAnyEntity } of MARKS) {
    const hashes = result.map((known, node) => {
      if (known !== ANY_GLOBAL_ID) return 0;
      const [population, row] = [node < graph.firsts ? first : second, graph.rows[node] as number];
      if (!population.entityAt(row)?.lineage.some(({ name }) => name === "IfcObjectDefinition")) return 0;
      const texts = names
        .map((name) => population.valueAt(row, name))
        .filter((text) => text && typeof text === "string");
      if (texts.length < (ofAnyEntity ? names.length : 1)) return 0;
      return hashText(JSON.stringify([ofAnyEntity ?? population.nameAt(row), names, texts]));
    });
    const { numbers, inFirst, inSecond } = numberHashes(hashes, graph.firsts);
    hashes.forEach((hash, node) => {
      const number = numbers[node] as number;
      if (hash && inFirst[number] === 1 && inSecond[number] === 1) result[node] = hash;
    });
  }
  return result;
}
