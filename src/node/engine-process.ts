import { type ChildProcess, fork } from "node:child_process";
import { createRequire } from "node:module";
import { fail } from "../diagnostics/error.js";
import type { EngineName } from "../validate/xsd/engine.js";
import type { Reply, Request } from "./xsd-process.js";

/** The file that a process runs. Undefined in a bundle, which leaves it behind. */
export function engineProgram(): string | undefined {
  try {
    return createRequire(import.meta.url).resolve("#xsd-process");
  } catch {
    return undefined;
  }
}

/** One process that runs libxml2, so that its crashes and leaks are not ours. It keeps Node alive only while it works. */
export class EngineProcess {
  alive = true;
  /** Rejects if the engine cannot start. */
  readonly name: Promise<EngineName>;
  private readonly child: ChildProcess;
  private waiting: ((reply: Reply) => void) | undefined;
  private label: string;

  constructor(program: string, wanted: EngineName | undefined) {
    this.label = wanted ?? "process";
    this.child = fork(program, wanted ? [wanted] : [], {
      execArgv: ["--expose-gc"],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const stopped = (failure: string) => {
      this.alive = false;
      this.waiting?.({ failure });
    };
    this.child.on("message", (reply: Reply) => this.waiting?.(reply));
    this.child.on("error", ({ message }) => stopped(message));
    this.child.on("exit", (code, signal) => stopped(`it stopped with ${signal ?? `exit code ${code}`}`));
    this.name = this.reply<{ engine: EngineName }>().then(({ engine }) => {
      this.label = engine;
      return engine;
    });
  }

  async ask(request: Request) {
    await this.name;
    const reply = this.reply<Extract<Reply, { outcome: unknown }>>();
    this.child.send(request);
    return reply;
  }

  stop(): void {
    this.alive = false;
    this.child.kill("SIGKILL");
  }

  private async reply<Expected extends Reply>(): Promise<Expected> {
    const { child } = this;
    child.ref();
    child.channel?.ref();
    const reply = await new Promise<Reply>((resolve) => {
      this.waiting = resolve;
    });
    this.waiting = undefined;
    child.unref();
    child.channel?.unref();
    if (!("failure" in reply)) return reply as Expected;
    this.stop();
    fail("xsd-engine-failed", {}, this.label, reply.failure);
  }
}
