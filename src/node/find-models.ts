import { lstat, open, readdir, stat } from "node:fs/promises";
import { basename, join, parse, relative, resolve, sep } from "node:path";
import { createDiagnostic } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { IfcError } from "../diagnostics/error.js";
import { START_BYTES, startsAsModel } from "../model/file-start.js";
import { ioFailure } from "./io-error.js";
import { realPathOf } from "./real-path.js";

/** One input of a command. */
export interface Found {
  path: string;
  /** Its path below the folder, or the fixed part of the pattern, that led to it. For a file that was named, its name. */
  name: string;
  /** Whether a folder or a pattern led to it. */
  searched: boolean;
  /** Set where a search failed or found nothing, so that a part of a delivery is never passed over in silence. */
  fault?: Diagnostic;
}

/** macOS keeps a file's metadata under its name with `._` before it, and puts those into archives and onto shares. */
const MODEL_NAME = /^(?!\._).*\.ifc(xml|zip)?$/is;
const XML_NAME = /^(?!\._).*\.xml$/is;
const WILDCARD = /[*?[{]/;

/**
 * The files that some arguments stand for, in order. A folder is searched in depth, but not the folder `except` within
 * it. What does not exist and has wildcards is a pattern. A search leaves out what was found before.
 */
export async function findModels(args: readonly string[], except?: string): Promise<Found[]> {
  const excluded = except === undefined ? undefined : await realPathOf(except).catch(() => undefined);
  const seen = new Set<string>();
  const all: Found[] = [];
  for (const arg of args) {
    for (const found of await expand(arg, excluded)) {
      if (!found.searched || !seen.has(resolve(found.path))) all.push(found);
      seen.add(resolve(found.path));
    }
  }
  return all;
}

async function expand(arg: string, excluded: string | undefined): Promise<Found[]> {
  const isPattern = WILDCARD.test(arg) && !(await lstat(arg).catch(() => undefined));
  if (arg === "-" || (!isPattern && !(await isFolder(arg))))
    return [{ path: arg, name: basename(arg), searched: false }];
  const { base, paths } = isPattern ? await match(arg) : { base: arg, paths: [arg] };
  const found: Found[] = [];
  const add = (path: string, fault?: Diagnostic) =>
    found.push({ path, name: relative(base, path), searched: true, fault });
  const visited = new Set<string>();
  const search = async (folder: string, isRoot: boolean): Promise<void> => {
    const failure = ioFailure("search", folder);
    try {
      const real = await realPathOf(folder).catch(failure);
      if (visited.has(real) || (real === excluded && !isRoot)) return;
      visited.add(real);
      const entries = await readdir(folder, { withFileTypes: true }).catch(failure);
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() || (entry.isSymbolicLink() && (await isFolder(path)))) await search(path, false);
        else if (MODEL_NAME.test(entry.name) || (XML_NAME.test(entry.name) && (await holdsModel(path)))) add(path);
      }
    } catch (error) {
      if (!(error instanceof IfcError)) throw error;
      add(folder, error.diagnostics[0]);
    }
  };
  for (const path of paths) {
    if (await isFolder(path)) await search(path, !isPattern);
    else add(path);
  }
  const nothing = isPattern ? "no model matches it" : "it holds no .ifc, .ifcxml or .ifczip file";
  if (found.length === 0) add(arg, createDiagnostic("io-error", {}, "read", arg, nothing));
  return found;
}

/** A file that cannot be looked at may be a model, so it is taken, and its fault is reported when its turn comes. */
async function holdsModel(path: string): Promise<boolean> {
  try {
    if (!(await stat(path)).isFile()) return false;
    const file = await open(path);
    const reading = file.read(new Uint8Array(START_BYTES), 0, START_BYTES, 0);
    const { buffer, bytesRead } = await reading.finally(() => file.close());
    return startsAsModel(buffer.subarray(0, bytesRead));
  } catch {
    return true;
  }
}

/** Letters match in either case, as they do on the systems whose shells leave patterns to the program. */
async function match(pattern: string): Promise<{ base: string; paths: string[] }> {
  const { glob } = await import("tinyglobby");
  // A root such as `\\server\share\` is one folder, and no part of it is a folder of its own.
  const { root } = parse(pattern);
  const parts = pattern.slice(root.length).replaceAll(sep, "/").split("/");
  let fixed = 0;
  const baseOf = (length: number) => (length === 0 ? root || "." : root + parts.slice(0, length).join(sep) + sep);
  // A folder that exists is meant as it is written, even if it is called `Tower [rev 2]`.
  while (fixed < parts.length - 1 && (await isFolder(baseOf(fixed + 1)))) fixed++;
  const base = baseOf(fixed);
  // Parentheses and `!` are common in file names, and mean nothing in a shell's patterns.
  const rest = parts
    .slice(fixed)
    .join("/")
    .replace(/[()]|^!/g, "\\$&");
  const names = await glob(rest, { cwd: base, onlyFiles: false, expandDirectories: false, caseSensitiveMatch: false });
  return { base, paths: names.sort().map((name) => join(base, name)) };
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() === true;
}
