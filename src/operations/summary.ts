import type { Population } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";

/** Enough of an instance for a person to find it. Each field but `entity` appears where the instance has it. */
export interface InstanceSummary {
  entity: string;
  id?: string;
  line?: number;
  globalId?: string;
  name?: string;
  identification?: string;
  location?: string;
}

export function summaryOf(sourceMap: SourceMap, row: number): InstanceSummary {
  const { population } = sourceMap;
  const { id, line, globalId } = sourceMap.placeOf(row);
  const text = (...names: string[]) => names.map((name) => textAt(population, row, name)).find(Boolean);
  const fields = {
    id,
    line,
    globalId,
    name: text("Name"),
    identification: text("Identification", "ItemReference", "DocumentId"),
    location: text("Location"),
  };
  return {
    entity: population.nameAt(row),
    ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
  };
}

export function textAt(population: Population, row: number, attribute: string): string | undefined {
  const value = population.valueAt(row, attribute);
  return typeof value === "string" ? value : undefined;
}
