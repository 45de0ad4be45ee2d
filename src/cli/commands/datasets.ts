import { Command } from "commander";
import { printable } from "../../diagnostics/wording.js";
import type { DatasetList } from "../../operations/datasets.js";
import { datasetsCsv } from "../../report/datasets-csv.js";
import { datasetsText } from "../../report/datasets-text.js";
import { jsonPieces } from "../../report/json-pieces.js";
import { formatOption } from "../options/command-only.js";
import { addFlags, optionsFrom } from "../options/flags.js";
import { READING_FLAGS } from "../options/reading.js";
import { explainFailure, warn } from "../output.js";
import { printPieces } from "../print-pieces.js";
import { withProgressBar } from "../progress.js";
import { sourceAt } from "../source.js";
import { EXIT, type ExitCode, paintFor, type Terminal } from "../terminal.js";

interface Flags {
  format: "text" | "json" | "csv";
}

export function datasetsCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("datasets")
    .description("list which object has which dataset")
    .argument("<model>", "SPF, ifcXML or ifcZIP; - for standard input")
    .addOption(formatOption("json", "csv"));
  return addFlags(command, READING_FLAGS).action(async (file: string, flags: Flags) =>
    finish(await run(file, flags, terminal)),
  );
}

async function run(file: string, flags: Flags, terminal: Terminal): Promise<ExitCode> {
  const { datasets } = await import("../../operations/datasets.js");
  try {
    const options = await optionsFrom(READING_FLAGS, flags, terminal);
    const source = await sourceAt(file, terminal);
    const list = await withProgressBar(terminal, (onProgress) => datasets(source, { ...options, onProgress }));
    warn(terminal, file, list);
    await printPieces(terminal, piecesOf(file, list, flags, terminal));
    return EXIT.success;
  } catch (error) {
    return explainFailure(terminal, error, file);
  }
}

function* piecesOf(file: string, list: DatasetList, { format }: Flags, terminal: Terminal): Generator<string> {
  if (format === "json") yield* jsonPieces({ file, ...list });
  else if (format === "text") yield* datasetsText(list, paintFor(terminal.stdout, terminal));
  // A file must get every character as it is, but none may steer a terminal.
  else for (const line of datasetsCsv(list)) yield terminal.stdout.isTTY ? `${printable(line.trim())}\n` : line;
}
