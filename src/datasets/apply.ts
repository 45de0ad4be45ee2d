import type { Collector } from "../diagnostics/collector.js";
import type { Population } from "../model/population.js";
import { plain } from "../table/cells.js";
import type { Entry } from "./catalogue.js";
import { type DatasetFields, FIELDS, HEADINGS } from "./columns.js";
import { addTo } from "./objects.js";
import type { Plan, PlannedDataset } from "./plan.js";
import type { Surplus } from "./surplus.js";
import { DatasetWriter, linksByReference } from "./writer.js";

/** What a table changed in a model. */
export interface Attached {
  /** New instances of `IfcDatasetInformation`, or of the documents that stand for them. */
  datasets: number;
  /** New references with a filter. */
  references: number;
  /** Datasets of the model to which the table gave another name, location, format or schema reference. */
  updated: number;
  /** Rows that gave an object a dataset. */
  added: number;
  /** Rows whose object had the dataset already. */
  present: number;
  /** Rows that name an object and say nothing of a dataset, if there are any. */
  passedOver?: number;
  /** With `replace`: how many links to an object, and how many references, were removed. */
  removed?: { links: number; references: number };
}

/**
 * Carries out a plan that has no faults, after taking out what is `surplus` to it.
 * The same model and table always give the same result.
 */
export function applyPlan(plan: Plan, surplus: Surplus[] | undefined, collector: Collector): Attached {
  const { population } = plan.model;
  const writer = new DatasetWriter(population);
  const attached: Attached = { datasets: 0, references: 0, updated: 0, added: 0, present: plan.present };
  if (plan.passedOver > 0) attached.passedOver = plan.passedOver;
  if (surplus) attached.removed = remove(surplus, writer, population);
  for (const dataset of plan.datasets.values()) {
    const { existing, stated, parts } = dataset;
    const fields = fieldsOf(dataset);
    const row = existing?.row ?? writer.addDataset(fields.dataset ?? "");
    const isChanged = describe(row, dataset, writer, collector);
    if (!existing) attached.datasets++;
    else if (isChanged) attached.updated++;
    if (existing && stated.location && plain(fields.location) !== plain(existing.fields.location))
      for (const entry of plan.entriesWithin(existing))
        if (entry.repeatsLocation && population.keywordAt(entry.row))
          writer.assign(entry.row, { Location: fields.location });
    const references: number[] = [];
    for (const { filter, relating, objects } of parts.values()) {
      if (objects.size === 0) continue;
      let target = relating ?? row;
      if (relating === undefined && (filter !== undefined || linksByReference(population.schema))) {
        target = writer.addReference(row, { ...fields, filter });
        references.push(target);
        if (filter !== undefined) attached.references++;
      }
      const globalIds = Array.from(objects, (object) => population.globalIdAt(object)).sort();
      writer.link(target, objects, JSON.stringify([plain(stated.dataset?.dataset), plain(filter), globalIds]));
      attached.added += objects.size;
    }
    writer.listReferences(row, references, []);
  }
  return attached;
}

/** As the dataset will be. An empty cell changes nothing, and nor does one that only spells its text differently. */
export function fieldsOf({ existing, stated }: PlannedDataset): DatasetFields {
  const texts = FIELDS.map((field) => {
    const [before, after] = [existing?.fields[field], stated[field]?.[field]];
    return [field, after === undefined || plain(after) === plain(before) ? before : after];
  });
  return Object.fromEntries(texts);
}

/** Gives whether anything changed. */
function describe(row: number, dataset: PlannedDataset, writer: DatasetWriter, collector: Collector): boolean {
  const { existing, stated } = dataset;
  const fields = fieldsOf(dataset);
  let changed = false;
  for (const field of FIELDS) {
    const [source, before, after] = [stated[field], existing?.fields[field], fields[field]];
    if (field === "dataset" || !source || after === undefined || after === before) continue;
    if (!writer.setField(row, field, after)) continue;
    changed = true;
    if (existing)
      collector.report(
        "table-dataset-updated",
        { line: source.line },
        source.dataset ?? "",
        HEADINGS[field],
        before,
        after,
      );
  }
  return changed;
}

function remove(surplus: Surplus[], writer: DatasetWriter, population: Population): Attached["removed"] {
  const removed = { links: 0, references: 0 };
  const gone: Entry[] = [];
  for (const { entry, objects, goes } of surplus) {
    for (const link of entry.links) writer.unlink(link, (object) => goes || objects.has(object));
    removed.links += objects.size;
    if (!goes) continue;
    population.remove(entry.row);
    gone.push(entry);
    if (!entry.standsIn) removed.references++;
  }
  const byParent = new Map<number, number[]>();
  for (const { row, described } of gone) if (described !== row) addTo(byParent, described, row);
  for (const [parent, rows] of byParent) writer.listReferences(parent, [], rows);
  return removed;
}
