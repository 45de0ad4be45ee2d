import { type ChildProcess, fork } from "node:child_process";
import { rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { IfcError } from "../../diagnostics/error.js";
import type { TemporaryChange } from "../../node/temporary.js";
import type { Terminal } from "../terminal.js";
import type { Reply, Request } from "./lane-process.js";
import { stopped } from "./task.js";

/** Processes that each work on one file at a time. One that dies, as of lack of memory, takes only its file with it. */
export class Lanes<Item, Result> {
  private readonly idle: ChildProcess[] = [];
  private readonly exits = new Map<ChildProcess, Promise<string>>();
  private readonly queue: (() => void)[] = [];

  constructor(
    private free: number,
    private readonly task: Request["task"],
    private readonly flags: unknown,
    private readonly terminal: Terminal,
  ) {}

  /** Waits for a free lane, in the order of the calls. */
  async run(item: Item): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.queue.push(resolve));
    try {
      const reply = await this.ask({ task: this.task, flags: this.flags, env: { ...this.terminal.env }, item });
      if ("result" in reply) return reply.result as Result;
      const { cause, findings } = reply.failure;
      throw new IfcError(cause, findings.diagnostics, findings.omitted, findings.kinds);
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.free++;
    }
  }

  /** Drops the work that is left, and resolves when the processes have removed their temporary files and ended. */
  async close(): Promise<void> {
    this.queue.length = 0;
    for (const child of this.exits.keys()) if (child.connected) child.disconnect();
    await Promise.all(this.exits.values());
  }

  private ask(request: Request): Promise<Reply> {
    let lane = this.idle.pop();
    while (lane && !lane.connected) lane = this.idle.pop();
    const child = lane ?? this.start();
    return new Promise((resolve, reject) => {
      this.exits.get(child)?.then((cause) => reject(stopped(cause)));
      const onMessage = (message: Reply | TemporaryChange) => {
        if ("temporary" in message) return;
        child.off("message", onMessage);
        this.idle.push(child);
        resolve(message);
      };
      child.on("message", onMessage);
      // A send that fails is followed by the exit.
      child.send(request, () => {});
    });
  }

  private start(): ChildProcess {
    const child = fork(createRequire(import.meta.url).resolve("#lane-process"), {
      execArgv: process.execArgv.filter((flag) => /^--max[-_].*=/.test(flag)),
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const exit = new Promise<string>((resolve) => {
      child.on("error", ({ message }) => resolve(`its process could not run (${message})`));
      child.on("exit", (code, signal) =>
        resolve(`its process ended with ${signal ? `${signal}, perhaps for lack of memory` : `exit code ${code}`}`),
      );
    });
    this.exits.set(child, cleanedUp(child, exit));
    return child;
  }
}

/** Waits for a process to end, and removes the temporary files that it has left. */
async function cleanedUp(child: ChildProcess, exit: Promise<string>): Promise<string> {
  const left = new Set<string>();
  child.on("message", (message: Reply | TemporaryChange) => {
    if (!("temporary" in message)) return;
    if (message.exists) left.add(message.temporary);
    else left.delete(message.temporary);
  });
  const cause = await exit;
  // Its last messages may come after its exit.
  if (child.connected && child.pid !== undefined) await new Promise((resolve) => child.once("disconnect", resolve));
  for (const path of left) await rm(path, { recursive: true, force: true }).catch(() => {});
  return cause;
}
