import { attach, convert, datasets, diff, IfcError, info, type Progress, type Sink, validate } from "../index.js";
import type { LoadOptions } from "../job/load.js";
import type { InputOptions } from "../job/options.js";
import { targetsFrom } from "../operations/migrate.js";
import { datasetsCsv } from "../report/datasets-csv.js";
import { editionById } from "../schema/editions.js";
import type { Job, Jobs, Reply, Request } from "./messages.js";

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

async function intoBlob<T>(write: (sink: Sink) => Promise<T>): Promise<{ output: Blob; report: T }> {
  const parts: Blob[] = [];
  const report = await write((chunk) => parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>])));
  return { output: new Blob(parts), report };
}

const WORK: { [J in Job]: (request: Request<J>, options: InputOptions) => Promise<Jobs[J][1]> } = {
  check: ({ file, profile, maxFindings }, options) =>
    validate(file, { ...options, maxFindings, profile: profile ? "buildingsmart" : undefined }),
  async summarise({ file }, options) {
    // A malformed record is in the report, and need not keep the rest from being shown.
    const tolerant: LoadOptions = { ...options, lossy: true };
    const found = await info(file, tolerant);
    return { info: found, targets: await targetsFrom(editionById(found.schema)) };
  },
  // The page has already validated the file, but not what a migration makes of it.
  convert: ({ file, to, toSchema, lossy }, options) =>
    intoBlob((sink) => convert(file, sink, { ...options, to, toSchema, lossy, validate: toSchema !== undefined })),
  attach: ({ file, table, to, lossy }, options) =>
    intoBlob((sink) => attach(file, table, sink, { ...options, to, lossy, toSchema: "IFC4X4" })),
  listDatasets: async ({ file }, options) => new Blob([...datasetsCsv(await datasets(file, options))]),
  // The report lists what had to be left out, and then never says "Same model".
  compare: ({ file, other }, options) => diff(file, other, { ...options, lossy: true }),
};

async function work<J extends Job>(request: Request<J>): Promise<unknown> {
  return WORK[request.job](request, { express: await request.express?.text(), onProgress });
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
