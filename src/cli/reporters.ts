import { grouped, plural } from "../report/findings.js";
import { summaryLine, validationText } from "../report/validation-text.js";
import type { FileReport } from "../report/verdict.js";
import { print } from "./output.js";
import { paintFor, type Terminal } from "./terminal.js";

export type ReportFormat = "text" | "json" | "junit" | "html" | "csv";

/** Prints the reports on a run's files, as they come or at the end. */
interface Reporter {
  add(report: FileReport): unknown;
  end(): unknown;
}

interface Manner {
  isBatch: boolean;
  quiet: boolean;
}

/** Millions of rows would not fit into one string. */
const CSV_ROWS_AT_ONCE = 5000;

export async function reporterFor(format: ReportFormat, manner: Manner, terminal: Terminal): Promise<Reporter> {
  switch (format) {
    case "text":
      return textReporter(manner, terminal);
    case "csv":
      return csvReporter(terminal);
    case "json": {
      const { json } = await import("../report/json.js");
      return documentReporter((files) => json({ files }), terminal);
    }
    case "junit":
      return documentReporter((await import("../report/junit.js")).junit, terminal);
    case "html":
      return documentReporter((await import("../report/html.js")).html, terminal);
  }
}

function textReporter({ isBatch, quiet }: Manner, terminal: Terminal): Reporter {
  const paint = paintFor(terminal.stdout, terminal);
  const summary: string[] = [];
  let valid = 0;
  return {
    add(report) {
      const line = `${summaryLine(report, paint)}\n`;
      summary.push(line);
      if (report.valid) valid++;
      return print(terminal, quiet ? line : validationText(report, paint) + (isBatch ? "\n" : ""));
    },
    async end() {
      if (isBatch && !quiet)
        await print(terminal, `${summary.join("")}\n${grouped(valid)} of ${plural(summary.length, "file")} valid.\n`);
    },
  };
}

async function csvReporter(terminal: Terminal): Promise<Reporter> {
  const { CSV_HEAD, csvRows } = await import("../report/csv.js");
  const head = [CSV_HEAD];
  return {
    async add(report) {
      const rows = [...head.splice(0), ...csvRows(report)];
      for (let at = 0; at < rows.length; at += CSV_ROWS_AT_ONCE)
        await print(terminal, rows.slice(at, at + CSV_ROWS_AT_ONCE).join(""));
    },
    end() {},
  };
}

function documentReporter(render: (reports: FileReport[]) => string | Promise<string>, terminal: Terminal): Reporter {
  const reports: FileReport[] = [];
  return { add: (report) => reports.push(report), end: async () => print(terminal, await render(reports)) };
}
