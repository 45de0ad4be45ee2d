interface NodeReadable {
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
}

function isNodeStream(source: unknown): source is NodeReadable {
  return typeof source === "object" && source !== null && "on" in source && "destroy" in source;
}

/**
 * Makes a source safe to leave unread while another is read. A Node stream that fails with no listener ends the
 * process; with one, it keeps the error for its reader. Gives a function that lets go of the source if its turn never comes.
 */
export function keepWaiting(source: unknown): () => void {
  if (isNodeStream(source)) source.on("error", () => {});
  return () => {
    if (isNodeStream(source)) source.destroy();
    else if (source instanceof ReadableStream && !source.locked) source.cancel().catch(() => {});
  };
}
