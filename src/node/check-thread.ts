import { Worker } from "node:worker_threads";
import { IfcError } from "../diagnostics/error.js";
import type { OutputCheck, XsdCheckOptions, XsdResult } from "../validate/xsd/check.js";
import { XsdFindings } from "../validate/xsd/findings.js";
import type { FromThread, ThreadSetup, ToThread } from "./xsd-thread.js";

/** The writer may be this many buffers ahead, which lets it go on while the thread starts or waits for libxml2. */
const BUFFERS = 128;
const BUFFER_BYTES = 256 * 1024;

/** Checks a document in another thread, so that writing it and following it share the time. */
export class CheckThread implements OutputCheck {
  private readonly worker: Worker;
  private readonly spare: ArrayBuffer[] = [];
  private made = 0;
  private result: XsdResult | undefined;
  private failure: { error: unknown } | undefined;
  private wake = () => {};

  constructor(
    program: string,
    private readonly options: XsdCheckOptions,
  ) {
    const { grammar, engine, limits } = options;
    const workerData: ThreadSetup = { files: grammar.outline.files, engine: engine.name, limits };
    this.worker = new Worker(program, { workerData, execArgv: [] });
    this.worker.on("message", (message: FromThread) => this.receive(message));
    this.worker.on("error", (error) => this.fail(error));
    this.worker.on("exit", () => this.fail(new Error("The thread of the XSD check stopped before its verdict.")));
  }

  async push(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += BUFFER_BYTES) {
      await this.until(() => this.spare.length > 0 || this.made < BUFFERS);
      if (this.spare.length === 0) this.made++;
      const buffer = this.spare.pop() ?? new ArrayBuffer(BUFFER_BYTES);
      const piece = bytes.subarray(at, at + BUFFER_BYTES);
      const chunk = new Uint8Array(buffer, 0, piece.length);
      chunk.set(piece);
      this.send({ chunk }, buffer);
    }
  }

  async finish(): Promise<XsdResult> {
    this.send({ end: true });
    await this.until(() => this.result !== undefined);
    return this.result as XsdResult;
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private receive(message: FromThread): void {
    if ("spare" in message) this.spare.push(message.spare);
    else if ("result" in message) this.result = { ...message.result, findings: XsdFindings.unpack(message.findings) };
    else if ("failure" in message) this.fail(new IfcError(message.failure));
    else {
      this.options.engine.validate(message.task).then(
        (outcome) => this.send({ outcome }),
        (error) => this.fail(error),
      );
    }
    this.wake();
  }

  private send(message: ToThread, ...transfer: ArrayBuffer[]): void {
    this.worker.postMessage(message, transfer);
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.wake();
  }

  private async until(ready: () => boolean): Promise<void> {
    while (!this.failure && !ready()) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.failure) throw this.failure.error;
  }
}
