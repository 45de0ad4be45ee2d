import { printable } from "../diagnostics/wording.js";
import { countOfRepairs } from "../repair/report.js";
import { countOf, grouped, plural, tally } from "../report/findings.js";
import { schemaLabel } from "../report/info-text.js";
import type { Paint } from "../report/paint.js";
import { changesText, resultText } from "./changes-text.js";
import { exitCodeOf, print, printFailure, warn } from "./output.js";
import { type Conversion, type ConvertFlags, convertTask, type Route } from "./tasks/convert.js";
import { runTask } from "./tasks/run.js";
import { EXIT, type ExitCode, graver, isClosedPipe, paintFor, type Terminal } from "./terminal.js";

/** Converts files and says how each went. One that goes cleanly to an output that the user named needs no word. */
export async function convertAll(routes: readonly Route[], flags: ConvertFlags, terminal: Terminal): Promise<ExitCode> {
  const isBatch = flags.outDir !== undefined;
  const isNamed = routes.some(({ derived }) => !derived);
  const summary: string[] = [];
  let [exitCode, written]: [ExitCode, number] = [EXIT.success, 0];
  const onResult = async (conversion: Conversion) => {
    if ("failure" in conversion) exitCode = graver(exitCode, exitCodeOf(conversion.failure));
    else written++;
    if (!flags.quiet) printDetails(conversion, isBatch, terminal);
    const line = summaryLine(conversion, paintFor(isNamed ? terminal.stderr : terminal.stdout, terminal));
    // An output that the user named may be standard output, by one name or another.
    if (flags.quiet) await (isNamed ? terminal.stderr.write(line) : print(terminal, line));
    else if (isBatch || (!isNamed && "report" in conversion)) summary.push(line);
  };
  try {
    await runTask(convertTask, flags, routes, terminal, onResult);
  } catch (error) {
    if (isBatch || !isClosedPipe(error)) throw error;
  }
  if (isBatch && !flags.quiet) summary.push(`\n${grouped(written)} of ${plural(routes.length, "file")} converted.\n`);
  if (summary.length > 0) await print(terminal, summary.join(""));
  return exitCode;
}

function printDetails(conversion: Conversion, isBatch: boolean, terminal: Terminal): void {
  const { file } = conversion;
  if ("failure" in conversion) return void printFailure(terminal, conversion.failure, file);
  terminal.stderr.write(changesText(conversion.report, isBatch ? `${printable(file)}: ` : ""));
  warn(terminal, file, conversion.report);
  // A batch has each verdict in its summary.
  if (!isBatch) terminal.stderr.write(resultText(conversion.report));
}

function summaryLine(conversion: Conversion, paint: Paint): string {
  const file = paint("strong", printable(conversion.file));
  if ("failure" in conversion) {
    const { cause } = conversion.failure;
    const place = cause.line ? `Line ${cause.line}: ` : "";
    return `${file}: ${paint("error", "not converted")}. ${place}${printable(cause.message)}\n`;
  }
  const { output, report } = conversion;
  const from = report.migration && report.migration.from !== report.schema ? `${report.migration.from} to ` : "";
  const valid = (report.migration ?? report.repair)?.valid;
  const verdict = valid === undefined ? "" : valid && countOf(report, "error") === 0 ? "valid" : "not valid";
  const facts = [
    from + schemaLabel(report.schema),
    plural(report.instances, "instance"),
    report.repair && `${plural(countOfRepairs(report.repair), "error")} repaired`,
    verdict,
    tally(report),
  ].filter(Boolean);
  return `${file}: ${paint("good", "converted")} to ${printable(output)} (${facts.join(", ")})\n`;
}
