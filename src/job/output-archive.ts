import type { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import { type Archive, fileNames, folderOf, isSamePlace, leavesFolder } from "../zip/archive.js";
import { damaged } from "../zip/inflate.js";
import type { NewFile, ZipContents } from "../zip/writer.js";

/** The ifcZIP that a job will write: the model, the files of the archive that it came in, and any that are added. */
export class OutputArchive implements ZipContents {
  readonly model: string;
  readonly from: Archive | undefined;
  readonly added: NewFile[] = [];
  private readonly names = new Set<string>();

  /** A file that cannot be kept goes to the collector as a drop, for the caller to refuse or allow. */
  constructor(zipEntry: string, source: Archive | undefined, collector: Collector) {
    // A model's links to its files are relative, so it stays in its folder.
    const folder = source && source.files.length > 0 && !folderOf(zipEntry) ? folderOf(source.model.filename) : "";
    this.model = leavesFolder(folder) ? zipEntry : folder + zipEntry;
    if (leavesFolder(this.model)) fail("io-error", {}, "write", zipEntry, OUTSIDE);
    this.names.add(this.model);
    if (!source || source.files.length === 0) return;

    // Entries that share their data would each be written in full.
    if (source.files.reduce((sum, file) => sum + file.compressedSize, 0) > source.bytes.size)
      damaged(new Error("its entries are larger than itself"));
    const files = source.files.filter(({ filename, symlink, directory }) => {
      const obstacle = symlink ? LINK : directory ? "it has data, but is marked as a folder" : this.take(filename);
      if (obstacle) collector.drop("zip-unsafe-entry", {}, filename, obstacle);
      return !obstacle;
    });
    // A folder holds no data, so none is missed.
    const folders = source.folders.filter(({ filename }) => !this.take(filename));
    this.from = { ...source, files, folders };
    if (files.length > 0) collector.report("zip-files-kept", {}, fileNames(this.from));
  }

  /** The folder that the model's relative links start from, with its last separator; empty at the top. */
  get folder(): string {
    return folderOf(this.model);
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  /** Fails if the name is taken, or would unpack outside the archive's folder. */
  add(file: NewFile): void {
    const obstacle = this.take(file.name);
    if (obstacle) fail("io-error", {}, "pack", file.name, obstacle);
    this.added.push(file);
  }

  /** Reserves a name, or says why no entry can have it. */
  private take(name: string): string | undefined {
    if (leavesFolder(name)) return OUTSIDE;
    if (this.names.has(name) || isSamePlace(name, this.model)) return "another entry has the same name";
    this.names.add(name);
    return undefined;
  }
}

const LINK = "it is a link, which may lead outside the folder";
const OUTSIDE = "its name would unpack outside the archive's folder";

/** For a result that holds only the model. */
export function reportFilesLeft(source: Archive | undefined, collector: Collector): void {
  if (source && source.files.length > 0) collector.report("zip-files-left", {}, fileNames(source));
}
