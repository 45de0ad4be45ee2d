import { type AssociatedObject, objectLister } from "../datasets/associated-objects.js";
import type { Findings } from "../diagnostics/diagnostic.js";
import { relatedByRelating } from "../ifc/associations.js";
import { exporterOf } from "../ifc/exporter.js";
import type { Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { load } from "../job/load.js";
import type { Format, InputOptions } from "../job/options.js";
import { withFindings } from "../job/refusals.js";
import { declaredSchema, type Header, headerOf } from "../model/header.js";
import { type InstanceSummary, summaryOf } from "../model/summary.js";
import { ModelView } from "../model/view/model-view.js";
import type { SchemaName } from "../schema/editions.js";

export type { InstanceSummary };

/** A dataset, document or classification, and what it applies to. */
export interface AssociationSummary {
  kind: "dataset" | "document" | "classification";
  relating: InstanceSummary;
  /** For a reference, the dataset or document that it refers to. */
  parent?: InstanceSummary;
  /** For a reference to a dataset, what picks the part that applies. */
  filter?: string;
  objects: AssociatedObject[];
}

/** What a file is and holds, and what reading it had to forgive. */
export interface Info extends Findings {
  format: Format;
  /** The entry that was read, if the file is an ifcZIP. */
  zipEntry?: string;
  schema: SchemaName;
  /** The name in an SPF file's header, or an XML file's namespace. */
  declared: string;
  /** The program that wrote it, as far as the file says. */
  exporter: string;
  header: Header;
  instances: number;
  /** The number of instances of each entity, the commonest first. */
  entities: Record<string, number>;
  associations: AssociationSummary[];
}

const KINDS = new Map<string, AssociationSummary["kind"]>([
  ["IfcRelAssociatesDataset", "dataset"],
  ["IfcRelAssociatesDocument", "document"],
  ["IfcRelAssociatesClassification", "classification"],
]);

/** Summarises SPF, ifcXML or ifcZIP. Rejects with an `IfcError` if the input is unreadable. */
export async function info(source: Source, options: InputOptions = {}): Promise<Info> {
  const job = Job.forgiving(options);
  const { population, sourceMap, format, entry, dialect } = await withFindings(job, () => load(source, options, job));
  const counts = new Map<string, number>();
  for (let row = 0; row < population.rows; row++) {
    if (!population.keywordAt(row)) continue;
    const name = population.nameAt(row);
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const header = headerOf(population.header);
  const model = new ModelView(sourceMap);
  return {
    format,
    ...(entry !== undefined && { zipEntry: entry }),
    schema: population.schema.edition.family,
    declared: dialect?.namespace ?? declaredSchema(population.header) ?? "",
    exporter: exporterOf(model),
    header,
    instances: population.size,
    entities: Object.fromEntries([...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))),
    associations: associationsOf(model),
    ...job.collector.result(),
  };
}

function associationsOf(model: ModelView): AssociationSummary[] {
  const objectsOf = objectLister(model);
  return [...KINDS].flatMap(([name, kind]) =>
    Array.from(relatedByRelating(model, name), ([relating, direct]) => {
      const it = model.instanceAt(relating);
      const parent = (it.ref("ReferencedDataset") ?? it.ref("ReferencedDocument"))?.row;
      const filter = it.text("Filter");
      return {
        kind,
        relating: summaryOf(model.instanceAt(relating)),
        ...(parent !== undefined && { parent: summaryOf(model.instanceAt(parent)) }),
        ...(filter !== undefined && { filter }),
        objects: objectsOf(direct),
      };
    }),
  );
}
