// What a model has of the datasets that a table names, and the table lacks.
import type { Collector } from "../diagnostics/collector.js";
import { quote } from "../diagnostics/wording.js";
import { occurrencesOf, typesOf } from "../ifc/relations.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import { plain } from "../table/cells.js";
import type { Entry } from "./catalogue.js";
import type { Plan, PlannedPart } from "./plan.js";

/** What is to be taken from one dataset or reference. */
export interface Surplus {
  entry: Entry;
  /** The objects that lose it. */
  objects: Set<number>;
  /** Whether it is a reference that is removed itself. */
  goes: boolean;
}

/** Works out what `replace` removes, and reports it. The model does not change yet. */
export function surplusOf(plan: Plan, collector: Collector): Surplus[] {
  const { model } = plan;
  const surplus: Surplus[] = [];
  for (const [entry, part] of entriesNamedBy(plan)) {
    const { dataset = "", filter } = entry.fields;
    const objects = new Set([...entry.objects].filter((object) => !part?.listed.has(object)));
    const goes = entry.isReference && objects.size === entry.objects.size && !isWanted(entry, part, model);
    for (const object of objects)
      collector.report("table-link-removed", {}, labelOf(model.instanceAt(object)), dataset, filter);
    // Otherwise the finding about its links has said it all.
    if (goes && objects.size === 0 && !entry.standsIn) collector.report("table-reference-removed", {}, dataset, filter);
    if (goes || objects.size > 0) surplus.push({ entry, objects, goes });
    if (part) warnOfInheritance(entry, part, model, collector);
  }
  return surplus;
}

/**
 * An occurrence that has a dataset only through its type must get it itself if the type loses it.
 * Call this once all rows are in the plan.
 */
export function keepInherited(plan: Plan): void {
  for (const { existing, parts } of plan.datasets.values()) {
    for (const part of parts.values()) {
      const entries = plan.entriesOf(existing, part);
      const keeps = (row: number) => part.listed.has(row) && entries.some(({ objects }) => objects.has(row));
      for (const object of part.listed) {
        if (part.objects.has(object) || keeps(object)) continue;
        if (typesOf(plan.model.instanceAt(object)).some(({ row }) => keeps(row))) continue;
        part.objects.add(object);
        plan.present--;
      }
    }
  }
}

/** Each dataset and reference that the table speaks for, with what the table says of it. */
function entriesNamedBy(plan: Plan): Map<Entry, PlannedPart | undefined> {
  const named = new Map<Entry, PlannedPart | undefined>();
  const identifications = new Set<string>();
  for (const { existing, stated, parts } of plan.datasets.values()) {
    for (const entry of existing ? plan.entriesWithin(existing) : [])
      named.set(entry, parts.get(plain(entry.fields.filter)));
    if (stated.dataset) identifications.add(plain(stated.dataset.dataset));
  }
  // A reference without a parent belongs to a dataset only by its identification.
  for (const identification of identifications)
    for (const entry of plan.describedAs(identification))
      if (entry.isReference && !named.has(entry)) named.set(entry, undefined);
  return named;
}

/** Whether a reference is about to get objects, or is used by something other than its links and its dataset. */
function isWanted({ row, described, links }: Entry, part: PlannedPart | undefined, model: ModelView): boolean {
  if (part?.relating === row && part.objects.size > 0) return true;
  const own = new Set([described, ...links]);
  return model
    .instanceAt(row)
    .users()
    .some((user) => !own.has(user.row));
}

/** A table that lists some occurrences of a type and not others looks as if the others were to lose the dataset. */
function warnOfInheritance(
  { objects, fields }: Entry,
  { listed }: PlannedPart,
  model: ModelView,
  collector: Collector,
) {
  for (const row of objects) {
    const type = model.instanceAt(row);
    const occurrences = listed.has(row) && type.is("IfcTypeObject") ? occurrencesOf(type) : [];
    const others = occurrences.filter((occurrence) => !listed.has(occurrence.row));
    if (others.length === occurrences.length) continue;
    for (const other of others)
      collector.report("table-kept-by-type", {}, labelOf(other), fields.dataset ?? "", labelOf(type));
  }
}

/** Such as `IfcWall #7 "North wall"`. */
export function labelOf(object: InstanceView): string {
  const name = object.text("Name");
  return name ? `${object} ${quote(name)}` : String(object);
}
