import { passes } from "../report/verdict.js";
import { check, type Entry, isUnsaved, reportOf } from "./delivery.js";
import { showDelivery } from "./delivery-view.js";
import { button, byId } from "./dom.js";
import { onIntake } from "./intake.js";
import { cancelJobs } from "./jobs.js";
import type { OpenModel } from "./model/open-model.js";
import { clearNotice, notify } from "./notice.js";
import { onSettings } from "./settings.js";
import { showVerdict } from "./verdict-view.js";

let entries: Entry[] = [];
let current: Entry | undefined;
let model: Promise<OpenModel | undefined> | undefined;
let showRow: ReturnType<typeof showDelivery>;

/** Checks the files that have no report. Unless the user opens one meanwhile, it then opens `wanted` or the first that is faulty. */
async function checkAll(all: Entry[], wanted?: Entry): Promise<void> {
  cancelJobs();
  close();
  entries = all;
  byId("drop").classList.add("compact");
  showRow = showDelivery(all, open);
  byId("delivery-reports").replaceChildren();
  if (all.length > 1)
    void import("./reports.js").then(({ reportButtons }) =>
      byId("delivery-reports").replaceChildren(...reportButtons("Report on all", "delivery", all)),
    );
  for (const entry of all) if (entry.report) showRow(entry);
  for (const entry of all.filter(({ report }) => !report)) {
    const report = await check(entry);
    if (entries !== all) return;
    // What the user has made stays within reach, even unchecked.
    if (!report) return entry.change && open(entry);
    entry.report = report;
    showRow(entry, current);
  }
  const first =
    wanted ?? all.find((entry) => !passes(reportOf(entry)) || entry.report?.idsVerdict === "failed") ?? all[0];
  if (!current && first) await open(first);
}

function close(): void {
  void model?.then((opened) => opened?.close());
  current = model = undefined;
  clearNotice();
  byId("result").hidden = true;
}

/** The verdict is shown at once. All else about a model needs more code, which is loaded after it. */
async function open(entry: Entry): Promise<void> {
  close();
  current = entry;
  showRow(entry, current);
  showVerdict(reportOf(entry));
  for (const id of ["columns", "changes", "repair"]) byId(id).hidden = true;
  byId("reports").replaceChildren();
  byId("result").hidden = false;
  byId("verdict-title").focus();
  const others = entries.filter((other) => other !== entry);
  const replace = (next: Entry) =>
    checkAll(
      entries.map((other) => (other === entry ? next : other)),
      next,
    );
  const opening: typeof model = import("./model/open-model.js").then(({ OpenModel }) =>
    model === opening ? new OpenModel(entry, others, replace) : undefined,
  );
  model = opening;
  await opening;
}

function checkAgain(): void {
  // The way back leads to entries that the new settings have not judged either.
  for (const entry of entries)
    for (let version: Entry | undefined = entry; version; version = version.change?.from) version.report = undefined;
  if (entries.length > 0) void checkAll([...entries], current);
}

onSettings(checkAgain);
onIntake({
  async onModels(models) {
    const [before, unsaved] = [entries, entries.find(isUnsaved)];
    await checkAll(models);
    if (!unsaved || entries !== models) return;
    const back = button("Go back to it", "", () => checkAll(before, unsaved));
    notify("info", `You have not downloaded ${unsaved.name}.`, "", back);
  },
  async onTable(table) {
    const opened = await model;
    if (opened) void opened.attach(table);
    else notify("error", "Give the page a model first, and then the table of its datasets.");
  },
  onRules: checkAgain,
});
addEventListener("beforeunload", (event) => {
  if (entries.some(isUnsaved)) event.preventDefault();
});
