import { type AssociatedObject, objectLister } from "../datasets/associated-objects.js";
import { catalogueOf, datasetSummary } from "../datasets/catalogue.js";
import type { DatasetFields } from "../datasets/columns.js";
import type { Findings } from "../diagnostics/diagnostic.js";
import type { Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { load } from "../job/load.js";
import type { InputOptions } from "../job/options.js";
import { withFindings } from "../job/refusals.js";
import type { InstanceSummary } from "../model/summary.js";
import { ModelView } from "../model/view/model-view.js";
import type { SchemaName } from "../schema/editions.js";

/** A dataset or a part of one, and the objects that have it. For a reference, the fields are those of its parent dataset. */
export interface DatasetUse extends DatasetFields {
  /** The `IfcDatasetInformation` or `IfcDatasetReference` itself, or the document that stands for it. */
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
  const job = Job.forgiving(options);
  const { population, sourceMap } = await withFindings(job, () => load(source, options, job));
  const model = new ModelView(sourceMap);
  const objectsOf = objectLister(model);
  const entries = new Map(catalogueOf(model).map((entry) => [entry.row, entry]));
  // The objects of a reference that stands in for its dataset are listed with that.
  for (const { standsIn, described, objects } of entries.values())
    if (standsIn) for (const object of objects) entries.get(described)?.objects.add(object);
  return {
    schema: population.schema.edition.family,
    datasets: [...entries.values()]
      .filter(({ standsIn }) => !standsIn)
      .sort((a, b) => a.described - b.described)
      .map(({ row, described, fields, objects }) => ({
        ...fields,
        relating: datasetSummary(model.instanceAt(row)),
        ...(described !== row && { parent: datasetSummary(model.instanceAt(described)) }),
        objects: objectsOf(objects),
      })),
    ...job.collector.result(),
  };
}
