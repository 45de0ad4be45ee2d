import type { Collector } from "../diagnostics/collector.js";
import { typesOf } from "../ifc/relations.js";
import type { SourceMap } from "../model/source-map.js";
import { ModelView } from "../model/view/model-view.js";
import { plain } from "../table/cells.js";
import { catalogueOf, type Entry } from "./catalogue.js";
import { FIELDS, type Field, HEADINGS } from "./columns.js";
import { addTo, ObjectFinder } from "./objects.js";
import type { TableRow } from "./table.js";
import { linksByReference, widthOf } from "./writer.js";

/** A dataset as the rows of a table describe it. */
export interface PlannedDataset {
  /** What the model already has of it. */
  existing: Entry | undefined;
  /** For each field, the first row that gives it. */
  stated: Partial<Record<Field, TableRow>>;
  /** By filter, which is "" for the whole dataset. */
  parts: Map<string, PlannedPart>;
  /** The rows that give it to an object which lacks it. */
  additions: [object: number, row: TableRow][];
}

export interface PlannedPart {
  filter: string | undefined;
  /** The dataset or reference that stands for this part, if the model has one. */
  relating: number | undefined;
  /** The objects that are still to get it. */
  objects: Set<number>;
  /** All objects that the table gives it. */
  listed: Set<number>;
}

/** Works out what a table adds to a model, without changing the model. Faults go to the collector. */
export class Plan {
  /** By their row in the model, or by identification if they are new. */
  readonly datasets = new Map<number | string, PlannedDataset>();
  /** How many rows say what the model, or an earlier row, already says. */
  present = 0;
  /** How many rows say nothing of a dataset. */
  passedOver = 0;
  /** The model as it is before the plan is carried out. */
  readonly model: ModelView;
  private readonly finder: ObjectFinder;
  /** The datasets, and the references that have no parent, by identification. */
  private readonly described = new Map<string, Entry[]>();
  /** All entries, by `partKey`. */
  private readonly parts = new Map<string, Entry[]>();
  /** All entries, by the row that describes them. */
  private readonly families = new Map<number, Entry[]>();

