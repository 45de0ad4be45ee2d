import { nearest } from "../../diagnostics/wording.js";

/** One thing in a folder. A link has the kind of what it leads to, or `outside` if that is outside the top folder. */
export interface FolderEntry {
  name: string;
  kind: "file" | "folder" | "outside";
}

/** A folder and those below it. */
export interface Folders {
  /** What is directly in one. `folder` is `""` for the top, and otherwise such as `logs/2026`. */
  list(folder: string): Iterable<FolderEntry> | Promise<Iterable<FolderEntry>>;
}

/** One way to read a relative location. */
export interface Reading {
  /** It starts at the model's folder, and has `/` between its parts. */
  path: string;
  /** What it must lead to, if either will not do. */
  only: "file" | "folder" | undefined;
}

/** What a path leads to. */
export interface Lookup {
  /** `other-case` is for something that only a system which ignores letter case would find. */
  kind: FolderEntry["kind"] | "other-case" | "missing";
  /** The path that was looked for. */
  wanted: string;
  /** The path as the folders spell it. For what is missing, a similar one if there is one. */
  actual: string | undefined;
}

interface Listing {
  exact: Map<string, FolderEntry>;
  caseless: Map<string, FolderEntry>;
}

/** A suggestion takes a pass over a folder, so only the first missing files get one. */
const SUGGESTIONS = 20;
/** Which of several readings of a location is reported. */
const RANKS: Lookup["kind"][] = ["file", "folder", "outside", "other-case", "missing"];

/** Finds files by listing each folder once. So letter case counts on every system, and no link is followed outside. */
export class FileFinder<Files extends Folders = Folders> {
  private readonly listings = new Map<string, Listing>();
  private suggestions = 0;

  constructor(readonly files: Files) {}

  /** What the first of some readings that exists leads to. */
  async find(readings: readonly Reading[]): Promise<Lookup> {
    const lookups: Lookup[] = [];
    for (const reading of readings) lookups.push(await this.lookUp(reading));
    return bestOf(lookups) as Lookup;
  }

  private async lookUp({ path: wanted, only }: Reading): Promise<Lookup> {
    const parts = wanted === "" ? [] : wanted.split("/");
    const found: string[] = [];
    let kind: FolderEntry["kind"] = "folder";
    let isExact = true;
    for (const [at, part] of parts.entries()) {
      if (kind !== "folder") return { kind: kind === "outside" ? kind : "missing", wanted, actual: undefined };
      const { exact, caseless } = await this.listingOf(found.join("/"));
      // macOS stores an accent apart from its letter.
      const name = part.normalize();
      const entry = exact.get(name) ?? caseless.get(name.toLowerCase());
      if (!entry) {
        const near = this.suggestions++ < SUGGESTIONS ? nearest(name, exact.keys()) : undefined;
        return { kind: "missing", wanted, actual: near && [...found, near, ...parts.slice(at + 1)].join("/") };
      }
      isExact &&= exact.has(name);
      found.push(entry.name);
      kind = entry.kind;
    }
    if (only && kind !== only && kind !== "outside") return { kind: "missing", wanted, actual: undefined };
    return { kind: isExact || kind === "outside" ? kind : "other-case", wanted, actual: found.join("/") };
  }

  private async listingOf(folder: string): Promise<Listing> {
    let listing = this.listings.get(folder);
    if (!listing) {
      const named = Array.from(await this.files.list(folder), (entry) => [entry.name.normalize(), entry] as const);
      listing = { exact: new Map(named), caseless: new Map(named.map(([name, entry]) => [name.toLowerCase(), entry])) };
      this.listings.set(folder, listing);
    }
    return listing;
  }
}

/** The first of those that come closest to a file. */
export function bestOf<Found extends Lookup>(lookups: readonly Found[]): Found | undefined {
  const rank = ({ kind, actual }: Lookup) => RANKS.indexOf(kind) * 2 + (actual === undefined ? 1 : 0);
  return lookups.toSorted((a, b) => rank(a) - rank(b))[0];
}

export function exists({ kind }: Lookup): boolean {
  return kind === "file" || kind === "folder";
}
