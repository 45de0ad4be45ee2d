import { Command } from "commander";
import { IfcError } from "../../diagnostics/error.js";
import type { Format } from "../../job/options.js";
import type { Write } from "../../job/sink.js";
import type { AttachOptions } from "../../operations/attach.js";
import { attachedText, viewerAdvice } from "../../report/datasets-text.js";
import { plural } from "../../report/findings.js";
import { findingLines } from "../../report/validation-text.js";
import { forceOption } from "../options/command-only.js";
import { CONVERTING_FLAGS } from "../options/converting.js";
import { addFlags, type FlagTable, flag, optionsFrom } from "../options/flags.js";
import { explainFailure, warn, writeOut } from "../output.js";
import { withProgressBar } from "../progress.js";
import { folderOf, sourceAt } from "../source.js";
import { EXIT, type ExitCode, isClosedPipe, paintFor, type Terminal } from "../terminal.js";

interface Flags {
  to?: Format;
  force?: boolean;
}

const ATTACH_FLAGS: FlagTable<AttachOptions> = {
  asDocuments: flag(
    "--as-documents",
    "keep the model's schema, and attach the datasets as documents that viewers show",
  ),
  replace: flag("--replace", "remove the links that the table lacks from the datasets that it names"),
  sheet: flag("--sheet <name>", "the sheet of a workbook, if several have the columns"),
  tableFiles: null,
  tableEncoding: flag("--table-encoding <name>", "for a table that is not in UTF-8 or UTF-16 (default: windows-1252)"),
  ...CONVERTING_FLAGS,
};

interface Paths {
  model: string;
  table: string;
  output: string;
}

export function attachCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const command = new Command("attach")
    .description("add datasets to a model's objects from a table")
    .argument("<model>", "SPF, ifcXML or ifcZIP; - for standard input")
    .argument(
      "<table>",
      "CSV or .xlsx, with the columns GlobalId or ObjectName, Dataset, Name, Location, Format, SchemaReference and Filter",
    )
    .argument("<out>", "the output, ending in .ifc, .ifcxml, .xml or .ifczip; - for standard output")
    .addOption(forceOption());
  return addFlags(command, ATTACH_FLAGS).action(async (model: string, table: string, output: string, flags: Flags) => {
    if (model === "-" && table === "-") command.error("error: the model and the table cannot both be standard input.");
    finish(await run({ model, table, output }, flags, terminal));
  });
}

async function run(paths: Paths, flags: Flags, terminal: Terminal): Promise<ExitCode> {
  try {
    const report = await attachFiles(paths, flags, terminal);
    const { changesText, resultText } = await import("../changes-text.js");
    terminal.stderr.write(changesText(report));
    warn(terminal, paths.model, report);
    printTableFindings(terminal, paths.table, report.table);
    terminal.stderr.write(`${attachedText(report.attached)}\n`);
    if (report.schema === "IFC4X4") terminal.stderr.write(`${viewerAdvice()}\n`);
    terminal.stderr.write(resultText(report));
    return EXIT.success;
  } catch (error) {
    if (isClosedPipe(error)) return EXIT.success;
    if (!(error instanceof IfcError && isAboutTable(error))) return explainFailure(terminal, error, paths.model);
    const { diagnostics, omitted } = error;
    printTableFindings(terminal, paths.table, {
      diagnostics: diagnostics.filter(isAboutTable),
      omitted: omitted.filter(isAboutTable),
    });
    terminal.stderr.write("Nothing is written.\n");
    return EXIT.rejected;
  }
}

async function attachFiles({ model, table, output }: Paths, flags: Flags, terminal: Terminal) {
  const [{ attach }, { formatOf, guardNamedOutput }, { refuseSameFile, writeWhole }] = await Promise.all([
    import("../../operations/attach.js"),
    import("../destination.js"),
    import("../../node/output-file.js"),
  ]);
  const { to } = flags;
  const options = { ...(await optionsFrom(ATTACH_FLAGS, flags, terminal)), ...formatOf(output, to) };
  const [modelSource, tableSource] = [await sourceAt(model, terminal), await sourceAt(table, terminal)];
  for (const input of [model, table]) await refuseSameFile(input, output);
  const folders = { files: folderOf(model), tableFiles: folderOf(table) };
  if (!flags.force) await guardNamedOutput(model, output, to, terminal);
  const produce = (write: Write) =>
    withProgressBar(terminal, (onProgress) =>
      attach(modelSource, tableSource, write, { ...options, ...folders, onProgress }),
    );
  return output === "-" ? produce((chunk) => writeOut(terminal, chunk)) : writeWhole(output, produce);
}

function isAboutTable({ code }: { code: string }): boolean {
  return code.startsWith("table-");
}

/** Every faulty row is listed, so that the table can be put right in one go. */
function printTableFindings(
  terminal: Terminal,
  file: string,
  { diagnostics, omitted }: Pick<IfcError, "diagnostics" | "omitted">,
): void {
  const paint = paintFor(terminal.stderr, terminal);
  const listed = diagnostics.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const lines = listed.flatMap((finding) => findingLines(file, finding, paint));
  for (const { code, count } of omitted)
    lines.push(`And ${plural(count, "more finding")} of ${code}. Raise --max-findings to see them.`);
  terminal.stderr.write(lines.map((line) => `${line}\n`).join(""));
}
