import { fail } from "../../diagnostics/error.js";
import type { OutputCheck, XsdCheckOptions } from "./check.js";

export const ENGINE_NAMES = ["libxmljs2", "libxml2-wasm"] as const;

/** The libraries that can give the XSD verdict. Both are libxml2. */
export type EngineName = (typeof ENGINE_NAMES)[number];

export function engineNamed(name: string | undefined): EngineName | undefined {
  if (name === undefined) return undefined;
  return ENGINE_NAMES.find((known) => known === name) ?? fail("invalid-option", {}, "XSD engine", name, ENGINE_NAMES);
}

export interface XsdTask {
  schema: string;
  /** The files that the schema imports or includes, by the plain file names that it uses for them. */
  imports: Record<string, string>;
  /** Well-formed UTF-8, with no XML declaration and no DOCTYPE. */
  document: Uint8Array;
}

/** One error in libxml2's words. */
export interface EngineError {
  line: number;
  message: string;
}

export interface XsdOutcome {
  /** False if the errors are those of the schema itself. */
  compiled: boolean;
  errors: EngineError[];
}

export interface XsdEngine {
  readonly name: EngineName;
  /** How many tasks it can work on at once. */
  readonly lanes: number;
  validate(task: XsdTask): Promise<XsdOutcome>;
  /** Runs a check by shape against a built-in XSD in another thread, where there is a core for one. */
  checkAside?(options: XsdCheckOptions): Promise<OutputCheck>;
}

/** libxml2 quotes whole values and whole enumerations, in the middle of a message. */
export function engineError(line: number | undefined, message: string): EngineError {
  const text = message.trim();
  return { line: line ?? 0, message: text.length > 4000 ? `${text.slice(0, 1000)}…${text.slice(-3000)}` : text };
}

/** What libxml2 was shown of a document: all of it, or each shape once and every value that is not plainly valid. */
export type XsdCoverage = "every-element" | "each-shape";
