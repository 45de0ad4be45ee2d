// `validate --output`: a report that goes to a file, and not to standard output.
import { open, stat } from "node:fs/promises";
import { extname } from "node:path";
import { Writable } from "node:stream";
import { fail } from "../diagnostics/error.js";
import { refuseSameFile, writeWhole } from "../node/output-file.js";
import type { ReportFormat } from "./reporters.js";
import type { Terminal } from "./terminal.js";

const FORMATS = new Map<string, ReportFormat>([
  [".bcf", "bcf"],
  [".bcfzip", "bcf"],
  [".csv", "csv"],
  [".htm", "html"],
  [".html", "html"],
  [".json", "json"],
  [".xml", "junit"],
]);

const MODEL_START = /^\s*(ISO-10303-21;|(<[?!][^>]*>\s*)*<([\w.-]+:)?(ifcXML|iso_10303_28|uos)[\s>])/i;

/** The format that a file's name stands for. */
export function reportFormatOf(path: string): ReportFormat {
  return FORMATS.get(extname(path).toLowerCase()) ?? "text";
}

/**
 * Gives `work` a terminal whose standard output is the file, which appears only once it is complete.
 * It never takes the place of an input or of a model, as `validate --output *.ifc` would have it do.
 */
export async function withReportFile<T>(
  path: string,
  inputs: readonly string[],
  terminal: Terminal,
  work: (terminal: Terminal) => Promise<T>,
): Promise<T> {
  if (/\.(ifc(xml|zip)?|ids)$/i.test(path))
    fail("io-error", {}, "write", path, "that is the name of a model or an IDS, and --output names the report");
  for (const input of inputs) await refuseSameFile(input, path);
  if (await holdsModel(path)) fail("io-error", {}, "write", path, "it holds a model, and --output names the report");
  return writeWhole(path, (write) => {
    const stdout = new Writable({ write: (chunk, _, done) => void write(chunk).then(() => done(), done) });
    // Each write hears of its own failure.
    stdout.on("error", () => {});
    return work({ ...terminal, stdout });
  });
}

/** Whether a file starts as SPF or ifcXML does, whatever its name. One that cannot be read does not. */
async function holdsModel(path: string): Promise<boolean> {
  const file = (await stat(path).catch(() => undefined))?.isFile() && (await open(path).catch(() => undefined));
  if (!file) return false;
  const { buffer, bytesRead } = await file.read().finally(() => file.close());
  return MODEL_START.test(buffer.toString("utf8", 0, bytesRead));
}
