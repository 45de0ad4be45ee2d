import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Format, Progress } from "../job/options.js";
import type { AttachReport } from "../operations/attach.js";
import type { WriteReport } from "../operations/convert.js";
import type { DiffReport } from "../operations/diff.js";
import type { Info } from "../operations/info.js";
import type { ValidationReport } from "../operations/validate.js";
import type { SchemaName } from "../schema/editions.js";

/** What the user has chosen for every file. */
export interface Settings {
  express: Blob | undefined;
  profile: boolean;
}

/** The jobs of the page's worker: what each takes beside a file and the settings, and what it gives. */
export interface Jobs {
  check: [{ maxFindings?: number }, ValidationReport];
  summarise: [object, { info: Info; targets: SchemaName[] }];
  convert: [{ to: Format; toSchema: string | undefined; lossy: boolean }, { output: Blob; report: WriteReport }];
  attach: [{ table: Blob; to: Format; lossy: boolean }, { output: Blob; report: AttachReport }];
  listDatasets: [object, Blob];
  compare: [{ other: Blob }, DiffReport];
}

export type Job = keyof Jobs;
export type Request<J extends Job = Job> = { job: J; file: Blob } & Settings & Jobs[J][0];

/** `code` is empty, and there are no findings, unless the library refused something. */
export interface Failure {
  code: string;
  message: string;
  diagnostics: readonly Diagnostic[];
}

export type Reply = { progress: Progress } | { result: unknown } | { failure: Failure };
