import { stat } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { IfcError } from "../../diagnostics/error.js";
import type { Found } from "../../node/find-models.js";
import type { BatchFlags } from "../options/command-only.js";
import { ProgressBar, withProgressBar } from "../progress.js";
import { isClosedPipe, type Terminal } from "../terminal.js";
import { asIfcError, type Task } from "./task.js";

/** Below this much input beside the largest file, starting processes costs more time than they save. */
const PARALLEL_FROM_BYTES = 32 * 2 ** 20;
/** Each holds a whole model, so memory sets the bound before the cores do. */
const MOST_LANES = 4;

/**
 * Does a task to each file, on several cores where that pays, and hands over the results in the order of the files.
 * A file that fails gets a result too, and does not keep the others from theirs.
 */
export async function runTask<Flags extends BatchFlags, Item extends Found, Result>(
  task: Task<Flags, Item, Result>,
  flags: Flags,
  items: readonly Item[],
  terminal: Terminal,
  onResult: (result: Result) => unknown,
): Promise<void> {
  const worker = await task.prepare(flags, terminal);
  const attempt = async (item: Item, run: () => Promise<Result>): Promise<Result> => {
    try {
      return item.fault ? task.failed(item, new IfcError(item.fault)) : await run();
    } catch (thrown) {
      const error = asIfcError(thrown);
      if (isClosedPipe(thrown) || task.stopsAll(error, flags)) throw thrown;
      return task.failed(item, error);
    }
  };
  const count = await laneCount(items, flags.jobs);
  if (count === 1) {
    for (const [index, item] of items.entries()) {
      const prefix = items.length > 1 ? `File ${index + 1} of ${items.length}: ` : "";
      await onResult(
        await attempt(item, () => withProgressBar(terminal, (report) => worker.run(item, report), prefix)),
      );
    }
    return;
  }
  const { Lanes } = await import("./lanes.js");
  // A file is shared among threads only if there are cores left over.
  const jobs = Math.max(Math.floor(Math.min(flags.jobs ?? Infinity, availableParallelism()) / count), 1);
  const lanes = new Lanes<Item, Result>(count, task.name, { ...flags, jobs }, terminal);
  const bar = new ProgressBar(terminal);
  try {
    let done = 0;
    const results = items.map(async (item) => {
      const result = await attempt(item, () => lanes.run(item));
      bar.show(`${++done} of ${items.length} files`, done / items.length);
      return result;
    });
    for (const result of results) result.catch(() => {});
    for (let next = results.shift(); next; next = results.shift()) {
      const result = await next;
      bar.clear();
      await onResult(result);
    }
  } finally {
    await lanes.close();
    bar.clear();
  }
}

async function laneCount(items: readonly Found[], wanted: number | undefined): Promise<number> {
  const most = Math.min(items.length, wanted ?? Math.min(availableParallelism(), MOST_LANES));
  if (most < 2) return 1;
  let [bytes, largest] = [0, 0];
  for (const { path } of items) {
    const stats = await stat(path).catch(() => undefined);
    // Standard input, pipes and open descriptors belong to this process.
    if (path === "-" || /^\/(dev\/(std|fd\/)|proc\/)/.test(path) || stats?.isFIFO()) return 1;
    bytes += stats?.size ?? 0;
    largest = Math.max(largest, stats?.size ?? 0);
  }
  return wanted === undefined && bytes - largest < PARALLEL_FROM_BYTES ? 1 : most;
}
