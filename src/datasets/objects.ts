import type { Collector } from "../diagnostics/collector.js";
import { nearest, quote } from "../diagnostics/wording.js";
import type { ModelView } from "../model/view/model-view.js";
import { plain } from "../table/cells.js";
import type { TableRow } from "./table.js";

const CANDIDATES_SHOWN = 3;
/** A suggestion takes a pass over all names, so only the first unknown ones get one. */
const SUGGESTIONS = 20;

export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** A name that was copied from a page may have no-break spaces, which look like any other. */
function nameKey(name: string | undefined): string {
  return plain(name).replaceAll("\u00a0", " ");
}

/** Finds the object that a row of a table means. */
export class ObjectFinder {
  private readonly byGlobalId = new Map<string, number[]>();
  private readonly byName = new Map<string, number[]>();

  constructor(
    private readonly model: ModelView,
    private readonly collector: Collector,
  ) {
    const { population } = model;
    for (const row of model.rowsOf("IfcRoot")) addTo(this.byGlobalId, plain(population.globalIdAt(row)), row);
    // A property set may have a dataset too, but does not make the name of an object ambiguous.
    for (const row of model.rowsOf("IfcObjectDefinition")) addTo(this.byName, this.nameAt(row), row);
    const taken = new Set(this.byName.keys());
    for (const row of model.rowsOf("IfcPropertyDefinition"))
      if (!taken.has(this.nameAt(row))) addTo(this.byName, this.nameAt(row), row);
  }

  /** The rows that fit: none if the fault is reported, and several only if the model repeats a GlobalId. */
  find({ line, globalId, objectName }: TableRow): number[] {
    const { collector } = this;
    if (globalId !== undefined) return this.withGlobalId(line, globalId, objectName);
    if (objectName === undefined) {
      collector.report("table-empty-cell", { line }, line, "GlobalId or ObjectName");
      return [];
    }
    const rows = this.byName.get(nameKey(objectName)) ?? [];
    if (rows.length === 0) {
      const similar = collector.count("table-unknown-object") < SUGGESTIONS;
      const near = similar ? nearest(objectName, this.byName.keys()) : undefined;
      collector.report("table-unknown-object", { line }, line, `the name ${quote(objectName)}`, near);
    } else if (rows.length > 1) this.reportAmbiguous(line, rows, "Pick one in a column GlobalId.");
    return rows.length === 1 ? rows : [];
  }

  reportAmbiguous(line: number, rows: number[], advice: string): void {
    const { population } = this.model;
    const shown = rows
      .slice(0, CANDIDATES_SHOWN)
      .map((row) => `${this.model.at(row)} (${population.globalIdAt(row) ?? "no GlobalId"})`);
    this.collector.report("table-ambiguous-object", { line }, line, rows.length, shown, advice);
  }

  private withGlobalId(line: number, globalId: string, objectName: string | undefined): number[] {
    const { collector, model } = this;
    const rows = this.byGlobalId.get(plain(globalId)) ?? [];
    const objects = rows.filter((row) => this.canHaveDatasets(row));
    const named = objects.filter((row) => objectName === undefined || this.nameAt(row) === nameKey(objectName));
    const [first = rows[0]] = objects;
    if (first === undefined)
      collector.report("table-unknown-object", { line }, line, `the GlobalId ${quote(globalId)}`, undefined);
    else if (objects.length === 0) collector.report("table-not-an-object", { line }, line, String(model.at(first)));
    else if (named.length === 0)
      collector.report("table-other-name", { line }, line, globalId, this.nameAt(first), objectName ?? "");
    return named;
  }

  private canHaveDatasets(row: number): boolean {
    return this.model.isA(row, "IfcObjectDefinition") || this.model.isA(row, "IfcPropertyDefinition");
  }

  private nameAt(row: number): string {
    return nameKey(this.model.at(row)?.text("Name"));
  }
}
