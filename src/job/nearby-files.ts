// The files beside a model, wherever they are: on a disk, in an archive, or in a folder that was dropped on a page.
import type { Folders } from "../datasets/links/finder.js";
import { fail } from "../diagnostics/error.js";
import type { Source } from "./input/source.js";

/** A model's folder and those below it. Paths start at that folder, have `/` between their parts, and never have `..`. */
export interface NearbyFiles extends Folders {
  /** The content of a file that `list` has named. It may be asked for more than once. */
  open(path: string): Source | Promise<Source>;
}

/** The contents of files by their paths from the model's folder, or a way to get at them. In Node, also the folder's path. */
export type Files = ReadonlyMap<string, Source> | NearbyFiles | string;

let filesAt = async (folder: string): Promise<NearbyFiles> =>
  fail("io-error", {}, "read", folder, "a folder can be given by its path only in Node");

/** Lets Node's entry point supply the file system, which the core cannot import. */
export function provideFolders(provider: typeof filesAt): void {
  filesAt = provider;
}

export function filesInFolder(folder: string): Promise<NearbyFiles> {
  return filesAt(folder);
}
