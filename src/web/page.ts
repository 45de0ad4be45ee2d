import { passes } from "../report/verdict.js";
import { check, type Entry, isUnsaved, reportOf } from "./delivery.js";
import { showDelivery } from "./delivery-view.js";
import { byId } from "./dom.js";
import { onIntake } from "./intake.js";
import { cancelJobs } from "./jobs.js";
import type { OpenModel } from "./model/open-model.js";
import { clearNotice, notify } from "./notice.js";
import { SetAside } from "./set-aside.js";
import { onSettings } from "./settings.js";
import { showVerdict } from "./verdict-view.js";

let entries: Entry[] = [];
let current: Entry | undefined;
let model: Promise<OpenModel | undefined> | undefined;
let showRow: ReturnType<typeof showDelivery>;
/** The checks that were last started, and the entry that is to be opened after them. */
let pending: { done: Promise<void>; wanted?: Entry } | undefined;
const setAside = new SetAside(switchTo);

function show(all: Entry[], wanted = all.length === 1 ? all[0] : undefined): Promise<void> {
  pending = { done: checkAll(all, wanted), wanted };
  return pending.done;
}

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
  for (const entry of all) showRow(entry);
  for (const entry of all.filter(({ report }) => !report)) {
    const report = await check(entry);
    if (entries !== all) return;
    // What the user has made stays within reach, even unchecked.
    if (!report) return !current && wanted && (wanted.change || wanted.report) ? open(wanted) : undefined;
    entry.report = report;
    // A result can be opened before its check has ended.
    if (entry === current) void open(entry);
    else showRow(entry, current);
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
  const replace = async (next: Entry) => {
    await show(
      entries.map((other) => (other === entry ? next : other)),
      next,
    );
    return current === next;
  };
  const opening: typeof model = import("./model/open-model.js").then(({ OpenModel }) =>
    model === opening ? new OpenModel(entry, others, replace) : undefined,
  );
  model = opening;
  await opening;
}

/** Checks files afresh. The way back leads to entries that the present settings may not have judged either. */
function showAfresh(all: Entry[], wanted?: Entry): Promise<void> {
  for (const entry of all)
    for (let version: Entry | undefined = entry; version; version = version.change?.from) version.report = undefined;
  return show([...all], wanted);
}

function checkAgain(): void {
  if (entries.length > 0) void showAfresh(entries, current ?? pending?.wanted);
}

function switchTo(all: Entry[], wanted?: Entry): Promise<void> {
  setAside.keep(entries);
  return showAfresh(all, wanted);
}

onSettings(checkAgain);
onIntake({
  onModels: switchTo,
  async onTable(table) {
    const meant = current ?? pending?.wanted;
    if (meant && !current) await pending?.done;
    const opened = meant === current && (await model);
    if (opened) void opened.attach(table);
    else notify("error", `${table.name} is not attached. Open a model first, and then give the page its table.`);
  },
  onRules: checkAgain,
});
addEventListener("beforeunload", (event) => {
  if (entries.some(isUnsaved) || !setAside.isEmpty) event.preventDefault();
});
