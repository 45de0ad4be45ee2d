import { checkLink, type Places } from "../datasets/links/check.js";
import { FileFinder } from "../datasets/links/finder.js";
import { type Link, linksOf } from "../datasets/links/model-links.js";
import type { Collector } from "../diagnostics/collector.js";
import type { SourceMap } from "../model/source-map.js";
import { ModelView } from "../model/view/model-view.js";
import type { Archive } from "../zip/archive.js";
import type { Job } from "./job.js";
import { filesInArchive, filesOfMap } from "./listed-files.js";
import { type Files, filesInFolder, type NearbyFiles } from "./nearby-files.js";

/** Checks the locations in a model. Gives why some could not be checked, if that is so. */
export async function checkModelLinks(
  sourceMap: SourceMap,
  archive: Archive | undefined,
  files: Files | undefined,
  job: Job,
): Promise<string | undefined> {
  const places = {
    archive: archive && new FileFinder(filesInArchive(archive, archive.model.filename)),
    folders: await findersFor([files]),
    description: archive ? "in the model's archive" : "beside the model",
  };
  const unchecked = await checkLinks(linksOf(new ModelView(sourceMap)), places, job, job.collector);
  if (unchecked === 0) return undefined;
  return `the model's folder is not known, so relative locations were not looked for (${unchecked})`;
}

/** Gives how many relative locations there was no place to look for. */
export async function checkLinks(links: Iterable<Link>, places: Places, job: Job, collector: Collector) {
  let unchecked = 0;
  for (const link of links) if (!(await job.wait(checkLink(link, places, collector)))) unchecked++;
  return unchecked;
}

/** One for each folder that is given. */
export function findersFor(folders: readonly (Files | undefined)[]): Promise<FileFinder<NearbyFiles>[]> {
  const given = [...new Set(folders)].filter((files) => files !== undefined);
  return Promise.all(given.map(async (files) => new FileFinder(await nearbyFiles(files))));
}

async function nearbyFiles(files: Files): Promise<NearbyFiles> {
  if (typeof files === "string") return filesInFolder(files);
  return "list" in files ? files : filesOfMap(files);
}
