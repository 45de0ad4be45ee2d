import { Command } from "commander";
import { infoText } from "../../report/info-text.js";
import { jsonPieces } from "../../report/json-pieces.js";
import { explainFailure, warn } from "../output.js";
import { printPieces } from "../print-pieces.js";
import { withProgressBar } from "../progress.js";
import { addInputOptions, formatOption, inputOptions, type SharedFlags, sourceAt } from "../shared-options.js";
import { EXIT, type ExitCode, paintFor, type Terminal } from "../terminal.js";

interface Flags extends SharedFlags {
  format: "text" | "json";
}

export function infoCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("info")
    .description("show a file's format, schema, header, entities and associations")
    .argument("<file>", "SPF, ifcXML or ifcZIP; - for standard input")
    .addOption(formatOption("json"));
  return addInputOptions(command).action(async (file: string, flags: Flags) =>
    finish(await run(file, flags, terminal)),
  );
}

async function run(file: string, flags: Flags, terminal: Terminal): Promise<ExitCode> {
  const { info } = await import("../../operations/info.js");
  try {
    const source = await sourceAt(file, terminal);
    const summary = await withProgressBar(terminal, (onProgress) =>
      info(source, { ...inputOptions(flags), onProgress }),
    );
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
