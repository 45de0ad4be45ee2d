import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { advisingFlags } from "../diagnostics/advice.js";
import { printable } from "../diagnostics/wording.js";
import { processEngine } from "../node/engine-pool.js";
import { provideEngines } from "../operations/engines.js";
import { attachCommand } from "./commands/attach.js";
import { convertCommand } from "./commands/convert.js";
import { datasetsCommand } from "./commands/datasets.js";
import { diffCommand } from "./commands/diff.js";
import { explainCommand } from "./commands/explain.js";
import { infoCommand } from "./commands/info.js";
import { uiCommand } from "./commands/ui.js";
import { validateCommand } from "./commands/validate.js";
import { explainFailure } from "./output.js";
import { EXIT, type ExitCode, type Terminal } from "./terminal.js";

provideEngines(processEngine);

const COMMANDS = [
  convertCommand,
  validateCommand,
  infoCommand,
  datasetsCommand,
  attachCommand,
  diffCommand,
  explainCommand,
  uiCommand,
];

const EXIT_CODES = `
Exit codes:
  0  written, valid, or the same model
  1  input unreadable or refused, errors found, or different models
  2  could not run: usage, input and output, or a limit`;

/** Runs one command line, and gives its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  let exitCode: ExitCode = EXIT.success;
  const finish = (code: ExitCode) => {
    exitCode = code;
  };
  const program = new Command("ifcxml")
    .description("Convert, validate and compare IFC models in SPF (.ifc), ifcXML and ifcZIP.")
    .version(createRequire(import.meta.url)("../../package.json").version)
    .addHelpText("afterAll", EXIT_CODES)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text.split("\n").map(printable).join("\n")),
    });
  for (const create of COMMANDS) {
    program.addCommand(create(terminal, finish).copyInheritedSettings(program));
  }
  try {
    await advisingFlags(() => program.parseAsync(args, { from: "user" }));
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.couldNotRun;
    explainFailure(terminal, error);
    return EXIT.couldNotRun;
  }
}
