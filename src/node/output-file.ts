import { constants, writeFile, writeFileSync } from "node:fs";
import { access, open, readlink, rename, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { promisify } from "node:util";
import { recycle } from "../bytes/byte-writer.js";
import { fail } from "../diagnostics/error.js";
import type { Write } from "../job/sink.js";
import { ioFailure } from "./io-error.js";
import { realPathOf } from "./real-path.js";
import { removeOnExit } from "./temporary.js";

/** As many as Linux follows. */
const MOST_LINKS = 40;
const OWN_DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);
/** What drives that do not number their files report for all of them. Only its path then tells a file from another. */
const NO_INODE = [0n, -1n, 2n ** 64n - 1n];

interface Output {
  writeFile(chunk: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

/**
 * Writes a file whole or not at all: to a temporary file beside it, which is renamed when complete. A link stays a
 * link, and a file that is replaced keeps its mode. A pipe, a device or an open descriptor is written to directly.
 */
export async function writeWhole<T>(path: string, produce: (write: Write) => Promise<T>): Promise<T> {
  const failure = ioFailure("write", path);
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) return fill(await open(path, "w").catch(failure), produce, failure);
  const target = await destinationOf(path).catch(failure);
  // Opening the descriptor's file anew would lose its position, and with it what the shell was told to append to.
  if (typeof target === "number")
    return fill({ writeFile: (chunk) => promisify(writeFile)(target, chunk), close: async () => {} }, produce, failure);
  if (existing) await access(path, constants.W_OK).catch(failure);
  const temporary = join(dirname(target), `.ifcxml-${crypto.randomUUID()}.tmp`);
  const remove = removeOnExit(temporary);
  try {
    const handle = await create(temporary, existing?.mode).catch(failure);
    if (existing) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      await handle.chown(existing.uid, existing.gid).catch(() => handle.chown(-1, existing.gid).catch(() => {}));
      await handle.chmod(existing.mode & 0o777).catch(() => {});
    }
    const result = await fill(handle, produce, failure);
    await rename(temporary, target).catch(failure);
    return result;
  } finally {
    remove();
  }
}

/** The file is made at once. One that was still being made when the process exits would appear after the clean-up. */
async function create(path: string, mode: number | undefined) {
  writeFileSync(path, "", { flag: "wx", mode: mode === undefined ? undefined : mode | constants.S_IWUSR });
  return open(path, constants.O_WRONLY | (constants.O_NOFOLLOW ?? 0));
}

/** Where a path's links end: at a name, which need not exist yet, or at one of this process's descriptors. */
async function destinationOf(path: string): Promise<string | number> {
  let next = path;
  for (let links = 0; links <= MOST_LINKS; links++) {
    if (next.endsWith(sep)) fail("io-error", {}, "write", path, "it names a folder");
    const folder = await realPathOf(dirname(next));
    const name = join(folder, basename(next));
    const descriptor = OWN_DESCRIPTOR.exec(name)?.[1];
    if (descriptor) return Number(descriptor);
    const link = await readlink(name).catch(() => undefined);
    if (link === undefined) return name;
    // Not `resolve`, which would cancel a `..` against a folder that may itself be a link.
    next = isAbsolute(link) ? link : folder + sep + link;
  }
  fail("io-error", {}, "write", path, "its links form a loop");
}

/** Each chunk is written while the next is made, and is then free for a writer to use again. */
async function fill<T>(
  output: Output,
  produce: (write: Write) => Promise<T>,
  failure: (error: unknown) => never,
): Promise<T> {
  let writing: Promise<void> = Promise.resolve();
  try {
    const result = await produce(async (chunk) => {
      await writing;
      writing = output.writeFile(chunk).then(() => recycle(chunk), failure);
      writing.catch(() => {});
    });
    await writing;
    return result;
  } finally {
    await output.close().catch(failure);
  }
}

/** The same for all paths that lead to one regular file, by any links. Undefined if there is no such file. */
export async function identityOf(path: string): Promise<string | undefined> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  if (!stats?.isFile()) return undefined;
  if (!NO_INODE.includes(stats.ino)) return `${stats.dev}:${stats.ino}`;
  const real = await realPathOf(path).catch(() => resolve(path));
  return sep === "\\" ? real.toLowerCase() : real;
}

/** Fails if two paths lead to one file. */
export async function refuseSameFile(input: string, output: string): Promise<void> {
  const [a, b] = await Promise.all([input, output].map(identityOf));
  if (a !== undefined && a === b) fail("io-error", {}, "write", output, "it is also the input");
}
