import { realpath as realpathByLinks } from "node:fs";
import { realpath } from "node:fs/promises";
import { promisify } from "node:util";

/** What is wrong with a path itself, on any drive. */
const FAULTS = ["ENOENT", "ENOTDIR", "ELOOP", "EACCES", "ENAMETOOLONG"];

/**
 * A path without its links. Windows cannot resolve paths on RAM disks and on some virtual and network drives, so there
 * the links are followed one by one.
 */
export function realPathOf(path: string): Promise<string> {
  return realpath(path).catch((error: NodeJS.ErrnoException) => {
    if (FAULTS.includes(error.code ?? "")) throw error;
    return promisify(realpathByLinks)(path);
  });
}
