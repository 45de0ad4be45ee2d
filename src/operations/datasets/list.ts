import type { Findings } from "../../diagnostics/diagnostic.js";
import type { SchemaName } from "../../schema/editions.js";
import { type AssociatedObject, objectLister } from "../associated.js";
import type { Source } from "../input/source.js";
import { Job } from "../job.js";
import { load } from "../load.js";
import type { InputOptions } from "../options.js";
import { withFindings } from "../refusals.js";
import { type InstanceSummary, summaryOf } from "../summary.js";
import { catalogueOf } from "./catalogue.js";
import type { DatasetFields } from "./columns.js";

/** A dataset or a part of one, and the objects that have it. For a reference, the fields are those of its parent dataset. */
export interface DatasetUse extends DatasetFields {
  /** The `IfcDatasetInformation` or `IfcDatasetReference` itself. */
  relating: InstanceSummary;
  /** For a reference, the dataset that it refers to. */
  parent?: InstanceSummary;
  objects: AssociatedObject[];
}

/** The datasets of a model, and what reading it had to forgive. */
export interface DatasetList extends Findings {
  schema: SchemaName;
  /** Each dataset, followed by the references to it. */
  datasets: DatasetUse[];
}

/** Lists which object has which dataset. Rejects with an `IfcError` if the input is unreadable. */
export async function datasets(source: Source, options: InputOptions = {}): Promise<DatasetList> {
  const job = new Job(options, true);
  const { population, sourceMap } = await withFindings(job, () => load(source, options, job));
  const objectsOf = objectLister(sourceMap);
  return {
    schema: population.schema.edition.family,
    datasets: catalogueOf(population)
      .sort((a, b) => a.described - b.described)
      .map(({ row, described, fields, objects }) => ({
        ...fields,
        relating: summaryOf(sourceMap, row),
        ...(described !== row && { parent: summaryOf(sourceMap, described) }),
        objects: objectsOf(objects),
      })),
    ...job.collector.result(),
  };
}
