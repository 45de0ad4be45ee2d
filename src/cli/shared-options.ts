import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import type { Source } from "../job/input/source.js";
import type { InputOptions } from "../job/options.js";
import { fileSource } from "../node/input-file.js";
import { SCHEMA_NAMES } from "../schema/editions.js";
import { ENGINE_NAMES, type EngineName } from "../validate/xsd/engine.js";
import type { Terminal } from "./terminal.js";

/** The flags that several commands share. */
export interface SharedFlags {
  schema?: string;
  encoding?: string;
  limit?: Partial<Limits>;
  express?: string;
  engine?: EngineName;
  exhaustive?: boolean;
  ignore?: string[];
  maxFindings?: number;
  jobs?: number;
  quiet?: boolean;
}

/** For every command that reads a model. */
export function addInputOptions(command: Command): Command {
  return command
    .option("--schema <name>", `read as this schema: ${SCHEMA_NAMES.join(", ")}`)
    .option("--encoding <name>", "the encoding of text outside ASCII, such as windows-1251, shift_jis or macintosh")
    .option("--limit <name=value>", `change a limit: ${Object.keys(DEFAULT_LIMITS).join(", ")}`, parseLimit);
}

/** For the commands that check a model. */
export function addCheckOptions(command: Command): Command {
  return addInputOptions(command)
    .option(
      "--express <path>",
      "an EXPRESS file, or a folder of them, whose declarations and rules replace the built-in ones (default: $IFCXML_EXPRESS)",
    )
    .option("--ignore <name>", "leave out the findings of this code or rule; may be repeated", listed)
    .addOption(maxFindingsOption("findings of each code"))
    .option("--exhaustive", "have libxml2 see every element of a large document, not each shape once")
    .addOption(
      new Option("--engine <name>", "the XSD engine (default: $IFCXML_ENGINE, or the first installed)").choices(
        ENGINE_NAMES,
      ),
    );
}

/** For the commands that take many files. */
export function addBatchOptions(command: Command): Command {
  return command
    .option("-q, --quiet", "print only one line for each file")
    .option("--jobs <n>", "how many files to work on at once (default: one for each core, up to 4)", (text) =>
      wholeNumber(text, 1),
    );
}

export function maxFindingsOption(what: string): Option {
  return new Option("--max-findings <n>", `how many ${what} to list (default: 100)`).argParser((text) =>
    wholeNumber(text, 1),
  );
}

export function formatOption(...others: string[]): Option {
  return new Option("--format <format>", "the form of the report").choices(["text", ...others]).default("text");
}

export function wholeNumber(text: string, least: number, most = Infinity): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Expected a whole number from ${least}${most < Infinity ? ` to ${most}` : ""}.`);
}

/** Parses a flag that may be repeated, or have commas between its values. */
export function listed(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",")];
}

function parseLimit(text: string, earlier: Partial<Limits> | undefined): Partial<Limits> {
  const [name = "", value = ""] = text.split("=");
  return { ...earlier, [name]: wholeNumber(value, 1) };
}

export function inputOptions({ schema, encoding, limit, maxFindings }: SharedFlags): InputOptions {
  return { schema, encoding, limits: limit, maxFindings };
}

export async function checkOptions(flags: SharedFlags, { env }: Terminal): Promise<InputOptions> {
  const path = flags.express ?? (env.IFCXML_EXPRESS || undefined);
  return {
    ...inputOptions(flags),
    ignore: flags.ignore,
    engine: flags.engine,
    exhaustive: flags.exhaustive,
    express: path === undefined ? undefined : await (await import("../node/schema-files.js")).expressAt(path),
  };
}

/** `-` is standard input. */
export async function sourceAt(path: string, { stdin }: Terminal): Promise<Source> {
  return path === "-" ? stdin : fileSource(path);
}
