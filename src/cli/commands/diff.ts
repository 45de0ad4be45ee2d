import { Command, InvalidArgumentError } from "commander";
import type { DiffOptions } from "../../operations/diff.js";
import { diffText } from "../../report/diff-text.js";
import { json } from "../../report/json.js";
import type { Model } from "../../typed/types.js";
import { formatOption } from "../options/command-only.js";
import { addFlags, type FlagTable, flag, optionsFrom } from "../options/flags.js";
import { maxFindingsFlag, READING_FLAGS } from "../options/reading.js";
import { explainFailure, print, warn } from "../output.js";
import { withProgressBar } from "../progress.js";
import { sourceAt } from "../source.js";
import { EXIT, type ExitCode, paintFor, type Terminal } from "../terminal.js";

interface Flags {
  format: "text" | "json";
  instances?: boolean;
}

const DIFF_FLAGS: FlagTable<DiffOptions> = {
  tolerance: flag("--tolerance <amount>", "by how much two reals may differ, such as 1e-6 (default: 0)", (option) =>
    option.argParser(parseTolerance),
  ),
  ignoreGlobalIds: flag("--ignore-global-ids", "leave GlobalIds out of account, for exporters that renew them"),
  lossy: flag(
    "--lossy",
    "compare the rest if reading has to leave content out; the models then never count as the same",
  ),
  ...READING_FLAGS,
  maxFindings: maxFindingsFlag("differences of each kind"),
};

export function diffCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("diff")
    .description("compare two models by meaning, whatever their formats, ids and order")
    .argument("<a>", "the model before")
    .argument("<b>", "the model after")
    .addOption(formatOption("json"))
    .option("--instances", "list every instance that differs, and not the objects");
  return addFlags(command, DIFF_FLAGS).action(async (a: string, b: string, flags: Flags) =>
    finish(await run(a, b, flags, terminal)),
  );
}

function parseTolerance(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Expected a number from 0, such as 0.001 or 1e-6.");
}

async function run(a: string, b: string, flags: Flags, terminal: Terminal): Promise<ExitCode> {
  const options = await optionsFrom(DIFF_FLAGS, flags, terminal);
  const before = await readOrExplain(a, options, terminal);
  const after = before && (await readOrExplain(b, options, terminal));
  // Exit code 1 says that the models differ, so an unreadable one must not give it.
  if (!before || !after) return EXIT.couldNotRun;
  const { diff } = await import("../../operations/diff.js");
  const report = await withProgressBar(terminal, (onProgress) => diff(before, after, { ...options, onProgress }));
  await print(
    terminal,
    flags.format === "json" ? json(report) : diffText(report, paintFor(terminal.stdout, terminal), flags),
  );
  return report.same ? EXIT.success : EXIT.rejected;
}

async function readOrExplain(file: string, options: DiffOptions, terminal: Terminal): Promise<Model | undefined> {
  const { read } = await import("../../operations/read.js");
  try {
    const source = await sourceAt(file, terminal);
    const model = await withProgressBar(terminal, (onProgress) => read(source, { ...options, onProgress }));
    warn(terminal, file, model);
    return model;
  } catch (error) {
    explainFailure(terminal, error, file);
    return undefined;
  }
}
