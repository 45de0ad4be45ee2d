import type { Site } from "../diagnostics/diagnostic.js";
import { Tag } from "./cursor.js";
import type { SourceMap } from "./source-map.js";

/** Each real of a model that is NaN or infinite, with its place. */
export function nonFiniteReals(sourceMap: SourceMap): { site: Site; value: number }[] {
  const { population } = sourceMap;
  const cursor = population.tape.cursor();
  const found: { site: Site; value: number }[] = [];
  for (let row = 0; row < population.rows; row++) {
    if (!population.keywordAt(row)) continue;
    cursor.seek(population.addressAt(row));
    for (let depth = 0, position = 0; depth >= 0; ) {
      const tag = cursor.tag();
      if (tag === Tag.REAL) {
        const value = cursor.double();
        if (!Number.isFinite(value))
          found.push({ site: sourceMap.placeOf(row, population.entityAt(row)?.attributes[position]), value });
      } else if (tag === Tag.LIST) depth++;
      else if (tag === Tag.END) depth--;
      else cursor.skipPayload(tag);
      if (depth === 0 && tag !== Tag.TYPED) position++;
    }
  }
  return found;
}
