import { Command, Option } from "commander";
import { addBatchOptions, addCheckOptions } from "../shared-options.js";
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
    .addOption(
      new Option(
        "--to <format>",
        "the output format, or that of the model in an .ifczip (default: by extension)",
      ).choices(["spf", "xml"]),
    )
    .option("--to-schema <name>", "migrate the model to IFC4, IFC4X3 or IFC4X4")
    .option("--out-dir <folder>", "convert every input into this folder, keeping the folder structure")
    .option("-f, --force", "replace files without asking")
    .addOption(
      new Option("--strict", "write nothing if there is an error or an exact note is needed").conflicts("lossy"),
    )
    .option("--lossy", "drop what the output cannot hold, with a warning")
    .option("--no-validate", "check neither the model nor the XML written")
    .addOption(new Option("--all-rules", "check every rule of the schema, as validate does").conflicts("validate"))
    .option("--namespace <uri>", "another of the schema's XML namespaces")
    .option(
      "--unrepaired-xsd",
      "restate an element for each further opening, projection or filling, for recipients who check with the XSD as published",
    );
  return addCheckOptions(addBatchOptions(command)).action(
    async (first: string, rest: string[], flags: ConvertFlags) => {
      const [{ routesFor }, { convertAll }] = await Promise.all([import("../routes.js"), import("../conversions.js")]);
      const routes = await routesFor([first, ...rest], flags, terminal, (problem) =>
        command.error(`error: ${problem}`),
      );
      finish(await convertAll(routes, flags, terminal));
    },
  );
}
