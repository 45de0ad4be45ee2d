import type { Collector } from "../diagnostics/collector.js";
import { typesOf } from "../ifc/relations.js";
import { plain } from "../table/cells.js";
import type { Plan } from "./plan.js";
import { labelOf } from "./surplus.js";

/** Warns of each row that gives an object a part of a dataset of which it has another. That is often a correction. */
export function warnOfSecondFilters(plan: Plan, collector: Collector): void {
  for (const { existing, additions } of plan.datasets.values()) {
    /** By object: a filter that it has, and the row that gives it, unless the model does. */
    const known = new Map<number, { filter: string | undefined; line?: number }>();
    for (const { objects, fields } of existing ? plan.entriesWithin(existing) : [])
      for (const object of objects) known.set(object, { filter: fields.filter });
    for (const [object, { line, dataset = "", filter }] of additions) {
      const it = plan.model.instanceAt(object);
      const earlier = [it, ...typesOf(it)]
        .map(({ row }) => known.get(row))
        .find((other) => other && plain(other.filter) !== plain(filter));
      if (earlier) collector.report("table-second-filter", { line }, line, labelOf(it), dataset, filter, earlier);
      if (!known.has(object)) known.set(object, { filter, line });
    }
  }
}
