import { Command } from "commander";
import { type Found, findModels } from "../../node/find-models.js";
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
  output?: string;
}

const EXIT_CODES = { valid: EXIT.success, invalid: EXIT.rejected, "not checked": EXIT.couldNotRun };
const IDS_EXIT_CODES = {
  passed: EXIT.success,
  incomplete: EXIT.couldNotRun,
  failed: EXIT.rejected,
  "not checked": EXIT.couldNotRun,
};

/** Success takes both the schema's verdict and the IDS's. A rejection by one stands even if the other is left open. */
function exitCodeOf(report: FileReport): ExitCode {
  const { checks, idsVerdict } = report;
  if (!idsVerdict || !checks.includes("ids")) return EXIT_CODES[outcomeOf(report)];
  const [bySchema, byIds] = [
    checks.length > 1 ? EXIT_CODES[outcomeOf(report)] : EXIT.success,
    IDS_EXIT_CODES[idsVerdict],
  ];
  return bySchema === EXIT.rejected || byIds === EXIT.rejected ? EXIT.rejected : graver(bySchema, byIds);
}

export function validateCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("validate")
    .description("say whether files are valid IFC, and where they are not")
    .argument("<file...>", "SPF, ifcXML or ifcZIP files, folders or patterns; - for standard input")
    .addOption(formatOption("json", "junit", "html", "csv", "bcf"))
    .option(
      "-o, --output <file>",
      "write the report to this file, whose extension chooses the format unless --format does",
    );
  return addFlags(addBatchFlags(command), VALIDATING_FLAGS).action(async (args: string[], flags: Flags) => {
    const files = await findModels(args);
    const { output = "-" } = flags;
    if (output === "-") return finish(await run(files, flags, terminal));
    const { reportFormatOf, withReportFile } = await import("../report-file.js");
    const format = command.getOptionValueSource("format") === "default" ? reportFormatOf(output) : flags.format;
    const inputs = [...files.map(({ path }) => path), ...filesNamedBy(flags)];
    // The person at the terminal still learns each verdict.
    const verdicts = await reporterFor("text", { isBatch: false, quiet: true }, terminal);
    finish(
      await withReportFile(output, inputs, terminal, (toFile) =>
        run(files, { ...flags, format }, toFile, verdicts.add),
      ),
    );
  });
}

/** The files other than models that a run reads. */
function filesNamedBy({ xsd, express, ids }: Flags & { xsd?: string; express?: string; ids?: string[] }): string[] {
  return [xsd, express, ids].flatMap((paths) => paths ?? []);
}

async function run(
  files: Found[],
  flags: Flags,
  terminal: Terminal,
  alsoTell?: (report: FileReport) => unknown,
): Promise<ExitCode> {
  const isBatch = files.length > 1;
  const reporter = await reporterFor(flags.format, { isBatch, quiet: flags.quiet === true }, terminal);
  const maxFindings = flags.maxFindings ?? (flags.format === "csv" ? Infinity : undefined);
  let exitCode: ExitCode = EXIT.success;
  await runTask(
    validateTask,
    { ...flags, maxFindings, selections: flags.format === "bcf" },
    files,
    terminal,
    async (report) => {
      exitCode = graver(exitCode, exitCodeOf(report));
      await reporter.add(report);
      await alsoTell?.(report);
    },
  );
  await reporter.end();
  return exitCode;
}
