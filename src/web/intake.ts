import { printable } from "../diagnostics/wording.js";
import { START_BYTES, startsAsModel } from "../model/file-start.js";
import { button, byId, onPicked } from "./dom.js";
import type { Settings } from "./messages.js";
import { notify } from "./notice.js";

/** The samples' texts by file name, which the build puts in. */
declare const SAMPLES: Record<string, string>;

const SAMPLE_LABELS = {
  "tunnel.ifcxml": "valid ifcXML",
  "tunnel.ifc": "valid .ifc",
  "invalid.ifcxml": "faulty ifcXML",
};
const MAY_BE_MODEL = /^(?!\._).*\.(ifc|ifcxml|ifczip|xml)$/is;

/** A file, and its path within the folder that it came in. */
export interface Given {
  name: string;
  file: File;
}

export const settings: Settings = { express: undefined, profile: false };

interface Listeners {
  onModels(models: Given[]): void;
  onTable(table: File): void;
  onSettings(): void;
}

/** Wires the ways to give the page models, a table of datasets, and settings. */
export function onIntake({ onModels, onTable, onSettings }: Listeners): void {
  const setExpress = (file: File | undefined) => {
    byId("express-name").textContent = file ? `Using ${printable(file.name)}` : "";
    byId("choose-express").hidden = file !== undefined;
    byId("clear-express").hidden = file === undefined;
    settings.express = file;
    onSettings();
  };
  // A file that is named is checked whatever it is called. In a folder, only models are.
  const take = async (named: File[], inFolders: Given[] | undefined) => {
    const express = named.find(({ name }) => /\.exp$/i.test(name));
    const models = [
      ...named.filter((file) => file !== express).map((file) => ({ name: file.name, file })),
      ...(inFolders ? await modelsAmong(inFolders) : []),
    ].sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
    if (express) setExpress(express);
    if (models.length === 1 && /\.[ct]sv$/i.test(models[0]?.name ?? "")) onTable(models[0]?.file as File);
    else if (models.length > 0) onModels(models);
    else if (inFolders) notify("error", "The folder holds no .ifc, .ifcxml or .ifczip file.");
  };
  onPicked("choose", "file", (files) => take(files, undefined));
  onPicked("choose-folder", "folder", (files) =>
    take(
      [],
      files.map((file) => ({ name: file.webkitRelativePath, file })),
    ),
  );
  onPicked("choose-express", "express", ([file]) => setExpress(file));
  byId("clear-express").addEventListener("click", () => setExpress(undefined));
  const profile = byId<HTMLInputElement>("profile");
  settings.profile = profile.checked;
  profile.addEventListener("change", () => {
    settings.profile = profile.checked;
    onSettings();
  });
  for (const [name, label] of Object.entries(SAMPLE_LABELS))
    byId("samples").append(button(label, "link", () => take([new File([SAMPLES[name] as string], name)], undefined)));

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
      Promise.all(folders.map(filesIn)).then(
        (found) => take(named, folders.length > 0 ? found.flat() : undefined),
        (error) => notify("error", `The folder cannot be read: ${error}`),
      );
    });
  }
}

/** An `.xml` file is a model if it starts as one. If it cannot be read, checking it will say so. */
async function modelsAmong(files: Given[]): Promise<Given[]> {
  const holdsModel = (file: File) =>
    file
      .slice(0, START_BYTES)
      .arrayBuffer()
      .then(
        (start) => startsAsModel(new Uint8Array(start)),
        () => true,
      );
  const models: Given[] = [];
  for (const given of files) {
    const { name } = given.file;
    if (MAY_BE_MODEL.test(name) && (!/\.xml$/i.test(name) || (await holdsModel(given.file)))) models.push(given);
  }
  return models;
}

async function filesIn(entry: FileSystemEntry): Promise<Given[]> {
  if (entry.isFile) {
    if (!MAY_BE_MODEL.test(entry.name)) return [];
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Given[][] = [];
  // A reader gives a folder's entries in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesIn))));
  }
}
