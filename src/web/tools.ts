import { printable } from "../diagnostics/wording.js";
import type { Format } from "../job/options.js";
import { migrationText } from "../migrate/report.js";
import type { WriteReport } from "../operations/convert.js";
import { attachedText } from "../report/datasets-text.js";
import { diffText } from "../report/diff-text.js";
import { schemaLabel } from "../report/info-text.js";
import { painter } from "../report/paint.js";
import { warningsText } from "../report/warnings-text.js";
import type { Entry } from "./delivery.js";
import { button, byId, download, onPicked } from "./dom.js";
import { type Given, settings } from "./intake.js";
import { type Outcome, runJob } from "./jobs.js";
import type { Job, Jobs } from "./messages.js";
import { clearNotice, notify } from "./notice.js";

const EXTENSIONS: Record<Format, string> = { spf: "ifc", xml: "ifcxml" };
/** The refusals that a lossy conversion gets past. */
const SKIPPABLE = ["lossy-refused", "spf-malformed", "spf-unsupported", "duplicate-id"];
const plain = painter(false);

export function stemOf({ file }: Given): string {
  return file.name.replace(/\.[^.]*$/, "");
}

/** Wires what can be done with a model that can be read: converting it, comparing it, and its datasets. */
export function offerTools(entry: Entry, others: readonly Entry[], { info, targets }: Jobs["summarise"][1]): void {
  const schemas = byId<HTMLSelectElement>("to-schema");
  schemas.replaceChildren(
    new Option(`Keep ${info.schema}`, ""),
    ...targets.map((target) => new Option(`Migrate to ${schemaLabel(target)}`, target)),
  );
  for (const to of ["xml", "spf"] as const) {
    byId(`convert-${to}`).classList.toggle("primary", to !== info.format);
    byId(`convert-${to}`).onclick = () => convert(entry, to, schemas.value || undefined, false);
  }

  const partners = byId<HTMLSelectElement>("partner");
  partners.replaceChildren(...others.map(({ name }) => new Option(printable(name))));
  partners.hidden = byId("compare").hidden = others.length === 0;
  byId("compare").onclick = () => compare(entry, others[partners.selectedIndex] as Entry);
  onPicked("choose-partner", "partner-file", ([file]) => file && compare(entry, { name: file.name, file }));

  byId("list-datasets").hidden = !info.associations.some(({ kind }) => kind === "dataset");
  byId("list-datasets").onclick = async () => {
    const table = resultOf(await runJob(entry.name, { job: "listDatasets", file: entry.file, ...settings }));
    if (table) download(`${stemOf(entry)}-datasets.csv`, table);
  };
  onPicked("choose-table", "table", ([table]) => table && attachTable(entry, table));
}

async function convert(entry: Entry, to: Format, toSchema: string | undefined, lossy: boolean): Promise<void> {
  const outcome = await runJob(entry.name, { job: "convert", file: entry.file, ...settings, to, toSchema, lossy });
  const result = resultOf(outcome, () => convert(entry, to, toSchema, true));
  if (!result) return;
  const name = `${stemOf(entry)}${toSchema ? `-${toSchema}` : ""}.${EXTENSIONS[to]}`;
  download(name, result.output);
  notify("info", `Converted to ${name}.`, detailsOf(entry, result.report));
}

/** The result is IFC4X4, in the model's own format. */
export async function attachTable(entry: Entry, table: File, lossy = false): Promise<void> {
  const to = entry.report?.format ?? "xml";
  const outcome = await runJob(table.name, { job: "attach", file: entry.file, ...settings, table, to, lossy });
  const faults =
    outcome && "failure" in outcome ? outcome.failure.diagnostics.filter(({ code }) => code.startsWith("table-")) : [];
  if (faults.length > 0) {
    const lines = faults.map(({ line, message }) => printable(line ? `Row ${line}: ${message}` : message));
    notify("error", `Nothing is attached, since ${table.name} has faults.`, lines.join("\n"));
    return;
  }
  const result = resultOf(outcome, () => attachTable(entry, table, true));
  if (!result) return;
  const { output, report } = result;
  const name = `${stemOf(entry)}-datasets.${EXTENSIONS[to]}`;
  download(name, output);
  notify(
    "info",
    `${attachedText(report.attached)} Saved as ${name}.`,
    warningsText(table.name, report.table, plain) + detailsOf(entry, report),
  );
}

async function compare(entry: Entry, other: Given): Promise<void> {
  const report = resultOf(
    await runJob(entry.name, { job: "compare", file: entry.file, ...settings, other: other.file }),
  );
  if (!report) return;
  const lines = diffText(report, plain).trimEnd().split("\n");
  notify(report.same ? "good" : "error", `${entry.name} against ${other.name}. ${lines.pop()}`, lines.join("\n"));
}

function detailsOf({ name }: Entry, report: WriteReport): string {
  const { migration } = report;
  return (
    (migration && migration.from !== migration.to ? migrationText(migration) : "") + warningsText(name, report, plain)
  );
}

/** Says why there is none, unless the job was cancelled. `lossily` does the job again, dropping what it must. */
function resultOf<J extends Job>(outcome: Outcome<J>, lossily?: () => void): Jobs[J][1] | undefined {
  if (!outcome) return undefined;
  clearNotice();
  if ("result" in outcome) return outcome.result;
  const { code, message } = outcome.failure;
  if (!SKIPPABLE.includes(code) || !lossily) notify("error", message);
  else notify("error", message.replace(/; use [^;]* to drop it\./, "."), "", button("Convert without it", "", lossily));
  return undefined;
}
