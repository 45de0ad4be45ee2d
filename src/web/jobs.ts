import { printable } from "../diagnostics/wording.js";
import { PHASE_LABELS } from "../report/progress.js";
import { byId } from "./dom.js";
import type { Failure, Job, Jobs, Reply, Request } from "./messages.js";
import { notify } from "./notice.js";

/** Undefined for a job that was cancelled. */
export type Outcome<J extends Job> = { result: Jobs[J][1] } | { failure: Failure } | undefined;

/** After a file of this size, the worker is ended to free its memory. */
const LARGE_BYTES = 16 * 2 ** 20;

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
let cancellation = new AbortController();

byId("cancel").addEventListener("click", () => {
  cancelJobs();
  notify("info", "Cancelled.");
});

/** Ends the running job at once, and those that wait for it. */
export function cancelJobs(): void {
  cancellation.abort();
  cancellation = new AbortController();
}

/** Runs a job in a worker, after those before it, with a progress bar. */
export function runJob<J extends Job>(label: string, request: Request<J>): Promise<Outcome<J>> {
  const { signal } = cancellation;
  const outcome = queue.then(() => (signal.aborted ? undefined : start(printable(label), request, signal)));
  queue = outcome;
  return outcome;
}

function start<J extends Job>(label: string, request: Request<J>, signal: AbortSignal): Promise<Outcome<J>> {
  const bar = byId<HTMLProgressElement>("progress");
  byId("phase").textContent = label;
  bar.removeAttribute("value");
  byId("working").hidden = false;
  const current = worker ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker = current;
  return new Promise((resolve) => {
    const finish = (outcome: Outcome<J>) => {
      if (!outcome || "failure" in outcome || request.file.size > LARGE_BYTES) {
        current.terminate();
        worker = undefined;
      }
      signal.onabort = current.onmessage = current.onerror = null;
      byId("working").hidden = true;
      resolve(outcome);
    };
    signal.onabort = () => finish(undefined);
    current.onerror = ({ message }) =>
      finish({ failure: { code: "", diagnostics: [], message: message || "The checker did not start." } });
    current.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (!("progress" in data)) return finish(data as Outcome<J>);
      byId("phase").textContent = `${label}: ${PHASE_LABELS[data.progress.phase]}`;
      if (data.progress.total) bar.value = data.progress.done / data.progress.total;
    };
    current.postMessage(request);
  });
}
