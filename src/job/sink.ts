/** What is needed of a Node writable stream. */
interface NodeWritable {
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown;
  end(callback: (error?: Error | null) => void): unknown;
  destroy(): unknown;
  on(event: "error", listener: (error: Error) => void): unknown;
}

/**
 * Where output goes: a web or Node stream, or a function that takes each chunk and may keep it.
 * The next chunk waits until the last is taken. A stream is closed on success, and aborted on failure.
 */
export type Sink = WritableStream<Uint8Array> | NodeWritable | ((chunk: Uint8Array) => unknown);

export type Write = (chunk: Uint8Array) => Promise<void>;

/** Runs `produce` with a function that writes to the sink, and then closes or aborts the sink. */
export async function pourInto<T>(sink: Sink, produce: (write: Write) => Promise<T>): Promise<T> {
  if (typeof sink === "function") return produce(async (chunk) => void (await sink(chunk)));
  const writer = "getWriter" in sink ? sink.getWriter() : nodeWriter(sink);
  try {
    const result = await produce((chunk) => writer.write(chunk));
    await writer.close();
    return result;
  } catch (error) {
    writer.abort(error).catch(() => {});
    throw error;
  }
}

function nodeWriter(stream: NodeWritable) {
  let failure: Error | undefined;
  stream.on("error", (error) => {
    failure ??= error;
  });
  const call = (start: (callback: (error?: Error | null) => void) => void) =>
    new Promise<void>((resolve, reject) => start((error) => (error ? reject(failure ?? error) : resolve())));
  return {
    write: (chunk: Uint8Array) => call((callback) => stream.write(chunk, callback)),
    close: () => call((callback) => stream.end(callback)),
    abort: async (_reason: unknown) => void stream.destroy(),
  };
}
