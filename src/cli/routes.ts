import { stat } from "node:fs/promises";
import { join } from "node:path";
import { createDiagnostic } from "../diagnostics/codes.js";
import { fail, IfcError } from "../diagnostics/error.js";
import type { Format } from "../job/options.js";
import { type Found, findModels, isFolder } from "../node/find-models.js";
import { identityOf, refuseSameFile } from "../node/output-file.js";
import { contentOf, guardNamedOutput, renamed } from "./destination.js";
import { optionsFrom } from "./options/flags.js";
import { READING_FLAGS } from "./options/reading.js";
import type { ConvertFlags, Route } from "./tasks/convert.js";
import type { Terminal } from "./terminal.js";

const FOR_SEVERAL = "To convert several files, add --out-dir FOLDER and --to spf or --to xml.";

/** What the arguments of `convert` ask for. `misused` is called if they make no sense together. */
export async function routesFor(
  args: readonly [string, ...string[]],
  flags: ConvertFlags,
  terminal: Terminal,
  misused: (problem: string) => never,
): Promise<Route[]> {
  const [input, output, ...others] = args;
  const { outDir, to } = flags;
  if (outDir !== undefined) {
    if (outDir === "") misused("--out-dir needs the name of a folder.");
    if (args.includes("-")) misused("standard input has no name, so it cannot go into --out-dir.");
    return routesInto(outDir, args, to ?? misused("--out-dir needs --to spf or --to xml."));
  }
  if (others.length > 0)
    misused(`there are ${args.length} files, but convert takes an input and an output. ${FOR_SEVERAL}`);
  const [found, ...more] = (await findModels([input])) as [Found, ...Found[]];
  if (found.searched && (await isFolder(input))) misused(`${input} is a folder. ${FOR_SEVERAL}`);
  if (more.length > 0) misused(`${input} matches ${more.length + 1} files. ${FOR_SEVERAL}`);
  if (output === undefined)
    return input === "-"
      ? misused("standard input needs an output: a file, or -.")
      : [await routeBeside(found, flags, terminal)];
  if (output !== "-" && (await isFolder(output)))
    misused(`the output ${output} is a folder. To convert into it, use --out-dir.`);
  await refuseSameFile(found.path, output);
  if (!flags.force && !found.fault) await guardNamedOutput(found.path, output, to, terminal);
  return [{ ...found, output, derived: false }];
}

/** Each model that the arguments stand for, to its place below a folder. Fails if two would get the same one. */
async function routesInto(folder: string, args: readonly string[], to: Format): Promise<Route[]> {
  if ((await stat(folder).catch(() => undefined))?.isDirectory() === false)
    fail("io-error", {}, "write to", folder, "it is not a folder");
  const routes: Route[] = [];
  const inputs = new Set<string | undefined>();
  const taken = new Map<string, Route>();
  for (const found of await findModels(args, folder)) {
    const route = { ...found, output: join(folder, renamed(found.name, to)), derived: true };
    // Names that differ only in case or in how accents are composed are one name on Windows and macOS.
    const key = route.output.normalize().toLowerCase();
    const other = found.fault ? undefined : taken.get(key);
    if (other?.path === found.path) continue;
    if (other) fail("same-output", {}, other.path, found.path, route.output);
    if (!found.fault) taken.set(key, route);
    inputs.add(await identityOf(found.path));
    routes.push(route);
  }
  inputs.delete(undefined);
  for (const route of routes) {
    if (inputs.has(await identityOf(route.output)))
      route.fault ??= createDiagnostic("io-error", {}, "write", route.output, "it is also an input");
  }
  return routes;
}

/** To a file beside the input: in the chosen format, or else in the one that the input is not. */
async function routeBeside(found: Found, flags: ConvertFlags, terminal: Terminal): Promise<Route> {
  const route = { ...found, output: "", derived: true };
  try {
    if (found.fault) return route;
    if ((await stat(found.path).catch(() => undefined))?.isFile() === false)
      fail("io-error", {}, "write beside", found.path, "it is not a regular file. Name an output");
    const reading = await optionsFrom(READING_FLAGS, flags, terminal);
    const format = flags.to ?? ((await contentOf(found.path, reading)).format === "spf" ? "xml" : "spf");
    const output = renamed(found.path, format);
    await refuseSameFile(found.path, output);
    return { ...route, output };
  } catch (error) {
    if (!(error instanceof IfcError)) throw error;
    return { ...route, fault: error.diagnostics[0] };
  }
}
