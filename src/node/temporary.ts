import { rmSync } from "node:fs";

const paths = new Set<string>();
let watcher: ((change: TemporaryChange) => void) | undefined;

/** That a temporary path is about to be made, or is gone. */
export interface TemporaryChange {
  temporary: string;
  exists: boolean;
}

/** A process that is killed cannot clean up. This lets it tell another, which can. */
export function watchTemporaries(listener: (change: TemporaryChange) => void): void {
  watcher = listener;
}

function removeAll(): void {
  for (const path of paths) rmSync(path, { recursive: true, force: true });
}

/** Has a path removed when the process exits. Gives the function that removes it at once. */
export function removeOnExit(path: string): () => void {
  if (paths.size === 0) process.on("exit", removeAll);
  paths.add(path);
  watcher?.({ temporary: path, exists: true });
  return () => {
    rmSync(path, { recursive: true, force: true });
    paths.delete(path);
    watcher?.({ temporary: path, exists: false });
    if (paths.size === 0) process.off("exit", removeAll);
  };
}
