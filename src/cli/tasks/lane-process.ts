// The program of a process that does a command's task to one file after another.
import { advisingFlags } from "../../diagnostics/advice.js";
import { provideEngines } from "../../job/engines.js";
import { provideThreads } from "../../job/threads/helpers.js";
import { processEngine } from "../../node/engine-pool.js";
import type { Found } from "../../node/find-models.js";
import { watchTemporaries } from "../../node/temporary.js";
import { workerThreads } from "../../node/threads.js";
import { type Failure, failureOf } from "../output.js";
import { exitOnSignals } from "../signals.js";
import type { Terminal } from "../terminal.js";
import { convertTask } from "./convert.js";
import { asIfcError, type Task, type Worker } from "./task.js";
import { validateTask } from "./validate.js";

/** All requests to one process differ only in their item. */
export interface Request {
  task: keyof typeof TASKS;
  flags: unknown;
  env: Terminal["env"];
  item: unknown;
}

export type Reply = { result: unknown } | { failure: Failure };

const TASKS: Record<"validate" | "convert", Task<unknown, Found, unknown>> = {
  validate: validateTask,
  convert: convertTask,
};

let worker: Worker<Found, unknown> | undefined;

async function answer({ task, flags, env, item }: Request): Promise<Reply> {
  try {
    const { stdin, stdout, stderr } = process;
    worker ??= await TASKS[task].prepare(flags, { stdin, stdout, stderr, env });
    return { result: await worker.run(item as Found) };
  } catch (error) {
    return { failure: failureOf(asIfcError(error)) };
  }
}

provideEngines(processEngine);
provideThreads(workerThreads);
exitOnSignals();
watchTemporaries((change) => process.send?.(change, () => {}));
// However the command ends, no work goes on without it.
process.on("disconnect", () => process.exit());
process.on("message", async (request: Request) => {
  process.send?.(await advisingFlags(() => answer(request)), () => {});
});
