import { constants } from "node:os";

/** Exiting, unlike dying of the signal, removes the temporary files. */
export function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
}
