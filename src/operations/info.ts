import type { Findings } from "../diagnostics/diagnostic.js";
import { targetsOf } from "../model/associations.js";
import { declaredSchema, type Header, headerOf } from "../model/header.js";
import type { SourceMap } from "../model/source-map.js";
import type { SchemaName } from "../schema/editions.js";
import { type AssociatedObject, objectLister, relatedByRelating } from "./associated.js";
import type { Source } from "./input/source.js";
import { Job } from "./job.js";
import { load } from "./load.js";
import type { Format, InputOptions } from "./options.js";
import { withFindings } from "./refusals.js";
import { type InstanceSummary, summaryOf, textAt } from "./summary.js";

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
  const job = new Job(options, true);
  const { population, sourceMap, format, entry, dialect } = await withFindings(job, () => load(source, options, job));
  const counts = new Map<string, number>();
  let application: number | undefined;
  for (let row = 0; row < population.rows; row++) {
    if (!population.keywordAt(row)) continue;
    const name = population.nameAt(row);
    counts.set(name, (counts.get(name) ?? 0) + 1);
    if (name === "IfcApplication") application ??= row;
  }
  const header = headerOf(population.header);
  const applicationName =
    application === undefined ? undefined : textAt(population, application, "ApplicationFullName");
  return {
    format,
    ...(entry !== undefined && { zipEntry: entry }),
    schema: population.schema.edition.family,
    declared: dialect?.namespace ?? declaredSchema(population.header) ?? "",
    exporter: header.originatingSystem || applicationName || header.preprocessorVersion,
    header,
    instances: population.size,
    entities: Object.fromEntries([...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))),
    associations: associationsOf(sourceMap),
    ...job.collector.result(),
  };
}

function associationsOf(sourceMap: SourceMap): AssociationSummary[] {
  const { population } = sourceMap;
  const objectsOf = objectLister(sourceMap);
  return [...KINDS].flatMap(([name, kind]) =>
    Array.from(relatedByRelating(population, name), ([relating, direct]) => {
      const [parent] = ["ReferencedDataset", "ReferencedDocument"].flatMap((link) =>
        targetsOf(population, relating, link),
      );
      const filter = textAt(population, relating, "Filter");
      return {
        kind,
        relating: summaryOf(sourceMap, relating),
        ...(parent !== undefined && { parent: summaryOf(sourceMap, parent) }),
        ...(filter !== undefined && { filter }),
        objects: objectsOf(direct),
      };
    }),
  );
}
