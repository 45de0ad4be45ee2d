// The jobs on a model that the worker reads once, and keeps while it is open on the page.
import { Job } from "../../job/job.js";
import { load } from "../../job/load.js";
import type { InputOptions } from "../../job/options.js";
import { ModelView } from "../../model/view/model-view.js";
import { sectionsOf } from "./describe.js";
import { displayCopyOf } from "./display-copy.js";
import { outlineOf } from "./outline.js";
import type { Work } from "./work.js";

let kept: ModelView | undefined;

async function modelOf(file: Blob, reading: InputOptions): Promise<ModelView> {
  kept ??= new ModelView((await load(file, { ...reading, lossy: true }, Job.forgiving(reading))).sourceMap);
  return kept;
}

export const outline: Work<"outline"> = async (file, reading) => outlineOf(await modelOf(file, reading));

export const describe: Work<"describe"> = async (file, reading, { row }) =>
  sectionsOf((await modelOf(file, reading)).instanceAt(row));

export const display: Work<"display"> = async (file, reading) =>
  displayCopyOf(await modelOf(file, reading), Job.forgiving(reading));
