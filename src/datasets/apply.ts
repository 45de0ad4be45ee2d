import type { Collector } from "../diagnostics/collector.js";
import { derivedGlobalId } from "../model/derived-global-id.js";
import type { Population } from "../model/population.js";
import { Ref, type Value } from "../model/value.js";
import type { Entity } from "../schema/types.js";
import { plain } from "../table/cells.js";
import { ATTRIBUTES, FIELDS, HEADINGS } from "./columns.js";
import type { Plan, PlannedDataset } from "./plan.js";

/** What a table changed in a model. */
export interface Attached {
  /** New instances of `IfcDatasetInformation`. */
  datasets: number;
  /** New instances of `IfcDatasetReference`. */
  references: number;
  /** Datasets of the model to which the table gave another name, location, format or schema reference. */
  updated: number;
  /** Rows that gave an object a dataset. */
  added: number;
  /** Rows whose object had the dataset already. */
  present: number;
}

/** Carries out a plan that has no faults. The same model and table always give the same result. */
export function applyPlan(plan: Plan, population: Population, collector: Collector): Attached {
  const attached = { datasets: 0, references: 0, updated: 0, added: 0, present: plan.present };
  const refTo = (row: number) => new Ref(population.idAt(row));
  const freshGlobalId = globalIdSource(population);
  for (const dataset of plan.datasets.values()) {
    const identification = dataset.stated.dataset?.dataset ?? "";
    let row = dataset.existing?.row;
    if (row === undefined) {
      const given = FIELDS.map((field) => [ATTRIBUTES[field], dataset.stated[field]?.[field]]);
      const attributes = Object.fromEntries(given.filter(([, text]) => text !== undefined));
      row = append(population, "IfcDatasetInformation", { Name: identification, ...attributes });
      attached.datasets++;
    } else if (update(population, row, dataset, collector)) attached.updated++;
    for (const { filter, relating, objects } of dataset.parts.values()) {
      if (objects.size === 0) continue;
      let target = relating ?? row;
      if (relating === undefined && filter !== undefined) {
        // The schema requires one of Identification, Location and Name, and forbids Name beside a parent.
        target = append(population, "IfcDatasetReference", {
          Identification: identification,
          ReferencedDataset: refTo(row),
          Filter: filter,
        });
        attached.references++;
      }
      const globalIds = Array.from(objects, (object) => population.globalIdAt(object)).sort();
      append(population, "IfcRelAssociatesDataset", {
        GlobalId: freshGlobalId(JSON.stringify([plain(identification), plain(filter), globalIds])),
        RelatedObjects: Array.from(objects, refTo),
        RelatingDataset: refTo(target),
      });
      attached.added += objects.size;
    }
  }
  return attached;
}

function append(population: Population, name: string, given: Record<string, Value>): number {
  const { attributes } = population.schema.entity(name) as Entity;
  const address = population.tape.write(attributes.map((attribute) => given[attribute.name] ?? null));
  return population.append(population.freshId(), population.keyword(name), address);
}

/** Gives whether anything changed. An empty cell changes nothing. */
function update(
  population: Population,
  row: number,
  { stated, existing }: PlannedDataset,
  collector: Collector,
): boolean {
  const values = population.valuesAt(row);
  let changed = false;
  for (const field of FIELDS) {
    const [source, before] = [stated[field], existing?.fields[field]];
    const after = source?.[field];
    const attribute = population.entityAt(row)?.attributes.find(({ name }) => name === ATTRIBUTES[field]);
    if (!source || after === undefined || !attribute || plain(after) === plain(before)) continue;
    const { line, dataset = "" } = source;
    collector.report("table-dataset-updated", { line }, dataset, HEADINGS[field], before, after);
    while (values.length < attribute.index) values.push(null);
    values[attribute.index] = after;
    changed = true;
  }
  if (changed) population.replace(row, values);
  return changed;
}

/** Gives GlobalIds that follow from a text, and that nothing else in the model has. */
function globalIdSource(population: Population): (seed: string) => string {
  const roots = population.rowsOf(population.schema.entity("IfcRoot") as Entity);
  const used = new Set(roots.map((row) => population.globalIdAt(row)));
  return (seed) => {
    let globalId = derivedGlobalId(seed);
    while (used.has(globalId)) globalId = derivedGlobalId(globalId);
    used.add(globalId);
    return globalId;
  };
}
