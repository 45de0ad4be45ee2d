import type { Diagnostic, Findings } from "../diagnostics/diagnostic.js";
import type { Format, Progress } from "../job/options.js";
import type { AttachReport } from "../operations/attach.js";
import type { WriteReport } from "../operations/convert.js";
import type { DiffReport } from "../operations/diff.js";
import type { Info } from "../operations/info.js";
import type { ValidationReport } from "../operations/validate.js";
import type { SchemaName } from "../schema/editions.js";
import type { Match, Query } from "./matches.js";
import type { Section } from "./work/describe.js";
import type { Item } from "./work/outline.js";

/** A model's file, and how to read it. */
export interface Input {
  file: Blob;
  express?: Blob;
  encoding?: string;
  schema?: string;
}

/** The files beside a model, by their paths from its folder. */
export type Beside = Map<string, File>;

export interface Checking {
  profile: boolean;
  ids: File[];
  links: boolean;
  files?: Beside;
  maxFindings?: number;
}

export interface Writing {
  to: Format;
  zipEntry?: string;
  toSchema?: string;
  repair?: boolean;
  lossy?: boolean;
  unrepairedXsd: boolean;
  pack?: boolean;
  files?: Beside;
}

export interface Attaching {
  table: Blob;
  asDocuments: boolean;
  replace: boolean;
  sheet?: string;
  tableEncoding?: string;
}

export interface Summary {
  info: Info;
  /** The schemas that the model can be migrated to. */
  targets: SchemaName[];
}

/** A CSV file, and what making it had to forgive or leave out. */
export interface Table {
  table: Blob;
  findings: Findings;
}

/** The jobs of the page's workers: what each takes beside its input, and what it gives. */
export interface Jobs {
  check: [Checking, ValidationReport];
  summarise: [object, Summary];
  convert: [Writing, { output: Blob; report: WriteReport }];
  attach: [Writing & Attaching, { output: Blob; report: AttachReport }];
  listDatasets: [object, Table];
  listObjects: [{ entity: string[]; property: string[] }, Table];
  compare: [{ other: Input; tolerance: number; ignoreGlobalIds: boolean }, DiffReport];
  // For the rest, a worker keeps what it has read, so it serves only one model.
  search: [Checking & { query: Query }, Match[]];
  outline: [object, Item[]];
  describe: [{ row: number }, Section[]];
  display: [object, Blob];
}

export type Job = keyof Jobs;
export type Request<J extends Job = Job> = { job: J; input: Input; options: Jobs[J][0] };

/** `code` is empty, and there are no findings, unless the library refused something. */
export interface Failure {
  code: string;
  message: string;
  diagnostics: readonly Diagnostic[];
}

export type Reply = { progress: Progress } | { result: unknown } | { failure: Failure };
