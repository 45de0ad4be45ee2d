import { Command } from "commander";
import { addBatchFlags, forceOption } from "../options/command-only.js";
import { CONVERTING_FLAGS } from "../options/converting.js";
import { addFlags } from "../options/flags.js";
import type { ConvertFlags } from "../tasks/convert.js";
import type { ExitCode, Terminal } from "../terminal.js";

const USAGE = `[options] <in> [out]
       ifcxml convert [options] <in...> --out-dir <folder> --to <format>`;

export function convertCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("convert")
    .description("convert between SPF, ifcXML and ifcZIP")
    .usage(USAGE)
    .argument(
      "<in>",
      "the input, in any of the formats; - for standard input. With --out-dir: files, folders or patterns",
    )
    .argument(
      "[out...]",
      "the output, ending in .ifc, .ifcxml, .xml or .ifczip; - for standard output (default: beside the input, in the other format)",
    )
    .option("--out-dir <folder>", "convert every input into this folder, keeping the folder structure")
    .addOption(forceOption());
  return addFlags(addBatchFlags(command), CONVERTING_FLAGS).action(
    async (first: string, rest: string[], flags: ConvertFlags) => {
      const [{ routesFor }, { convertAll }] = await Promise.all([import("../routes.js"), import("../conversions.js")]);
      const routes = await routesFor([first, ...rest], flags, terminal, (problem) =>
        command.error(`error: ${problem}`),
      );
      finish(await convertAll(routes, flags, terminal));
    },
  );
}
