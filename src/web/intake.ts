import { button, byId, onPicked } from "./dom.js";
import type { Beside } from "./messages.js";
import { notify } from "./notice.js";
import { useFiles } from "./settings.js";

const SAMPLE_LABELS = {
  "tunnel.ifcxml": "valid ifcXML",
  "tunnel.ifc": "valid .ifc",
  "invalid.ifcxml": "faulty ifcXML",
  "boreholes.ifc": "boreholes in IFC4",
};

/** A file, and its path within the folder that it came in. */
export interface Given {
  name: string;
  file: File;
  /** Only if it came in a folder. */
  beside?: Beside;
}

interface Listeners {
  onModels(models: Given[]): Promise<void>;
  /** For the model that is open, or is being checked in order to be opened. */
  onTable(table: File): void;
  /** An EXPRESS schema or an IDS came without a model. */
  onRules(): void;
}

/** Wires the ways to give the page models, a table of datasets, and files to check them against. */
export function onIntake({ onModels, onTable, onRules }: Listeners): void {
  // A file that is named is checked whatever it is called. In a folder, only models are.
  const take = async (named: File[], inFolders?: Given[]) => {
    const ending = (pattern: RegExp) => named.filter(({ name }) => pattern.test(name));
    const [schemas, ids, tables] = [ending(/\.exp$/i), ending(/\.ids$/i), ending(/\.([ct]sv|xlsx)$/i)];
    if (schemas.length > 1 || tables.length > 1)
      return notify("error", "Nothing was taken. Give the page one table, and one EXPRESS schema, at a time.");
    const [[express], [table]] = [schemas, tables];
    const found = inFolders && (await (await import("./folders.js")).sortOut(inFolders));
    const others = named.filter((file) => ![express, table, ...ids].includes(file));
    const models = [...others.map((file) => ({ name: file.name, file })), ...(found?.models ?? [])];
    ids.push(...(found?.ids ?? []));
    useFiles(express, ids);
    models.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
    let checked: Promise<void> | undefined;
    if (models.length > 0) checked = onModels(models);
    else if (express || ids.length > 0) onRules();
    else if (found) notify("error", "The folder holds no .ifc, .ifcxml or .ifczip file.");
    if (!table) return;
    if (models.length <= 1) return onTable(table);
    await checked;
    notify("info", `To attach ${table.name}, open one model and drop the table again.`);
  };
  onPicked("choose", "file", take);
  onPicked("choose-folder", "folder", (files) =>
    take(
      [],
      files.map((file) => ({ name: file.webkitRelativePath, file })),
    ),
  );
  for (const [name, label] of Object.entries(SAMPLE_LABELS))
    byId("samples").append(button(label, "link", async () => take([(await import("./samples.js")).sampleNamed(name)])));

  // The whole window takes a drop, since a miss would make the browser leave the page.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      byId("drop").classList.toggle("over", type === "dragover");
      if (type !== "drop") return;
      const items = [...(event.dataTransfer?.items ?? [])].map(
        (item) => [item.webkitGetAsEntry(), item.getAsFile()] as const,
      );
      const folders = items.flatMap(([entry]) => (entry?.isDirectory ? [entry] : []));
      const named = items.flatMap(([entry, file]) => (file && !entry?.isDirectory ? [file] : []));
      Promise.all(folders.map(async (folder) => (await import("./folders.js")).filesIn(folder))).then(
        (found) => take(named, folders.length > 0 ? found.flat() : undefined),
        (error) => notify("error", `The folder cannot be read: ${error}`),
      );
    });
  }
}
