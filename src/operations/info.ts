import type { Findings } from "../diagnostics/diagnostic.js";
import { relatingAttribute, targetsOf } from "../model/associations.js";
import { declaredSchema, type Header, headerOf } from "../model/header.js";
import type { Population } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";
import type { SchemaName } from "../schema/editions.js";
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
  /** Those marked `viaType` have it because their type does. */
  objects: (InstanceSummary & { viaType?: true })[];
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
  const rows = new Map(
    ["IfcApplication", "IfcRelDefinesByType", ...KINDS.keys()].map((name) => [name, [] as number[]]),
  );
  for (let row = 0; row < population.rows; row++) {
    if (!population.keywordAt(row)) continue;
    const name = population.nameAt(row);
    counts.set(name, (counts.get(name) ?? 0) + 1);
    rows.get(name)?.push(row);
  }
  const header = headerOf(population.header);
  const [application] = rows.get("IfcApplication") ?? [];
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
    associations: associationsOf(sourceMap, rows),
    ...job.collector.result(),
  };
}

/** For each relating side of some relationships, the related objects of them all. */
function relatedByRelating(population: Population, relationships: number[] = []): Map<number, Set<number>> {
  const related = new Map<number, Set<number>>();
  for (const row of relationships) {
    const entity = population.entityAt(row);
    for (const relating of targetsOf(population, row, (entity && relatingAttribute(entity)?.name) ?? "")) {
      const objects = related.get(relating) ?? new Set();
      for (const object of targetsOf(population, row, "RelatedObjects")) objects.add(object);
      related.set(relating, objects);
    }
  }
  return related;
}

function associationsOf(sourceMap: SourceMap, rows: Map<string, number[]>): AssociationSummary[] {
  const { population } = sourceMap;
  const occurrences = relatedByRelating(population, rows.get("IfcRelDefinesByType"));
  return [...KINDS].flatMap(([name, kind]) =>
    Array.from(relatedByRelating(population, rows.get(name)), ([relating, direct]) => {
      const all = new Set([...direct, ...[...direct].flatMap((object) => [...(occurrences.get(object) ?? [])])]);
      const objects = Array.from(all, (row) => ({
        ...summaryOf(sourceMap, row),
        ...(!direct.has(row) && { viaType: true as const }),
      }));
      return { kind, relating: summaryOf(sourceMap, relating), objects };
    }),
  );
}
