// Attaching, migrating and repairing. Each makes a new entry, which takes the open one's place and is checked again.
import type { Format } from "../../job/options.js";
import { migrationText } from "../../migrate/report.js";
import type { WriteReport } from "../../operations/convert.js";
import type { Info } from "../../operations/info.js";
import { countOfRepairs, repairText } from "../../repair/report.js";
import { attachedText } from "../../report/datasets-text.js";
import { plural } from "../../report/findings.js";
import { painter } from "../../report/paint.js";
import { warningsText } from "../../report/warnings-text.js";
import { type Entry, inputOf, stemOf } from "../delivery.js";
import { byId, download, isChecked, textIn } from "../dom.js";
import { runJob } from "../jobs.js";
import type { Jobs, Writing } from "../messages.js";
import { notify } from "../notice.js";
import { resultOf } from "./outcomes.js";

const EXTENSIONS: Record<Format, string> = { spf: "ifc", xml: "ifcxml" };
const plain = painter(false);

/** Lists what has been done to an entry, with the way back. */
export function showChanges(entry: Entry, replace: (next: Entry) => void): void {
  const { change } = entry;
  byId("changes").hidden = !change;
  if (!change) return;
  const labels: string[] = [];
  for (let step: Entry["change"] = change; step; step = step.from.change) labels.unshift(step.label);
  byId("changes-made").textContent = `Changed on this page: ${labels.join("; ")}.`;
  byId("undo").onclick = () => replace(change.from);
  byId("save").onclick = () => {
    download(entry.file.name, entry.file);
    change.isSaved = true;
  };
}

/**
 * What can be written from one entry. All of it goes to the schema that the user has chosen. A job that is done again
 * lossily keeps its options, since the user has agreed only to the loss that those bring.
 */
export class Changes {
  constructor(
    private readonly entry: Entry,
    private readonly info: Info,
    private readonly replace: (next: Entry) => Promise<boolean>,
  ) {}

  /** Whether a table's datasets become documents, as they must in a schema that has no entities for them. */
  get asDocuments(): boolean {
    return (textIn("to-schema") ?? this.info.schema) !== "IFC4X4";
  }

  /** An ifcZIP also gets the files that the model links to, if it came in a folder. */
  async download(to: Format, zipped: boolean): Promise<void> {
    const { entry } = this;
    const toSchema = textIn("to-schema");
    const stem = `${stemOf(entry)}${toSchema ? `-${toSchema}` : ""}`;
    const plainName = `${stem}.${EXTENSIONS[to]}`;
    const packing = zipped && entry.beside && { pack: true, files: entry.beside };
    const zipEntry = zipped ? (this.info.zipEntry ?? plainName) : undefined;
    const result = await this.write("convert", entry.name, { ...this.writing(), to, zipEntry, ...packing });
    if (!result) return;
    const name = zipped ? `${stem}.ifczip` : plainName;
    download(name, result.output);
    if (entry.change) entry.change.isSaved = true;
    notify("info", `Converted to ${name}.`, this.detailsOf(result.report, true));
  }

  async convert(repair: boolean): Promise<void> {
    const result = await this.write("convert", this.entry.name, { ...this.writing(), repair });
    if (!result) return;
    const repairs = result.report.repair;
    const label = repairs && `repaired ${plural(countOfRepairs(repairs), "error")}`;
    if (!(await this.adopt(result, label, repairs && "repaired"))) return;
    const lead = repairs ? "Repaired." : `Migrated to ${result.report.schema}.`;
    notify("info", `${lead} The result is now the open model.`, this.detailsOf(result.report));
  }

  async attach(table: File): Promise<void> {
    const { entry, asDocuments } = this;
    const options = {
      ...this.writing(),
      table,
      asDocuments,
      replace: isChecked("replace"),
      sheet: textIn("sheet"),
      tableEncoding: textIn("table-encoding"),
      files: entry.beside,
    };
    const result = await this.write("attach", table.name, options);
    if (!result) return;
    const { report } = result;
    if (!(await this.adopt(result, `attached ${table.name}`, "datasets"))) return;
    const form = asDocuments ? ` ${report.schema} has no entities for datasets, so they are documents.` : "";
    notify(
      "info",
      attachedText(report.attached) + form,
      warningsText(table.name, report.table, plain) + this.detailsOf(report),
    );
  }

  /** If the job is refused for what it would lose, this waits for the user to agree, which may never happen. */
  private async write<J extends "convert" | "attach">(
    job: J,
    label: string,
    options: Jobs[J][0],
  ): Promise<Jobs[J][1] | undefined> {
    const outcome = await runJob<J>(label, { job, input: inputOf(this.entry), options });
    return new Promise((resolve) => {
      const result = resultOf(outcome, () => resolve(this.write(job, label, { ...options, lossy: true })));
      if (result || !outcome) resolve(result);
    });
  }

  /** The model keeps its format, and an ifcZIP keeps its other files. */
  private writing(): Writing {
    const { format: to, zipEntry } = this.info;
    return { to, zipEntry, toSchema: textIn("to-schema"), unrepairedXsd: isChecked("unrepaired-xsd") };
  }

  private adopt({ output, report }: { output: Blob; report: WriteReport }, what?: string, suffix?: string) {
    const { entry, info } = this;
    const schema = report.migration && report.schema;
    const stem = stemOf(entry);
    const additions = [schema, suffix].filter((word) => word && !stem.endsWith(`-${word}`));
    const extension = info.zipEntry === undefined ? EXTENSIONS[info.format] : "ifczip";
    const file = new File([output], `${[stem, ...additions].join("-")}.${extension}`);
    const label = [schema && `migrated to ${schema}`, what].filter(Boolean).join(" and ");
    const isMigrated = schema !== undefined || entry.change?.isMigrated === true;
    const name = entry.name.slice(0, -entry.file.name.length) + file.name;
    return this.replace({
      name,
      file,
      beside: entry.beside,
      change: { label, from: entry, isMigrated, isSaved: false },
    });
  }

  /** The errors of a result that is opened are left to its own list of findings. */
  private detailsOf(report: WriteReport, withErrors = false): string {
    const { migration, repair, diagnostics, kinds, omitted } = report;
    const told = <T extends { severity: string }>(all: T[]) =>
      all.filter((one) => withErrors || one.severity !== "error");
    const findings = { diagnostics: told(diagnostics), kinds: told(kinds), omitted: told(omitted) };
    return (
      (migration && migration.from !== migration.to ? migrationText(migration) : "") +
      (repair ? repairText(repair) : "") +
      warningsText(this.entry.name, findings, plain)
    );
  }
}
