import { type Topic, topicsOf } from "../../report/bcf/topics.js";
import { writeBcf } from "../../report/bcf/write.js";
import { plural } from "../../report/findings.js";
import { type Entry, reportOf } from "../delivery.js";
import { showProgress, withProgress } from "../jobs.js";
import { notify } from "../notice.js";
import { isReadable } from "../verdict-view.js";
import { AMBER, HIDDEN, OWN, PALE, RED } from "./looks.js";
import { meshInto } from "./meshing.js";
import { KeptModel } from "./outline.js";
import { FIRST_DIRECTION, Scene } from "./scene.js";

const [WIDTH, HEIGHT] = [800, 600];
/** How much of a snapshot a topic's elements fill. */
const SHARE = 0.7;

/** A BCF file in which each topic has a picture of its elements. Undefined if it is cancelled. */
export function bcfWithSnapshots(entries: readonly Entry[]): Promise<Uint8Array<ArrayBuffer> | undefined> {
  return withProgress(async (signal) => {
    const reports = entries.map(reportOf);
    const topics = await topicsOf(reports);
    // Two files may have one name, so it is by their order that topics are matched with files.
    const counts = await Promise.all(reports.map(async (report) => (await topicsOf([report])).length));
    const waiting = [...topics];
    const troubles: string[] = [];
    for (const [index, entry] of entries.entries()) {
      const own = waiting.splice(0, counts[index]);
      if (own.length === 0 || signal.aborted || !isReadable(reportOf(entry))) continue;
      await photograph(entry, own, signal).catch((error: Error) => troubles.push(`${entry.name}: ${error.message}`));
    }
    if (signal.aborted) return undefined;
    const without = topics.filter(({ snapshot }) => !snapshot).length;
    if (without > 0)
      notify("info", `No snapshot for ${plural(without, "topic")}, as nothing could be drawn. ${troubles.join(" ")}`);
    return writeBcf(topics);
  });
}

/** Gives each topic a snapshot, and the camera that took it. A topic without drawn elements shows the whole model. */
async function photograph(entry: Entry, topics: readonly Topic[], signal: AbortSignal): Promise<void> {
  const model = new KeptModel(entry);
  signal.addEventListener("abort", () => model.close());
  let scene: Scene | undefined;
  try {
    showProgress(`${entry.name}: Reading shapes`);
    const outline = await model.outline();
    if (!outline) return;
    scene = Scene.create(outline.items.length);
    if (!scene) throw new Error("This browser has no WebGL.");
    await meshInto(scene, model, outline, signal, (done, total) =>
      showProgress(`${entry.name}: Drawing`, done / total),
    );
    const drawn = [...scene.boxes.keys()];
    const built = drawn.filter((item) => !outline.at(item).air);
    const shown = new Set(built.length > 0 ? built : drawn);
    scene.resize(WIDTH, HEIGHT);
    for (const [index, topic] of topics.entries()) {
      if (signal.aborted || drawn.length === 0) return;
      showProgress(`${entry.name}: Taking snapshots`, index / topics.length);
      const items = outline.withMembers(outline.find(topic.globalIds.map((globalId) => ({ globalId }))));
      const isInSight = drawn.some((item) => items.has(item));
      const [mark, rest] = [topic.type === "Error" ? RED : AMBER, isInSight ? PALE : OWN];
      scene.paint((item) => (items.has(item) ? mark : shown.has(item) ? rest : HIDDEN));
      scene.frame(isInSight ? items : shown, isInSight ? SHARE : undefined, FIRST_DIRECTION);
      topic.snapshot = await pngOf(scene);
      topic.camera = scene.viewpoint();
    }
  } finally {
    model.close();
    scene?.dispose();
  }
}

async function pngOf(scene: Scene): Promise<Uint8Array> {
  const paper = new OffscreenCanvas(WIDTH, HEIGHT);
  const pen = paper.getContext("2d") as OffscreenCanvasRenderingContext2D;
  pen.fillStyle = "white";
  pen.fillRect(0, 0, WIDTH, HEIGHT);
  scene.render();
  pen.drawImage(scene.canvas, 0, 0);
  return new Uint8Array(await (await paper.convertToBlob()).arrayBuffer());
}
