// The jobs that the user waits for. They share one progress bar.
import { printable } from "../diagnostics/wording.js";
import { PHASE_LABELS } from "../report/progress.js";
import { Channel, type Outcome } from "./channel.js";
import { byId } from "./dom.js";
import type { Job, Request } from "./messages.js";
import { notify } from "./notice.js";

const LARGE_BYTES = 16 * 2 ** 20;

const channel = new Channel(LARGE_BYTES);
let cancellation = new AbortController();
let running = 0;

byId("cancel").addEventListener("click", () => {
  cancelJobs();
  notify("info", "Cancelled.");
});

/** Ends the running job at once, and those that wait for it. */
export function cancelJobs(): void {
  channel.cancel();
  cancellation.abort();
  cancellation = new AbortController();
}

/** `share` is how much is done, from 0 to 1, if that is known. */
export function showProgress(label: string, share?: number): void {
  byId("phase").textContent = printable(label);
  if (share === undefined) byId("progress").removeAttribute("value");
  else byId<HTMLProgressElement>("progress").value = share;
}

/** Shows the progress bar during some work, which is given the signal of its Cancel button. */
export async function withProgress<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  running++;
  byId("working").hidden = false;
  try {
    return await work(cancellation.signal);
  } finally {
    byId("working").hidden = --running === 0;
  }
}

/** Runs a job in a worker, after those before it. */
export function runJob<J extends Job>(label: string, request: Request<J>): Promise<Outcome<J>> {
  return withProgress(() =>
    channel.run(request, (progress) =>
      showProgress(
        progress ? `${label}: ${PHASE_LABELS[progress.phase]}` : label,
        progress?.total ? progress.done / progress.total : undefined,
      ),
    ),
  );
}
