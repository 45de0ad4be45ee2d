import { fail } from "../diagnostics/error.js";
import { grouped, plural } from "../report/findings.js";
import { summaryLine, validationText } from "../report/validation-text.js";
import { type FileReport, passes } from "../report/verdict.js";
import { print } from "./output.js";
import { printPieces } from "./print-pieces.js";
import { paintFor, type Terminal } from "./terminal.js";

export type ReportFormat = "text" | "json" | "junit" | "html" | "csv" | "bcf";

/** Prints the reports on a run's files, as they come or at the end. */
interface Reporter {
  add(report: FileReport): unknown;
  end(): unknown;
}

interface Manner {
  isBatch: boolean;
  quiet: boolean;
}

export async function reporterFor(format: ReportFormat, manner: Manner, terminal: Terminal): Promise<Reporter> {
  switch (format) {
    case "text":
      return textReporter(manner, terminal);
    case "csv":
      return csvReporter(terminal);
    case "json": {
      const { jsonPieces } = await import("../report/json-pieces.js");
      return documentReporter((files) => printPieces(terminal, jsonPieces({ files })));
    }
    case "junit": {
      const { junit } = await import("../report/junit.js");
      return documentReporter((reports) => print(terminal, junit(reports)));
    }
    case "html": {
      const { html } = await import("../report/html.js");
      return documentReporter(async (reports) => print(terminal, await html(reports)));
    }
    case "bcf": {
      if (terminal.stdout.isTTY)
        fail("io-error", {}, "write", "BCF to a terminal", "it is a ZIP archive. Name a file with --output");
      const { topicsOf } = await import("../report/bcf/topics.js");
      const { writeBcf } = await import("../report/bcf/write.js");
      return documentReporter(async (reports) => print(terminal, await writeBcf(await topicsOf(reports))));
    }
  }
}

function textReporter({ isBatch, quiet }: Manner, terminal: Terminal): Reporter {
  const paint = paintFor(terminal.stdout, terminal);
  const summary: string[] = [];
  let valid = 0;
  let meetingIds: number | undefined;
  return {
    add(report) {
      const line = `${summaryLine(report, paint)}\n`;
      summary.push(line);
      if (passes(report)) valid++;
      if (report.idsVerdict) meetingIds = (meetingIds ?? 0) + Number(report.idsVerdict === "passed");
      return print(terminal, quiet ? line : validationText(report, paint) + (isBatch ? "\n" : ""));
    },
    async end() {
      const ids = meetingIds === undefined ? "" : `; ${grouped(meetingIds)} passed the IDS`;
      if (isBatch && !quiet)
        await print(
          terminal,
          `${summary.join("")}\n${grouped(valid)} of ${plural(summary.length, "file")} valid${ids}.\n`,
        );
    },
  };
}

async function csvReporter(terminal: Terminal): Promise<Reporter> {
  const { CSV_HEAD, csvRows } = await import("../report/csv.js");
  const head = [CSV_HEAD];
  return { add: (report) => printPieces(terminal, [...head.splice(0), ...csvRows(report)]), end() {} };
}

function documentReporter(printAll: (reports: FileReport[]) => Promise<void>): Reporter {
  const reports: FileReport[] = [];
  return { add: (report) => reports.push(report), end: () => printAll(reports) };
}
