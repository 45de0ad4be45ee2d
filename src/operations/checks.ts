import type { Bodies } from "../express/declarations.js";
import type { SourceMap } from "../model/source-map.js";
import { checkAssociations } from "../validate/associations.js";
import { checkStructure } from "../validate/structure/check.js";
import type { Job } from "./job.js";

/** Runs the structure checks, and the rules of an EXPRESS file or else the built-in ones. */
export async function checkPopulation(sourceMap: SourceMap, bodies: Bodies | undefined, job: Job): Promise<void> {
  await job.run("structure", sourceMap.population.rows, checkStructure(sourceMap, job.collector));
  if (!bodies) checkAssociations(sourceMap, job.collector);
  else {
    const { checkRules } = await import("../validate/where/check.js");
    await job.run("where", sourceMap.population.rows, checkRules(sourceMap, bodies, job.collector));
  }
}
