import type { Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { load } from "../job/load.js";
import type { InputOptions } from "../job/options.js";
import { refuseDrops, withFindings } from "../job/refusals.js";
import { ModelCore } from "../typed/model.js";
import type { Model } from "../typed/types.js";

/** How to read a model. */
export interface ReadOptions extends InputOptions {
  /** Allows dropping, with a warning, XML content that is not IFC. */
  lossy?: boolean;
}

/** Reads SPF, ifcXML or ifcZIP into a model, faults and all. Rejects with an `IfcError` if the input is unreadable. */
export async function read(source: Source, options: ReadOptions = {}): Promise<Model> {
  const job = Job.forgiving(options);
  return withFindings(job, async () => {
    const { sourceMap } = await load(source, options, job);
    if (!options.lossy) refuseDrops(job);
    const { diagnostics, omitted, kinds } = job.collector.result();
    return new ModelCore(sourceMap, diagnostics, omitted, kinds, job.collector.firstDrop).asModel();
  });
}
