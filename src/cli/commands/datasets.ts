import type { Command } from "commander";
import type { InputOptions } from "../../job/options.js";
import type { DatasetList } from "../../operations/datasets.js";
import { datasetsCsv } from "../../report/datasets-csv.js";
import { datasetsText } from "../../report/datasets-text.js";
import { type Listing, listingCommand } from "../listing.js";
import { READING_FLAGS } from "../options/reading.js";
import type { ExitCode, Terminal } from "../terminal.js";

const DATASETS: Listing<InputOptions, DatasetList> = {
  name: "datasets",
  description: "list which object has which dataset",
  flags: READING_FLAGS,
  list: async (source, options) => (await import("../../operations/datasets.js")).datasets(source, options),
  text: datasetsText,
  csv: datasetsCsv,
};

export function datasetsCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  return listingCommand(DATASETS, terminal, finish);
}
