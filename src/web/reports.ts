import { json } from "../report/json.js";
import { painter } from "../report/paint.js";
import { validationText } from "../report/validation-text.js";
import type { FileReport } from "../report/verdict.js";
import { check, type Entry, reportOf } from "./delivery.js";
import { button, download, element } from "./dom.js";

/** Each gives undefined if it is cancelled. */
const FORMATS: Record<string, [extension: string, make: (entries: readonly Entry[]) => Promise<string | undefined>]> = {
  HTML: ["html", async (entries) => (await import("../report/html.js")).html(entries.map(reportOf))],
  CSV: ["csv", everyFinding],
  text: ["txt", async (entries) => entries.map((entry) => validationText(reportOf(entry), painter(false))).join("\n")],
  JSON: ["json", async (entries) => json({ files: entries.map(reportOf) })],
};

/** The buttons that download a report on some files. */
export function reportButtons(lead: string, stem: string, entries: readonly Entry[]): HTMLElement[] {
  const buttons = Object.entries(FORMATS).map(([format, [extension, make]]) => {
    const save = async () => {
      const text = await make(entries);
      if (text !== undefined) download(`${stem}-report.${extension}`, new Blob([text]));
    };
    return Object.assign(button(format, "", save), { ariaLabel: `${lead} as ${format}` });
  });
  return [element("span", "faint", `${lead} as`), ...buttons];
}

/** The table has a row for each finding, so a file whose list was cut short is checked again. */
async function everyFinding(entries: readonly Entry[]): Promise<string | undefined> {
  const reports: FileReport[] = [];
  for (const entry of entries) {
    const report = entry.report?.omitted.length === 0 ? entry.report : await check(entry, entry.name, Infinity);
    if (!report) return undefined;
    reports.push(report);
  }
  return (await import("../report/csv.js")).csv(reports);
}
