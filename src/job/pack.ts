import { bestOf, FileFinder, type Lookup } from "../datasets/links/finder.js";
import { targetOf } from "../datasets/links/location.js";
import { type Link, linksOf } from "../datasets/links/model-links.js";
import { IfcError } from "../diagnostics/error.js";
import { quote } from "../diagnostics/wording.js";
import type { SourceMap } from "../model/source-map.js";
import { ModelView } from "../model/view/model-view.js";
import { leavesFolder } from "../zip/archive.js";
import { wouldBeModel } from "../zip/reader.js";
import { chunksOf } from "./input/source.js";
import { Job } from "./job.js";
import { findersFor } from "./links.js";
import { filesInArchive } from "./listed-files.js";
import type { Files, NearbyFiles } from "./nearby-files.js";
import type { OutputArchive } from "./output-archive.js";

type Found = Lookup & { files: NearbyFiles };

const OUTSIDE = "it leads out of the model's folder";

/**
 * Adds the files that a model's relative locations name, from the first folder that has each, and gives their names.
 * They are read when the archive is written. One that cannot be added is a drop, for the caller to refuse or allow.
 */
export async function packLinked(
  sourceMap: SourceMap,
  archive: OutputArchive,
  folders: readonly (Files | undefined)[],
  job: Job,
): Promise<string[]> {
  const packer = new Packer(archive, await findersFor(folders), job);
  const seen = new Set<string>();
  for (const link of linksOf(new ModelView(sourceMap))) {
    if (link.kind !== "location" || seen.has(link.text)) continue;
    seen.add(link.text);
    const obstacle = await job.wait(packer.add(link));
    if (obstacle) job.collector.drop("pack-failed", link.site, link.text, obstacle);
  }
  return archive.added.map(({ name }) => name);
}

class Packer {
  private readonly kept: FileFinder<NearbyFiles>;

  constructor(
    private readonly archive: OutputArchive,
    private readonly folders: readonly FileFinder<NearbyFiles>[],
    private readonly job: Job,
  ) {
    this.kept = new FileFinder(filesInArchive(archive.from ?? { files: [] }, archive.model));
  }

  /** Gives why the file cannot be added, if it cannot. */
  async add({ text, site, needsFile }: Link): Promise<string | undefined> {
    const target = targetOf(text, needsFile);
    if (target.kind === "url") return undefined;
    if (target.kind === "local") return "it is not a relative location. Give its path from the model's folder";
    if (target.kind === "outside") return OUTSIDE;
    const lookups: Found[] = [];
    for (const finder of [this.kept, ...this.folders])
      lookups.push({ ...(await finder.find(target.readings)), files: finder.files });
    const found = bestOf(lookups) as Found;
    const isKept = found.files === this.kept.files;
    if (found.kind !== "file") return isKept && found.kind === "folder" ? undefined : this.obstacleOf(found);
    const name = this.archive.folder + found.wanted;
    if (leavesFolder(name)) return OUTSIDE;
    if (name === this.archive.model) return "the model has that name in the archive";
    try {
      // This reads the file's start, so one that cannot be read is found out before any output.
      if (!isKept && (await wouldBeModel(name, this.chunksAt(found)))) return "an ifcZIP holds only one model";
      for (const other of lookups)
        if (other !== found && other.kind === "file" && !(await areSame(this.chunksAt(found), this.chunksAt(other))))
          this.job.collector.report("pack-two-files", site, text, isKept);
    } catch (error) {
      if (!(error instanceof IfcError && error.code === "io-error")) throw error;
      return error.message.replace(/^.*: |\.$/g, "");
    }
    if (!isKept && !this.archive.has(name)) this.archive.add({ name, stream: () => this.chunksAt(found) });
    return undefined;
  }

  private obstacleOf({ kind, actual }: Lookup): string {
    if (kind === "folder") return "it is a folder, and only files that are named are packed";
    if (kind === "outside") return "it is a link that leads out of the model's folder";
    if (kind === "other-case") return `the file's name is ${quote(actual ?? "")}, in another letter case`;
    if (this.folders.length === 0) return "the model's folder is not known";
    return `there is no such file${actual ? `, but there is ${quote(actual)}` : ""}`;
  }

  private async *chunksAt({ files, actual = "" }: Found): AsyncGenerator<Uint8Array> {
    // A job of its own lets go of this file alone.
    const job = Job.forgiving({ signal: this.job.options.signal });
    try {
      yield* chunksOf(await files.open(actual), job, () => {});
    } finally {
      job.closeStreams();
    }
  }
}

async function areSame(first: AsyncIterable<Uint8Array>, second: AsyncGenerator<Uint8Array>): Promise<boolean> {
  let rest: Uint8Array = new Uint8Array();
  try {
    for await (const chunk of first) {
      for (let at = 0; at < chunk.length; ) {
        if (rest.length === 0) {
          const next = await second.next();
          if (next.done) return false;
          rest = next.value;
        }
        const length = Math.min(rest.length, chunk.length - at);
        for (let i = 0; i < length; i++) if (rest[i] !== chunk[at + i]) return false;
        rest = rest.subarray(length);
        at += length;
      }
    }
    return rest.length === 0 && (await second.next()).done === true;
  } finally {
    await second.return(undefined);
  }
}
