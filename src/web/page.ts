import { passes } from "../report/verdict.js";
import { check, type Entry, reportOf } from "./delivery.js";
import { showDelivery } from "./delivery-view.js";
import { byId } from "./dom.js";
import { showFindings } from "./findings-view.js";
import { type Given, onIntake, settings } from "./intake.js";
import { cancelJobs, runJob } from "./jobs.js";
import { clearNotice, notify } from "./notice.js";
import { reportButtons } from "./reports.js";
import { showSummary } from "./summary-view.js";
import { attachTable, offerTools, stemOf } from "./tools.js";
import { isReadable, showVerdict } from "./verdict-view.js";

let entries: Entry[] = [];
let current: Entry | undefined;
let showRow: ReturnType<typeof showDelivery>;

/** Checks the files one by one. Unless the user opens one meanwhile, it then opens `wanted` or the first that is faulty. */
async function checkAll(models: readonly Given[], wanted?: File): Promise<void> {
  cancelJobs();
  clearNotice();
  const all: Entry[] = models.map(({ name, file }) => ({ name, file }));
  entries = all;
  current = undefined;
  byId("result").hidden = true;
  byId("drop").classList.add("compact");
  byId("delivery-reports").replaceChildren(...reportButtons("Report on all", "delivery", all));
  showRow = showDelivery(all, open);
  for (const entry of all) {
    entry.report = await check(entry, entry.name);
    if (!entry.report || entries !== all) return;
    showRow(entry, current);
  }
  const first = all.find(({ file }) => file === wanted) ?? all.find((entry) => !passes(reportOf(entry))) ?? all[0];
  if (!current && first) await open(first);
}

async function open(entry: Entry): Promise<void> {
  current = entry;
  clearNotice();
  showRow(entry, current);
  byId("result").hidden = true;
  const report = reportOf(entry);
  const outcome = isReadable(report)
    ? await runJob(entry.name, { job: "summarise", file: entry.file, ...settings })
    : undefined;
  if (current !== entry) return;
  const summary = outcome && "result" in outcome ? outcome.result : undefined;
  showVerdict(report);
  showFindings(report);
  showSummary(summary?.info);
  byId("reports").replaceChildren(...reportButtons("Report", stemOf(entry), [entry]));
  byId("tools").hidden = !summary;
  if (summary)
    offerTools(
      entry,
      entries.filter((other) => other !== entry),
      summary,
    );
  byId("result").hidden = false;
  byId("verdict-title").focus();
}

onIntake({
  onModels: checkAll,
  onTable(table) {
    if (current) void attachTable(current, table);
    else notify("error", "Give the page a model first, and then the table of its datasets.");
  },
  onSettings() {
    if (entries.length > 0) void checkAll(entries, current?.file);
  },
});
