// Each job loads its own code, so that a first check waits for nothing else.
import { IfcError } from "../diagnostics/error.js";
import type { Progress } from "../job/options.js";
import type { Job, Reply, Request } from "./messages.js";
import { check } from "./work/check.js";
import { optionsFor, type Work } from "./work/work.js";

const PROGRESS_MILLISECONDS = 50;
let lastProgress = 0;

function reply(message: Reply): void {
  postMessage(message);
}

function onProgress(progress: Progress): void {
  if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
  lastProgress = performance.now();
  reply({ progress });
}

const WORK: { [J in Job]: () => Promise<Work<J>> } = {
  check: async () => check,
  summarise: async () => (await import("./work/lists.js")).summarise,
  listDatasets: async () => (await import("./work/lists.js")).listDatasets,
  listObjects: async () => (await import("./work/lists.js")).listObjects,
  convert: async () => (await import("./work/write.js")).convertModel,
  attach: async () => (await import("./work/write.js")).attachTable,
  compare: async () => (await import("./work/compare.js")).compare,
  search: async () => (await import("./work/search.js")).search,
  outline: async () => (await import("./work/kept-model.js")).outline,
  describe: async () => (await import("./work/kept-model.js")).describe,
  display: async () => (await import("./work/kept-model.js")).display,
};

async function work<J extends Job>({ job, input, options }: Request<J>): Promise<unknown> {
  return (await WORK[job]())(input.file, { ...(await optionsFor(input)), onProgress }, options);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  work(data).then(
    (result) => reply({ result }),
    (error) => {
      const { code, diagnostics } = error instanceof IfcError ? error : { code: "", diagnostics: [] };
      reply({ failure: { code, diagnostics, message: String(error?.message ?? error) } });
    },
  );
});
