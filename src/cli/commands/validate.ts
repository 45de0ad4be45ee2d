import { Command } from "commander";
import { IfcError, kindOfOne } from "../../diagnostics/error.js";
import { xsdAt } from "../../node/schema-files.js";
import { type ValidateOptions, validate } from "../../operations/validate.js";
import { plural } from "../../report/findings.js";
import { json } from "../../report/json.js";
import { junit } from "../../report/junit.js";
import { type FileReport, validationText } from "../../report/validation-text.js";
import { print } from "../output.js";
import { withProgressBar } from "../progress.js";
import { addCheckOptions, checkOptions, formatOption, type SharedFlags, sourceAt } from "../shared-options.js";
import { EXIT, type ExitCode, paintFor, type Terminal } from "../terminal.js";

interface Flags extends SharedFlags {
  format: "text" | "json" | "junit";
  xsd?: string;
}

/** These would stop every file alike, so they stop the command. */
const FAULTS_OF_THE_CALL = ["invalid-option", "express-malformed", "xsd-unusable"];

export function validateCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("validate")
    .description("say whether files are valid IFC, and where they are not")
    .argument("<file...>", "SPF, ifcXML or ifcZIP; - for standard input")
    .addOption(formatOption("json", "junit"))
    .option("--xsd <file>", "validate XML against this XSD, not the built-in one");
  return addCheckOptions(command).action(async (files: string[], flags: Flags) =>
    finish(await run(files, flags, terminal)),
  );
}

async function run(files: string[], flags: Flags, terminal: Terminal): Promise<ExitCode> {
  const options = {
    ...(await checkOptions(flags, terminal)),
    xsd: flags.xsd === undefined ? undefined : await xsdAt(flags.xsd),
  };
  const reports: FileReport[] = [];
  let [valid, notRun] = [0, 0];
  for (const [index, file] of files.entries()) {
    const report = await reportOn(file, options, terminal);
    if (report.valid) valid++;
    if (report.checks.length === 0) notRun++;
    if (flags.format !== "text") reports.push(report);
    else await print(terminal, (index > 0 ? "\n" : "") + validationText(report, paintFor(terminal.stdout, terminal)));
  }
  if (flags.format !== "text")
    await print(terminal, flags.format === "json" ? json({ files: reports }) : junit(reports));
  else if (files.length > 1) await print(terminal, `\n${valid} of ${plural(files.length, "file")} valid.\n`);
  return notRun > 0 ? EXIT.couldNotRun : valid < files.length ? EXIT.rejected : EXIT.success;
}

/** A file that cannot be checked gets a report with no checks, and does not keep the others from theirs. */
async function reportOn(file: string, options: ValidateOptions, terminal: Terminal): Promise<FileReport> {
  try {
    const source = await sourceAt(file, terminal);
    return { file, ...(await withProgressBar(terminal, (onProgress) => validate(source, { ...options, onProgress }))) };
  } catch (error) {
    if (!(error instanceof IfcError) || FAULTS_OF_THE_CALL.includes(error.code)) throw error;
    return {
      file,
      schema: null,
      valid: false,
      checks: [],
      diagnostics: [...error.diagnostics],
      skipped: [],
      omitted: [],
      kinds: error.diagnostics.slice(0, 1).map(kindOfOne),
    };
  }
}
