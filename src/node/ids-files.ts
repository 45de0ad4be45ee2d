import { open, readdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fail } from "../diagnostics/error.js";
import type { IdsSource } from "../job/ids.js";
import { isFolder } from "./find-models.js";
import { ioFailure } from "./io-error.js";

/** The `ids` option for some files and folders. A file that is reached twice counts once. */
export async function idsAt(paths: readonly string[]): Promise<IdsSource[]> {
  const files = new Map<string, IdsSource>();
  for (const path of paths) {
    for (const name of (await isFolder(path)) ? await idsFilesIn(path) : [path])
      files.set(resolve(name), { name, content: await readFile(name).catch(ioFailure("read", name)) });
  }
  return [...files.values()];
}

/** At any depth. Before 1.0 an IDS was named `.xml`, as much else is, so those count only if their root is `<ids>`. */
async function idsFilesIn(folder: string): Promise<string[]> {
  const found: string[] = [];
  const names = await readdir(folder, { recursive: true }).catch(ioFailure("search", folder));
  for (const path of names.sort().map((name) => join(folder, name))) {
    // macOS keeps a file's metadata under its name with `._` before it.
    if (!/\.(ids|xml)$/i.test(path) || /[\\/]\._[^\\/]*$/.test(path) || (await isFolder(path))) continue;
    if (/\.ids$/i.test(path) || (await startsAsIds(path))) found.push(path);
  }
  return found.length > 0 ? found : fail("io-error", {}, "use", folder, "it holds no IDS file");
}

async function startsAsIds(path: string): Promise<boolean> {
  const file = await open(path).catch(ioFailure("read", path));
  try {
    const { buffer, bytesRead } = await file.read();
    // Without its zero bytes, UTF-16 reads as the others do.
    return /<([\w.-]+:)?ids[\s>]/.test(buffer.toString("latin1", 0, bytesRead).replaceAll("\0", ""));
  } finally {
    await file.close();
  }
}
