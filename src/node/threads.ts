import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import type { Threads } from "../job/threads/helpers.js";
import { engineProgram } from "./engine-process.js";

/** Node's worker threads. A bundle leaves their program behind, and so has none. */
export const workerThreads: Threads = {
  cores: availableParallelism,
  start(onAnswer, onEnd) {
    const beside = engineProgram();
    if (beside === undefined) return undefined;
    // Loaded here, since most jobs are small and never get this far.
    const { Worker } = createRequire(import.meta.url)("node:worker_threads") as typeof import("node:worker_threads");
    try {
      const worker = new Worker(join(dirname(beside), "helper-thread.js"), { execArgv: [] });
      worker.on("message", onAnswer).on("messageerror", onEnd).on("error", onEnd).on("exit", onEnd);
      return { post: (question, transfer) => worker.postMessage(question, transfer), stop: () => worker.terminate() };
    } catch {
      // Node's permission model, or the system, may allow no further thread.
      return undefined;
    }
  },
};
