import { Command } from "commander";
import { printable } from "../diagnostics/wording.js";
import type { Source } from "../job/input/source.js";
import type { InputOptions } from "../job/options.js";
import type { Findings } from "../report/findings.js";
import { jsonPieces } from "../report/json-pieces.js";
import type { Paint } from "../report/paint.js";
import { formatOption } from "./options/command-only.js";
import { addFlags, type FlagTable, optionsFrom } from "./options/flags.js";
import { explainFailure, warn } from "./output.js";
import { printPieces } from "./print-pieces.js";
import { withProgressBar } from "./progress.js";
import { sourceAt } from "./source.js";
import { EXIT, type ExitCode, paintFor, type Terminal } from "./terminal.js";

/** A command that lists something of one model, as text, JSON or CSV. */
export interface Listing<Options, List> {
  name: string;
  description: string;
  flags: FlagTable<Options>;
  list(source: Source, options: Partial<Options>): Promise<List>;
  text(list: List, paint: Paint): Iterable<string>;
  csv(list: List): Iterable<string>;
}

interface Flags {
  format: "text" | "json" | "csv";
}

export function listingCommand<Options extends InputOptions, List extends Findings>(
  listing: Listing<Options, List>,
  terminal: Terminal,
  finish: (code: ExitCode) => void,
): Command {
  function* piecesOf(file: string, list: List, { format }: Flags): Generator<string> {
    if (format === "json") yield* jsonPieces({ file, ...list });
    else if (format === "text") yield* listing.text(list, paintFor(terminal.stdout, terminal));
    // A file must get every character as it is, but none may steer a terminal.
    else for (const line of listing.csv(list)) yield terminal.stdout.isTTY ? `${printable(line.trim())}\n` : line;
  }
  const command = new Command(listing.name)
    .description(listing.description)
    .argument("<model>", "SPF, ifcXML or ifcZIP; - for standard input")
    .addOption(formatOption("json", "csv"));
  return addFlags(command, listing.flags).action(async (file: string, flags: Flags) => {
    try {
      const options = await optionsFrom(listing.flags, flags, terminal);
      const source = await sourceAt(file, terminal);
      const list = await withProgressBar(terminal, (onProgress) => listing.list(source, { ...options, onProgress }));
      warn(terminal, file, list);
      await printPieces(terminal, piecesOf(file, list, flags));
      finish(EXIT.success);
    } catch (error) {
      finish(explainFailure(terminal, error, file));
    }
  });
}
