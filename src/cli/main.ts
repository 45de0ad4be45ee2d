import { Command, CommanderError } from "commander";
import { advisingFlags } from "../diagnostics/advice.js";
import { printable } from "../diagnostics/wording.js";
import { provideEngines } from "../job/engines.js";
import { provideThreads } from "../job/threads/helpers.js";
import { VERSION } from "../model/version.js";
import { processEngine } from "../node/engine-pool.js";
import { workerThreads } from "../node/threads.js";
import { explainFailure } from "./output.js";
import { EXIT, type ExitCode, type Terminal } from "./terminal.js";

provideEngines(processEngine);
provideThreads(workerThreads);

type CommandFactory = (terminal: Terminal, finish: (code: ExitCode) => void) => Command;

/** Start-up is most of the time that a small file takes, so only the command that is named is loaded. */
const COMMANDS = new Map<string, () => Promise<CommandFactory>>([
  ["convert", async () => (await import("./commands/convert.js")).convertCommand],
  ["validate", async () => (await import("./commands/validate.js")).validateCommand],
  ["info", async () => (await import("./commands/info.js")).infoCommand],
  ["objects", async () => (await import("./commands/objects.js")).objectsCommand],
  ["datasets", async () => (await import("./commands/datasets.js")).datasetsCommand],
  ["attach", async () => (await import("./commands/attach.js")).attachCommand],
  ["diff", async () => (await import("./commands/diff.js")).diffCommand],
  ["explain", async () => (await import("./commands/explain.js")).explainCommand],
  ["ui", async () => (await import("./commands/ui.js")).uiCommand],
]);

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
    .version(VERSION)
    .addHelpText("afterAll", EXIT_CODES)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text.split("\n").map(printable).join("\n")),
    });
  const named = COMMANDS.get(args[0] ?? "");
  for (const create of await Promise.all((named ? [named] : [...COMMANDS.values()]).map((load) => load()))) {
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
