import { ModelCore } from "../model/typed/model.js";
import type { Model } from "../model/typed/types.js";
import type { Source } from "./input/source.js";
import { Job } from "./job.js";
import { load } from "./load.js";
import type { InputOptions } from "./options.js";
import { refuseDrops, withFindings } from "./refusals.js";

/** How to read a model. */
export interface ReadOptions extends InputOptions {
  /** Allows dropping, with a warning, XML content that is not IFC. */
  lossy?: boolean;
}

/** Reads SPF, ifcXML or ifcZIP into a model, faults and all. Rejects with an `IfcError` if the input is unreadable. */
export async function read(source: Source, options: ReadOptions = {}): Promise<Model> {
  const job = new Job(options, true);
  return withFindings(job, async () => {
    const { sourceMap } = await load(source, options, job);
    if (!options.lossy) refuseDrops(job);
    const { diagnostics, omitted, kinds } = job.collector.result();
    return new ModelCore(sourceMap, diagnostics, omitted, kinds, job.collector.firstDrop).asModel();
  });
}
