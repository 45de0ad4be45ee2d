import { json } from "../report/json.js";
import { painter } from "../report/paint.js";
import type { FileReport } from "../report/verdict.js";
import { check, type Entry, reportOf } from "./delivery.js";
import { button, download, element } from "./dom.js";

/** Gives undefined if it is cancelled. */
type Make = (entries: readonly Entry[]) => Promise<BlobPart | undefined>;

const FORMATS: Record<string, [extension: string, make: Make]> = {
  HTML: ["html", async (entries) => (await import("../report/html.js")).html(entries.map(reportOf))],
  BCF: ["bcf", async (entries) => (await import("./view/snapshots.js")).bcfWithSnapshots(entries)],
  CSV: ["csv", everyFinding],
  text: ["txt", asText],
  JSON: ["json", async (entries) => json({ files: entries.map(reportOf).map(withoutSelections) })],
};

/** The buttons that download a report on some files. */
export function reportButtons(lead: string, stem: string, entries: readonly Entry[]): HTMLElement[] {
  const buttons = Object.entries(FORMATS).map(([format, [extension, make]]) => {
    const save = async () => {
      const content = await make(entries);
      if (content !== undefined) download(`${stem}-report.${extension}`, new Blob([content]));
    };
    return Object.assign(button(format, "link", save), { ariaLabel: `${lead} as ${format}` });
  });
  return [element("span", "faint", `${lead} as`), ...buttons];
}

async function asText(entries: readonly Entry[]): Promise<string> {
  const { validationText } = await import("../report/validation-text.js");
  return entries.map((entry) => validationText(reportOf(entry), painter(false))).join("\n");
}

/** The page asks for selections to colour its picture. The command's JSON has none. */
function withoutSelections(report: FileReport): FileReport {
  return { ...report, affected: report.affected?.map((affected) => ({ ...affected, selection: undefined })) };
}

/** The table has a row for each finding, so a file whose list was cut short is checked again. */
async function everyFinding(entries: readonly Entry[]): Promise<string | undefined> {
  const reports: FileReport[] = [];
  for (const entry of entries) {
    const report = entry.report?.omitted.length === 0 ? entry.report : await check(entry, Infinity);
    if (!report) return undefined;
    reports.push(report);
  }
  return (await import("../report/csv.js")).csv(reports);
}
