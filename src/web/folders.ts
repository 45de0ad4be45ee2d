// Finds the models and IDS files in folders that are dropped or chosen.
import { START_BYTES, startsAsModel } from "../model/file-start.js";
import type { Given } from "./intake.js";

const STARTS_AS_IDS = /<([\w.-]+:)?ids[\s>]/;

export async function filesIn(entry: FileSystemEntry): Promise<Given[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Given[][] = [];
  // A reader gives a folder's entries in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesIn))));
  }
}

/** Each model comes with the files beside it and below, which its links may name. */
export async function sortOut(files: readonly Given[]): Promise<{ models: Given[]; ids: File[] }> {
  const [models, ids]: [Given[], File[]] = [[], []];
  for (const given of files) {
    const kind = await kindOf(given.file);
    if (kind === "ids") ids.push(given.file);
    if (kind !== "model") continue;
    const folder = given.name.slice(0, given.name.lastIndexOf("/") + 1);
    const within = files.filter(({ name }) => name.startsWith(folder));
    models.push({ ...given, beside: new Map(within.map(({ name, file }) => [name.slice(folder.length), file])) });
  }
  return { models, ids };
}

/** An `.xml` file is what it starts as. If it cannot be read, checking it will say so. */
async function kindOf(file: File): Promise<"model" | "ids" | undefined> {
  const extension = /^(?!\._).*\.(ifc|ifcxml|ifczip|xml|ids)$/is.exec(file.name)?.[1]?.toLowerCase();
  if (extension !== "xml") return extension === "ids" ? "ids" : extension ? "model" : undefined;
  const start = await file
    .slice(0, START_BYTES)
    .arrayBuffer()
    .catch(() => undefined);
  if (!start || startsAsModel(new Uint8Array(start))) return "model";
  return STARTS_AS_IDS.test(new TextDecoder().decode(start)) ? "ids" : undefined;
}
