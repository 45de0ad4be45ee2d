// The program of an XSD engine's process. Its argument is the engine to use, or nothing for the best one installed.
import type { EngineName, XsdOutcome, XsdTask } from "../validate/xsd/engine.js";
import { wasmEngine } from "../validate/xsd/wasm-engine.js";
import { loadNative } from "./native-engine.js";

export interface Request {
  task: XsdTask;
  folder: string | undefined;
}

/** The first reply names the engine, and each later one answers a request. */
export type Reply = { engine: EngineName } | { outcome: XsdOutcome; memory: number } | { failure: string };

/** libxmljs2 frees a document only when the garbage collector finds it, and the collector cannot see its size. */
const COLLECT_AFTER_BYTES = 2 ** 20;

const wanted = process.argv[2];
const native = wanted === "libxml2-wasm" ? undefined : loadNative();
const send = (reply: Reply, then?: () => void) => process.send?.(reply, () => then?.());
let uncollected = 0;

process.on("message", async ({ task, folder }: Request) => {
  try {
    const outcome = native ? native(task, folder) : await wasmEngine.validate(task);
    uncollected += task.document.length + task.schema.length;
    send({ outcome, memory: process.memoryUsage.rss() }, () => {
      if (!native || uncollected < COLLECT_AFTER_BYTES) return;
      uncollected = 0;
      globalThis.gc?.();
    });
  } catch (error) {
    send({
      failure: String((error as Error).message)
        .trim()
        .slice(0, 300),
    });
  }
});

send(
  !native && wanted === "libxmljs2"
    ? { failure: "it is not installed, or not built for this Node" }
    : { engine: native ? "libxmljs2" : "libxml2-wasm" },
);
