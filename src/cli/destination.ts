import { stat } from "node:fs/promises";
import { basename, extname } from "node:path";
import { createInterface } from "node:readline";
import { fail, IfcError } from "../diagnostics/error.js";
import { printable } from "../diagnostics/wording.js";
import type { OutputOptions } from "../job/emit.js";
import type { Format, JobOptions } from "../job/options.js";
import { fileSource } from "../node/input-file.js";
import type { Terminal } from "./terminal.js";

const FORMATS = new Map<string, Format>([
  [".ifc", "spf"],
  [".ifcxml", "xml"],
  [".xml", "xml"],
  [".ifczip", "spf"],
]);
const EXTENSIONS: Record<Format, string> = { spf: ".ifc", xml: ".ifcxml" };
const FORMAT_NAMES: Record<Format, string> = { spf: "SPF", xml: "ifcXML" };

const extensionOf = (path: string) => extname(path).toLowerCase();

/** What to write to a path: the chosen format, or else that of its extension. */
export function formatOf(path: string, chosen: Format | undefined): OutputOptions {
  const to = chosen ?? FORMATS.get(extensionOf(path));
  const advice = `End its name in ${[...FORMATS.keys()].join(", ")}, or add --to spf or --to xml`;
  if (!to) fail("io-error", {}, "write", path, `its format is unknown. ${advice}`);
  return extensionOf(path) === ".ifczip" ? { to, zipEntry: renamed(basename(path), to) } : { to };
}

/** The path with a format's extension. One that is not IFC's stays, since it may be part of the name: `tower.v2`. */
export function renamed(path: string, to: Format): string {
  return (FORMATS.has(extensionOf(path)) ? path.slice(0, -extname(path).length) : path) + EXTENSIONS[to];
}

/** What a file holds, by its first bytes. Fails if that is not IFC. */
export async function contentOf(path: string, options: JobOptions = {}): Promise<{ format: Format; zipped: boolean }> {
  const [{ openInput }, { Job }] = await Promise.all([import("../job/input/open.js"), import("../job/job.js")]);
  const job = Job.forgiving(options);
  try {
    const { format, entry } = await openInput(await fileSource(path), job);
    return { format, zipped: entry !== undefined };
  } finally {
    job.closeStreams();
  }
}

/**
 * Guards the second of two models that a shell's pattern has put in the place of the output. Fails if the output exists
 * and `to` contradicts its extension. On a terminal, asks before a file of the input's own format is replaced.
 */
export async function guardNamedOutput(
  input: string,
  output: string,
  to: Format | undefined,
  terminal: Terminal,
): Promise<void> {
  const expected = FORMATS.get(extensionOf(output));
  if (!expected || !(await hasContent(output))) return;
  // An archive's extension allows both formats, so there the model inside is what `to` may contradict.
  const isArchive = extensionOf(output) === ".ifczip";
  const held = to && isArchive ? ((await modelIn(output))?.format ?? expected) : expected;
  if (to && to !== held)
    fail(
      "not-replaced",
      {},
      output,
      `${isArchive ? "it holds" : "its name says"} ${FORMAT_NAMES[held]}, but --to says ${to}`,
    );
  if (!terminal.stdin.isTTY || !terminal.stderr.isTTY || !(await hasContent(input))) return;
  const [from, existing] = [await modelIn(input), await modelIn(output)];
  const isSameFormat =
    from && existing
      ? from.zipped === existing.zipped && from.format === existing.format
      : extensionOf(input) === extensionOf(output);
  if (!isSameFormat) return;
  const question = `Replace ${printable(output)} with the model from ${printable(input)}? [y/N] `;
  if (!(await confirm(question, terminal))) fail("not-replaced", {}, output, "replacing it was not confirmed");
}

async function hasContent(path: string): Promise<boolean> {
  const stats = path === "-" ? undefined : await stat(path).catch(() => undefined);
  return stats?.isFile() === true && stats.size > 0;
}

function modelIn(path: string) {
  return contentOf(path).catch((error) => {
    if (!(error instanceof IfcError)) throw error;
  });
}

async function confirm(question: string, { stdin, stderr }: Terminal): Promise<boolean> {
  stderr.write(question);
  const lines = createInterface({ input: stdin, terminal: false });
  try {
    for await (const answer of lines) return /^\s*y(es)?\s*$/i.test(answer);
    stderr.write("\n");
    return false;
  } finally {
    lines.close();
  }
}
