// A worker in which web-ifc turns a model's shapes into triangles. It serves one model, and is then ended.
import { type FlatMesh, IfcAPI, LogLevel } from "web-ifc";
import type { Vector } from "../../ifc/vectors.js";
import { type Batch, BatchBuilder } from "./batch.js";

export interface MeshRequest {
  spf: Blob;
  /** For each element to draw, its place in the outline and its number in the SPF. */
  elements: [item: number, number: number][];
}

/** `origin` is where the batches' zero is in the model, in metres. `done` counts the elements that were tried. */
export type MeshReply = { batch: Batch; origin: Vector; done: number } | { failure: string };

const BATCH_VERTICES = 250_000;
const BATCH_MILLISECONDS = 500;
/** More would exhaust a browser's memory. The elements after that are counted as not drawn. */
const MOST_VERTICES = 40_000_000;
/** For a shape that has no style. */
const PLAIN = { x: 0.8, y: 0.79, z: 0.75, w: 1 };

async function mesh({ spf, elements }: MeshRequest): Promise<void> {
  const api = new IfcAPI();
  await api.Init((name) => new URL(name, import.meta.url).href, true);
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  const model = api.OpenModel(new Uint8Array(await spf.arrayBuffer()), { CIRCLE_SEGMENTS: 24 });
  if (model < 0) throw new Error("web-ifc does not open it.");
  const builder = new BatchBuilder();
  const add = (item: number, { geometries }: FlatMesh) => {
    for (let part = 0; part < geometries.size(); part++) {
      const { geometryExpressID, flatTransformation, color, hasColor } = geometries.get(part);
      const geometry = api.GetGeometry(model, geometryExpressID);
      const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
      const { x, y, z, w } = hasColor ? color : PLAIN;
      builder.add(item, vertices, indices, flatTransformation, [x, y, z, w]);
      geometry.delete();
    }
  };
  let [sent, sentAt] = [0, performance.now()];
  const send = (done: number) => {
    sent += builder.vertices;
    const batch = builder.take();
    const transfer = [batch.positions, batch.colours, batch.items, batch.indices].map(({ buffer }) => buffer);
    postMessage({ batch, origin: builder.origin ?? [0, 0, 0], done } satisfies MeshReply, { transfer });
    sentAt = performance.now();
  };
  for (const [done, [item, number]] of elements.entries()) {
    if (builder.vertices > BATCH_VERTICES || performance.now() - sentAt > BATCH_MILLISECONDS) send(done);
    if (sent > MOST_VERTICES) break;
    try {
      api.StreamMeshes(model, [number], (flat) => add(item, flat));
    } catch {
      // An element that web-ifc fails on has no triangles, and so is counted as not drawn.
    }
  }
  send(elements.length);
}

addEventListener("message", ({ data }: MessageEvent<MeshRequest>) => {
  mesh(data).catch((error) => postMessage({ failure: String(error?.message ?? error) } satisfies MeshReply));
});
