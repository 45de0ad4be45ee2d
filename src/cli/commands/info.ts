import { Command } from "commander";
import { infoText } from "../../report/info-text.js";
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
  format: "text" | "json";
}

export function infoCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("info")
    .description("show a file's format, schema, header, entities and associations")
    .argument("<file>", "SPF, ifcXML or ifcZIP; - for standard input")
    .addOption(formatOption("json"));
  return addFlags(command, READING_FLAGS).action(async (file: string, flags: Flags) =>
    finish(await run(file, flags, terminal)),
  );
}

async function run(file: string, flags: Flags, terminal: Terminal): Promise<ExitCode> {
  const { info } = await import("../../operations/info.js");
  try {
    const options = await optionsFrom(READING_FLAGS, flags, terminal);
    const source = await sourceAt(file, terminal);
    const summary = await withProgressBar(terminal, (onProgress) => info(source, { ...options, onProgress }));
    warn(terminal, file, summary);
    await printPieces(
      terminal,
      flags.format === "json"
        ? jsonPieces({ file, ...summary })
        : [infoText(summary, paintFor(terminal.stdout, terminal))],
    );
    return EXIT.success;
  } catch (error) {
    return explainFailure(terminal, error, file);
  }
}
