import type { Progress } from "../job/options.js";
import type { Failure, Job, Jobs, Reply, Request } from "./messages.js";

/** Undefined for a job that was cancelled. */
export type Outcome<J extends Job> = { result: Jobs[J][1] } | { failure: Failure } | undefined;

/** Called without progress when the job starts. */
type OnProgress = (progress?: Progress) => void;

/** A worker that runs jobs in turn. It starts with the first one. */
export class Channel {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private cancellation = new AbortController();

  /** After a job on a file of more than `keepUpTo` bytes, the worker is ended to free its memory. */
  constructor(private readonly keepUpTo = Infinity) {}

  run<J extends Job>(request: Request<J>, onProgress?: OnProgress): Promise<Outcome<J>> {
    const { signal } = this.cancellation;
    const outcome = this.queue.then(() => (signal.aborted ? undefined : this.start(request, signal, onProgress)));
    this.queue = outcome;
    return outcome;
  }

  /** Ends the running job at once, and those that wait for it. */
  cancel(): void {
    this.cancellation.abort();
    this.cancellation = new AbortController();
  }

  /** Like `cancel`, and also ends a worker that is idle. */
  close(): void {
    this.cancel();
    this.endWorker();
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private start<J extends Job>(request: Request<J>, signal: AbortSignal, onProgress?: OnProgress) {
    onProgress?.();
    // The build puts every script in one folder.
    const worker = this.worker ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.worker = worker;
    return new Promise<Outcome<J>>((resolve) => {
      const finish = (outcome: Outcome<J>) => {
        if (!outcome || "failure" in outcome || request.input.file.size > this.keepUpTo) this.endWorker();
        signal.onabort = worker.onmessage = worker.onerror = null;
        resolve(outcome);
      };
      signal.onabort = () => finish(undefined);
      worker.onerror = ({ message }) =>
        finish({ failure: { code: "", diagnostics: [], message: message || "The checker did not start." } });
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        "progress" in data ? onProgress?.(data.progress) : finish(data as Outcome<J>);
      worker.postMessage(request);
    });
  }
}
