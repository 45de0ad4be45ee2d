import { Command } from "commander";
import { findModels } from "../../node/find-models.js";
import { type FileReport, outcomeOf } from "../../report/verdict.js";
import { addBatchFlags, formatOption } from "../options/command-only.js";
import { addFlags } from "../options/flags.js";
import { VALIDATING_FLAGS } from "../options/validating.js";
import { type ReportFormat, reporterFor } from "../reporters.js";
import { runTask } from "../tasks/run.js";
import { type ValidateFlags, validateTask } from "../tasks/validate.js";
import { EXIT, type ExitCode, graver, type Terminal } from "../terminal.js";

interface Flags extends ValidateFlags {
  format: ReportFormat;
}

const EXIT_CODES = { valid: EXIT.success, invalid: EXIT.rejected, "not checked": EXIT.couldNotRun };
const IDS_EXIT_CODES = {
  passed: EXIT.success,
  incomplete: EXIT.success,
  failed: EXIT.rejected,
  "not checked": EXIT.couldNotRun,
};

/** The graver of the schema's verdict and the IDS's, of those that were reached. */
function exitCodeOf(report: FileReport): ExitCode {
  const { checks, idsVerdict } = report;
  if (!idsVerdict || !checks.includes("ids")) return EXIT_CODES[outcomeOf(report)];
  return graver(IDS_EXIT_CODES[idsVerdict], checks.length > 1 ? EXIT_CODES[outcomeOf(report)] : EXIT.success);
}

export function validateCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("validate")
    .description("say whether files are valid IFC, and where they are not")
    .argument("<file...>", "SPF, ifcXML or ifcZIP files, folders or patterns; - for standard input")
    .addOption(formatOption("json", "junit", "html", "csv"));
  return addFlags(addBatchFlags(command), VALIDATING_FLAGS).action(async (files: string[], flags: Flags) =>
    finish(await run(files, flags, terminal)),
  );
}

async function run(args: string[], flags: Flags, terminal: Terminal): Promise<ExitCode> {
  const files = await findModels(args);
  const isBatch = files.length > 1;
  const reporter = await reporterFor(flags.format, { isBatch, quiet: flags.quiet === true }, terminal);
  const maxFindings = flags.maxFindings ?? (flags.format === "csv" ? Infinity : undefined);
  let exitCode: ExitCode = EXIT.success;
  await runTask(validateTask, { ...flags, maxFindings }, files, terminal, (report) => {
    exitCode = graver(exitCode, exitCodeOf(report));
    return reporter.add(report);
  });
  await reporter.end();
  return exitCode;
}
