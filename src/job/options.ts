import type { CollectorOptions } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import type { SchemaName } from "../schema/editions.js";
import type { EngineName } from "../validate/xsd/engine.js";

/** The two encodings of an IFC model. */
export type Format = "spf" | "xml";

/** How far a job is. `done` and `total` count bytes while reading, and instances after that. */
export interface Progress {
  phase: "read" | "structure" | "where" | "write" | "compare";
  done: number;
  /** Undefined for a stream of unknown length. */
  total: number | undefined;
}

/** What every operation takes. */
export interface JobOptions extends CollectorOptions {
  /** Stops the job, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  limits?: Partial<Limits>;
  /**
   * How many threads share the work on a large model in Node; 1 keeps it to the caller's. By default there is one for
   * each core, and there are never more than 4. The result is the same for any number.
   */
  jobs?: number;
  /** The XSD engine. By default, libxmljs2 where it is installed, and otherwise libxml2-wasm. */
  engine?: EngineName;
  /** Has libxml2 see every element of a large document, and not each shape once. Several times slower, with the same findings. */
  exhaustive?: boolean;
  /**
   * The encoding of an input that has no byte order mark, such as `windows-1251` or `shift_jis`. It overrides what XML
   * declares. In SPF it also holds for the bytes that `\X\` and `\S\` escape.
   */
  encoding?: string;
}

/** What a model says about its schema, for choosing an EXPRESS file. */
export interface SchemaWanted {
  schema: SchemaName;
  /** Its full name in the file, such as `IFC4X4_55A16E5`. */
  declared: string;
  /** How many entities the built-in edition has, which tells the editions of IFC4 apart. */
  entities: number;
}

/** How to read an input. */
export interface InputOptions extends JobOptions {
  /** Overrides the schema that the input declares. */
  schema?: string;
  /**
   * The text of an EXPRESS schema, or a function that gives the one for a model. It replaces the built-in tables,
   * and its rules are checked.
   */
  express?: string | ((wanted: SchemaWanted) => Promise<string | undefined>);
}

const COMMON_ENCODINGS = [
  "utf-8",
  "windows-1250",
  "windows-1251",
  "windows-1252",
  "macintosh",
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
];

/** The standard name of the encoding that a label of the WHATWG Encoding Standard stands for. */
export function encodingOption(label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    fail("invalid-option", {}, "encoding", String(label), COMMON_ENCODINGS);
  }
}
