import type { MeshReply, MeshRequest } from "./mesher.js";
import type { KeptModel, Outline } from "./outline.js";
import type { Scene } from "./scene.js";

/**
 * Fills a scene with a model's shapes, batch by batch. It resolves when all are tried or the signal stops it, and
 * rejects if web-ifc cannot go on. Either way, the scene keeps what has arrived.
 */
export async function meshInto(
  scene: Scene,
  model: KeptModel,
  outline: Outline,
  signal: AbortSignal,
  onProgress: (done: number, total: number) => void,
): Promise<void> {
  const shaped = outline.where(({ hasShape }) => hasShape);
  if (shaped.length === 0 || signal.aborted) return;
  // The build puts every script in one folder. The worker loads while the model is written for it.
  const worker = new Worker(new URL("mesher.js", import.meta.url), { type: "module" });
  const elements = shaped.map((item): [number, number] => [item, outline.at(item).number]);
  await new Promise<void>((resolve, reject) => {
    signal.addEventListener("abort", () => resolve());
    worker.onerror = ({ message }) => reject(new Error(message || "web-ifc did not start."));
    worker.onmessage = ({ data }: MessageEvent<MeshReply>) => {
      if ("failure" in data) return reject(new Error(data.failure));
      scene.add(data.batch, data.origin);
      onProgress(data.done, elements.length);
      if (data.done === elements.length) resolve();
    };
    model
      .ask("display", {})
      .then((spf) => (spf ? worker.postMessage({ spf, elements } satisfies MeshRequest) : resolve()), reject);
  }).finally(() => {
    worker.onmessage = null;
    worker.terminate();
  });
}
