import { dirname } from "node:path";
import type { Source } from "../job/input/source.js";
import { provideFolders } from "../job/nearby-files.js";
import { fileSource } from "../node/input-file.js";
import type { Terminal } from "./terminal.js";

provideFolders(async (folder) => (await import("../node/folder-files.js")).filesIn(folder));

/** The input that an argument names. `-` is standard input. */
export async function sourceAt(path: string, { stdin }: Terminal): Promise<Source> {
  return path === "-" ? stdin : fileSource(path);
}

/** The folder that an input's relative locations start from. Standard input has none. */
export function folderOf(path: string): string | undefined {
  return path === "-" ? undefined : dirname(path);
}
