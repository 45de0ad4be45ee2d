import { createDiagnostic } from "../../diagnostics/codes.js";
import { IfcError } from "../../diagnostics/error.js";
import type { Progress } from "../../job/options.js";
import type { Found } from "../../node/find-models.js";
import type { Terminal } from "../terminal.js";

export type OnProgress = (progress: Progress) => void;

export interface Worker<Item, Result> {
  run(item: Item, onProgress?: OnProgress): Promise<Result>;
}

/** What a command does to each of its files. Flags, items and results are plain data, so that another process can do it. */
export interface Task<Flags, Item extends Found, Result> {
  name: "validate" | "convert";
  /** Does what all files share, such as reading an EXPRESS file. */
  prepare(flags: Flags, terminal: Terminal): Promise<Worker<Item, Result>>;
  /** The result for a file on which the work failed. */
  failed(item: Item, error: IfcError): Result;
  /** Whether an error would stop every file alike, and so stops the command. */
  stopsAll(error: IfcError, flags: Flags): boolean;
}

const FAULTS_OF_THE_CALL = ["invalid-option", "express-malformed", "xsd-unusable", "ids-unusable"];

export function isFaultOfTheCall({ code }: IfcError): boolean {
  return FAULTS_OF_THE_CALL.includes(code);
}

/** For a fault of the program or the system, which must not keep other files from their turn. */
export function stopped(cause: string): IfcError {
  return new IfcError(createDiagnostic("job-stopped", {}, cause));
}

export function asIfcError(error: unknown): IfcError {
  return error instanceof IfcError ? error : stopped(`internal error (${error})`);
}
