import { printable } from "../../diagnostics/wording.js";
import { plural } from "../../report/findings.js";
import { schemaLabel } from "../../report/info-text.js";
import { painter } from "../../report/paint.js";
import { warningsText } from "../../report/warnings-text.js";
import { type Entry, inputOf, stemOf } from "../delivery.js";
import { byId, download, isChecked, onPicked, textIn } from "../dom.js";
import { runJob } from "../jobs.js";
import type { Summary, Table } from "../messages.js";
import { notify } from "../notice.js";
import type { Explorer } from "../view/explorer.js";
import type { Changes } from "./changes.js";
import { resultOf } from "./outcomes.js";

const DIFFERENCES_SHOWN = 100;
/** The choice outlasts a new check of the model. */
const chosenSchemas = new WeakMap<Entry, string>();

/** Wires what can be done with a model that can be read. */
export function offerTools(
  entry: Entry,
  others: readonly Entry[],
  summary: Summary,
  changes: Changes,
  explorer: Explorer,
): void {
  offerChanges(entry, summary, changes);
  offerTables(entry, summary);
  const partners = byId<HTMLSelectElement>("partner");
  const choices = [...others, ...(entry.change ? [entry.change.from] : [])];
  partners.replaceChildren(...choices.map(({ name }) => new Option(printable(name))));
  partners.hidden = byId("compare").hidden = choices.length === 0;
  byId("compare").onclick = () => compare(entry, choices[partners.selectedIndex] as Entry, explorer);
  onPicked("choose-partner", "partner-file", ([file]) => file && compare(entry, { name: file.name, file }, explorer));
  byId("tools").hidden = false;
}

function offerChanges(entry: Entry, { info, targets }: Summary, changes: Changes): void {
  const { report } = entry;
  const schemas = byId<HTMLSelectElement>("to-schema");
  schemas.replaceChildren(
    new Option(`Keep ${info.schema}`, ""),
    ...targets.map((target) => new Option(`Migrate to ${schemaLabel(target)}`, target)),
  );
  schemas.value = targets.find((target) => target === chosenSchemas.get(entry)) ?? "";
  const showSchema = () => {
    chosenSchemas.set(entry, schemas.value);
    byId("migrate").hidden = schemas.value === "";
    byId("as-documents").hidden = !changes.asDocuments;
  };
  schemas.onchange = showSchema;
  showSchema();
  byId("migrate").onclick = () => changes.convert(false);
  for (const to of ["xml", "spf"] as const) {
    byId(`convert-${to}`).classList.toggle("primary", to !== info.format);
    byId(`convert-${to}`).onclick = () => changes.download(to, false);
  }
  byId("convert-zip").onclick = () => changes.download(info.format, true);
  onPicked("choose-table", "table", ([table]) => table && changes.attach(table));
  const repair = byId("repair");
  repair.hidden = !report?.repairable;
  repair.textContent = `Repair ${plural(report?.repairable ?? 0, "error")}`;
  repair.onclick = () => changes.convert(true);
}

function offerTables(entry: Entry, { info }: Summary): void {
  const save = (suffix: string, result: Table | undefined) => {
    if (!result) return;
    download(`${stemOf(entry)}-${suffix}.csv`, result.table);
    const warnings = warningsText(entry.name, result.findings, painter(false));
    if (warnings) notify("info", "The table is saved, with warnings.", warnings);
  };
  byId("list-datasets").hidden = !info.associations.some(({ kind }) => kind === "dataset");
  byId("list-datasets").onclick = async () => {
    save("datasets", resultOf(await runJob(entry.name, { job: "listDatasets", input: inputOf(entry), options: {} })));
  };
  byId("list-objects").onclick = async () => {
    const namesIn = (id: string) =>
      textIn(id)
        ?.split(/\s*,\s*/)
        .filter(Boolean) ?? [];
    const options = { entity: namesIn("entities"), property: namesIn("properties") };
    save("objects", resultOf(await runJob(entry.name, { job: "listObjects", input: inputOf(entry), options })));
  };
}

async function compare(entry: Entry, other: Entry, explorer: Explorer): Promise<void> {
  const tolerance = Number(textIn("tolerance") ?? 0);
  const options = { other: inputOf(other), tolerance, ignoreGlobalIds: isChecked("ignore-global-ids") };
  const report = resultOf(await runJob(entry.name, { job: "compare", input: inputOf(entry), options }));
  if (!report) return;
  const { diffText } = await import("../../report/diff-text.js");
  // The report lists far more objects than anyone reads, since the picture colours them.
  const shown = {
    ...report,
    objects: firstOfEachKind(report.objects),
    differences: firstOfEachKind(report.differences),
  };
  const lines = diffText(shown, painter(false), { instances: isChecked("instances") })
    .replace("--instances", "the option Instances")
    .trimEnd()
    .split("\n");
  notify(report.same ? "good" : "error", `${entry.name} against ${other.name}. ${lines.pop()}`, lines.join("\n"));
  explorer.showComparison(other.name, report);
}

function firstOfEachKind<T extends { kind: string }>(all: readonly T[]): T[] {
  const kinds = [...new Set(all.map(({ kind }) => kind))];
  return kinds.flatMap((kind) => all.filter((one) => one.kind === kind).slice(0, DIFFERENCES_SHOWN));
}
