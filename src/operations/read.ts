import type { Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { load } from "../job/load.js";
import type { InputOptions } from "../job/options.js";
import { reportFilesLeft } from "../job/output-archive.js";
import { refuseDrops, withFindings } from "../job/refusals.js";
import { ModelCore } from "../typed/model.js";
import type { Model } from "../typed/types.js";
import { fileNames } from "../zip/archive.js";

/** How to read a model. */
export interface ReadOptions extends InputOptions {
  /** Allows dropping, with a warning, XML content that is not IFC. */
  lossy?: boolean;
}

/** Reads SPF, ifcXML or ifcZIP into a model, faults and all. Rejects with an `IfcError` if the input is unreadable. */
export async function read(source: Source, options: ReadOptions = {}): Promise<Model> {
  return (await readWithFiles(source, options)).model;
}

/** `read`, with the names of an ifcZIP's other files, which the model does not hold. */
export async function readWithFiles(source: Source, options: ReadOptions): Promise<{ model: Model; files: string[] }> {
  const job = Job.forgiving(options);
  return withFindings(job, async () => {
    const { sourceMap, archive } = await load(source, options, job);
    reportFilesLeft(archive, job.collector);
    if (!options.lossy) refuseDrops(job);
    const { diagnostics, omitted, kinds } = job.collector.result();
    const core = new ModelCore(sourceMap, diagnostics, omitted, kinds, job.collector.firstDrop);
    return { model: core.asModel(), files: fileNames(archive) };
  });
}