  constructor(
    sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {
    this.model = new ModelView(sourceMap);
    this.finder = new ObjectFinder(this.model, collector);
    for (const entry of catalogueOf(this.model)) {
      if (entry.described === entry.row) addTo(this.described, plain(entry.fields.dataset), entry);
      addTo(this.parts, partKey(entry.described, entry.fields.filter), entry);
      addTo(this.families, entry.described, entry);
    }
  }

  /** Whether the model has any. */
  get hasDatasets(): boolean {
    return this.families.size > 0;
  }

  add(row: TableRow): void {
    if (row.filter === undefined && FIELDS.every((field) => row[field] === undefined)) {
      this.passedOver++;
      return;
    }
    const objects = this.finder.find(row);
    const dataset = this.datasetFor(row, objects);
    if (!dataset) return;
    this.describe(dataset, row);
    const [object] = objects;
    if (object === undefined) return;
    const entries = this.entriesOf(dataset.existing, row);
    const part = dataset.parts.get(plain(row.filter)) ?? this.newPart(row, entries);
    dataset.parts.set(plain(row.filter), part);
    const holders = objects.filter((one) => this.hasAny([one], entries));
    for (const listed of holders.length > 0 ? holders : objects) part.listed.add(listed);
    if (holders.length > 0) this.present++;
    else if (objects.length > 1) this.finder.reportAmbiguous(row.line, objects, "The model repeats their GlobalId.");
    else if (part.objects.has(object)) this.present++;
    else {
      part.objects.add(object);
      dataset.additions.push([object, row]);
    }
  }

  /** A dataset of the model, and the references to it. */
  entriesWithin(dataset: Entry): Entry[] {
    return this.families.get(dataset.row) ?? [];
  }

  /** Those of `entriesWithin` that have one filter, or none. */
  entriesOf(dataset: Entry | undefined, { filter }: { filter?: string }): Entry[] {
    return (dataset && this.parts.get(partKey(dataset.row, filter))) ?? [];
  }

  /** The datasets, and the references without a parent, that have an identification. */
  describedAs(identification: string | undefined): Entry[] {
    return this.described.get(plain(identification)) ?? [];
  }

  private newPart(row: TableRow, entries: Entry[]): PlannedPart {
    const relating = entries.find(({ isReference }) => isReference || !linksByReference(this.model.schema));
    if (!relating) this.checkWidth(row, "filter");
    return { filter: row.filter, relating: relating?.row, objects: new Set(), listed: new Set() };
  }

  private datasetFor(row: TableRow, objects: number[]): PlannedDataset | undefined {
    const { line } = row;
    const [existing, ...others] = this.candidates(row, objects);
    if (others.length > 0) this.collector.report("table-ambiguous-dataset", { line }, line, row.dataset ?? "");
    else if (!existing && row.dataset === undefined)
      this.collector.report("table-empty-cell", { line }, line, HEADINGS.dataset);
    else {
      const key = existing?.row ?? plain(row.dataset);
      if (!this.datasets.has(key)) this.datasets.set(key, { existing, stated: {}, parts: new Map(), additions: [] });
      return this.datasets.get(key);
    }
    return undefined;
  }

  /**
   * A row means the one dataset that has its identification. Models from elsewhere may have several, or references
   * without a parent; a row means one of those if all its cells fit, so that such a model's own table is already there.
   */
  private candidates(row: TableRow, objects: number[]): Entry[] {
    const alike = this.describedAs(row.dataset);
    const datasets = row.dataset === undefined ? [] : alike.filter(({ isReference }) => !isReference);
    const fitting = alike.filter(
      ({ fields, isReference }) =>
        (!isReference || plain(fields.filter) === plain(row.filter)) &&
        FIELDS.every((field) => row[field] === undefined || plain(row[field]) === plain(fields[field])),
    );
    const held = fitting.find((entry) => this.hasAny(objects, this.entriesOf(entry, row)));
    if (held) return [held];
    const fittingDatasets = fitting.filter(({ isReference }) => !isReference);
    if (fittingDatasets.length > 0 && row.dataset !== undefined) return fittingDatasets;
    return fitting.length > 0 && (row.dataset ?? row.name) !== undefined ? fitting : datasets;
  }

  private describe({ stated, existing }: PlannedDataset, row: TableRow): void {
    const { line } = row;
    for (const field of FIELDS) {
      const [text, first] = [row[field], stated[field]];
      if (text === undefined) continue;
      if (!first) {
        stated[field] = row;
        if (plain(text) !== plain(existing?.fields[field])) this.checkWidth(row, field);
      } else if (plain(text) !== plain(first[field])) {
        const [here, there] = [
          { line, text },
          { line: first.line, text: first[field] ?? "" },
        ];
        this.collector.report("table-contradiction", { line }, row.dataset ?? "", HEADINGS[field], here, there);
      }
    }
  }

  /** Whether one of the objects has one of the entries, directly or through its type. */
  private hasAny(objects: number[], entries: Entry[]): boolean {
    const holders = objects.flatMap((object) => [
      object,
      ...typesOf(this.model.instanceAt(object)).map(({ row }) => row),
    ]);
    return entries.some((entry) => holders.some((holder) => entry.objects.has(holder)));
  }

  private checkWidth({ line, ...cells }: TableRow, field: Field | "filter"): void {
    const [width, length] = [widthOf(this.model.schema, field), Array.from(cells[field] ?? "").length];
    if (length > width) this.collector.report("table-too-long", { line }, line, HEADINGS[field], length, width);
  }
}

function partKey(dataset: number, filter: string | undefined): string {
  return `${dataset} ${plain(filter)}`;
}
