import type { Dirent } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { isAbsolute, join, relative, sep } from "node:path";
import type { FolderEntry } from "../datasets/links/finder.js";
import { fail } from "../diagnostics/error.js";
import type { NearbyFiles } from "../job/nearby-files.js";
import { fileSource } from "./input-file.js";
import { ioFailure } from "./io-error.js";

/** The files in a folder and below it. Nothing outside it is listed or read, wherever its links lead. */
export async function filesIn(folder: string): Promise<NearbyFiles> {
  const top = await realpath(folder).catch(ioFailure("read", folder));

  /** Undefined if it is outside. */
  async function resolved(path: string): Promise<string | undefined> {
    const real = await realpath(join(top, path));
    const way = relative(top, real);
    return way.split(sep)[0] === ".." || isAbsolute(way) ? undefined : real;
  }

  /** Undefined for what has no content to send: a pipe, a device, or a link to nothing. */
  async function kindOf(entry: Dirent, path: string): Promise<FolderEntry["kind"] | undefined> {
    const real = entry.isSymbolicLink() ? await resolved(path) : path;
    if (real === undefined) return "outside";
    const facts = entry.isSymbolicLink() ? await stat(real) : entry;
    return facts.isFile() ? "file" : facts.isDirectory() ? "folder" : undefined;
  }

  async function inside(path: string): Promise<string> {
    const real = await resolved(path).catch(ioFailure("read", join(folder, path)));
    return real ?? fail("io-error", {}, "read", join(folder, path), "it leads out of its folder");
  }

  return {
    async list(path) {
      // A folder that is closed to the user has no file to give, which is a finding and no reason to stop.
      const listing = readdir(await inside(path), { withFileTypes: true }).catch((error) =>
        error.code === "EACCES" || error.code === "EPERM" ? [] : ioFailure("read", join(folder, path))(error),
      );
      const entries: FolderEntry[] = [];
      for (const entry of await listing) {
        const kind = await kindOf(entry, join(path, entry.name)).catch(() => undefined);
        if (kind) entries.push({ name: entry.name, kind });
      }
      return entries;
    },
    open: async (path) => fileSource(await inside(path)),
  };
}
