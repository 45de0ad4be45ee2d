import { mkdtempSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fail } from "../diagnostics/error.js";
import type { OutputCheck, XsdCheckOptions } from "../validate/xsd/check.js";
import { type EngineName, engineNamed, type XsdEngine, type XsdOutcome, type XsdTask } from "../validate/xsd/engine.js";
import { wasmEngine } from "../validate/xsd/wasm-engine.js";
import { EngineProcess, engineProgram } from "./engine-process.js";
import { ioFailure } from "./io-error.js";
import { removeOnExit } from "./temporary.js";

/** A process that has grown to this size is replaced, which bounds whatever libxml2's bindings leak. */
const RETIRE_AT_BYTES = 350 * 2 ** 20;
const RETIRE_AFTER_TASKS = 500;

const pools = new Map<string, Promise<XsdEngine>>();

/** An engine that runs in processes of its own. `IFCXML_ENGINE` gives the default. */
export function processEngine(name = engineNamed(process.env.IFCXML_ENGINE || undefined)): Promise<XsdEngine> {
  let pool = pools.get(name ?? "");
  if (!pool) {
    const program = engineProgram();
    if (program === undefined) return withoutProcesses(name);
    const first = new EngineProcess(program, name);
    pool = first.name.then((started) => new EnginePool(started, program, first));
    pool.catch(() => pools.delete(name ?? ""));
    pools.set(name ?? "", pool);
  }
  return pool;
}

/** libxmljs2 can crash and leak, so it never runs in the caller's process. */
async function withoutProcesses(name: EngineName | undefined): Promise<XsdEngine> {
  if (name === "libxmljs2") fail("xsd-engine-failed", {}, name, "it cannot run from a bundle; leave ifcxml external");
  return wasmEngine;
}

class EnginePool implements XsdEngine {
  readonly lanes = Math.min(availableParallelism(), 2);
  readonly checkAside = this.lanes > 1 ? (options: XsdCheckOptions) => this.startThread(options) : undefined;
  private readonly idle: EngineProcess[];
  private readonly served = new WeakMap<EngineProcess, number>();
  private readonly queue: (() => void)[] = [];
  private busy = 0;

  constructor(
    readonly name: EngineName,
    private readonly program: string,
    first: EngineProcess,
  ) {
    this.idle = [first];
  }

  async validate(task: XsdTask): Promise<XsdOutcome> {
    if (this.busy < this.lanes) this.busy++;
    else await new Promise<void>((resolve) => this.queue.push(resolve));
    let imports: { folder: string; remove(): void } | undefined;
    try {
      if (this.name === "libxmljs2" && Object.keys(task.imports).length > 0) imports = onDisk(task.imports);
      return await this.ask(task, imports?.folder);
    } finally {
      imports?.remove();
      // The lane passes straight to the next task in line.
      const next = this.queue.shift();
      if (next) next();
      else this.busy--;
    }
  }

  private async startThread(options: XsdCheckOptions): Promise<OutputCheck> {
    const { CheckThread } = await import("./check-thread.js");
    return new CheckThread(join(dirname(this.program), "xsd-thread.js"), options);
  }

  private async ask(task: XsdTask, folder: string | undefined): Promise<XsdOutcome> {
    let worker = this.idle.pop();
    while (worker && !worker.alive) worker = this.idle.pop();
    worker ??= new EngineProcess(this.program, this.name);
    const { outcome, memory } = await worker.ask({ task, folder });
    const served = (this.served.get(worker) ?? 0) + 1;
    this.served.set(worker, served);
    if (memory > RETIRE_AT_BYTES || served >= RETIRE_AFTER_TASKS) worker.stop();
    else this.idle.push(worker);
    return outcome;
  }
}

function onDisk(files: Record<string, string>): { folder: string; remove(): void } {
  let remove: (() => void) | undefined;
  try {
    const folder = mkdtempSync(join(tmpdir(), "ifcxml-"));
    remove = removeOnExit(folder);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return { folder, remove };
  } catch (error) {
    remove?.();
    return ioFailure("write to", tmpdir())(error);
  }
}
