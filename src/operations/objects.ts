import { type ListedObject, listObjects } from "../datasets/object-list.js";
import type { Findings } from "../diagnostics/diagnostic.js";
import type { Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { load } from "../job/load.js";
import type { InputOptions } from "../job/options.js";
import { withFindings } from "../job/refusals.js";
import { ModelView } from "../model/view/model-view.js";
import type { SchemaName } from "../schema/editions.js";

/** Which objects to list, and what of them. */
export interface ObjectsOptions extends InputOptions {
  /** Only objects of these entities and their subtypes. Types are listed only if they are asked for. */
  entity?: string | readonly string[];
  /** Properties and quantities, each as `Set.Name`. */
  property?: string | readonly string[];
}

/** The objects of a model, and what reading it had to forgive. */
export interface ObjectList extends Findings {
  schema: SchemaName;
  /** The properties that were asked for, each once. */
  properties: string[];
  /** In the order of the file. */
  objects: ListedObject[];
}

/** Lists the objects of a model. Rejects with an `IfcError` if the input is unreadable, or an entity is unknown. */
export async function objects(source: Source, options: ObjectsOptions = {}): Promise<ObjectList> {
  const job = Job.forgiving(options);
  const { population, sourceMap } = await withFindings(job, () => load(source, options, job));
  const properties = [...new Set([options.property ?? []].flat())];
  return {
    schema: population.schema.edition.family,
    properties,
    objects: listObjects(new ModelView(sourceMap), [options.entity ?? []].flat(), properties, job.collector),
    ...job.collector.result(),
  };
}
