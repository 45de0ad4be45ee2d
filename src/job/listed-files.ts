// Files that are known by a list of their paths, seen as folders.
import type { FolderEntry } from "../datasets/links/finder.js";
import { type Archive, folderOf } from "../zip/archive.js";
import { inflate } from "../zip/inflate.js";
import type { Source } from "./input/source.js";
import type { NearbyFiles } from "./nearby-files.js";

/** The files of an archive that are in the folder of the entry `model`, or below it. */
export function filesInArchive({ files }: Pick<Archive, "files">, model: string): NearbyFiles {
  const slashed = (name: string) => name.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
  const folder = slashed(folderOf(model));
  const within = files
    .flatMap((entry) => (entry.directory || entry.symlink ? [] : [entry]))
    .filter(({ filename }) => slashed(filename).startsWith(folder));
  const sources = within.map(
    (entry) => [slashed(entry.filename).slice(folder.length), { stream: () => inflate(entry).chunks }] as const,
  );
  return filesOfMap(new Map(sources));
}

export function filesOfMap(files: ReadonlyMap<string, Source>): NearbyFiles {
  const folders = new Map<string, Map<string, FolderEntry>>();
  for (const path of files.keys()) {
    let folder = "";
    path.split("/").forEach((name, at, parts) => {
      const entries = folders.get(folder) ?? new Map<string, FolderEntry>();
      folders.set(folder, entries.set(name, { name, kind: at === parts.length - 1 ? "file" : "folder" }));
      folder = at === 0 ? name : `${folder}/${name}`;
    });
  }
  return { list: (folder) => folders.get(folder)?.values() ?? [], open: (path) => files.get(path) as Source };
}
