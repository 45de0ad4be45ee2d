import { type Code, definitionOf } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { IfcError } from "../diagnostics/error.js";
import { printable } from "../diagnostics/wording.js";
import { ioFailure } from "../node/io-error.js";
import type { Findings } from "../report/findings.js";
import { findingLines } from "../report/validation-text.js";
import { warningsText } from "../report/warnings-text.js";
import { EXIT, type ExitCode, isClosedPipe, paintFor, type Terminal } from "./terminal.js";

/** Resolves when standard output has taken the chunk. */
export function writeOut({ stdout }: Terminal, chunk: string | Uint8Array): Promise<void> {
  const written = new Promise<void>((resolve, reject) =>
    stdout.write(chunk, (error) => (error ? reject(error) : resolve())),
  );
  return written.catch(ioFailure("write", "standard output"));
}

/** Writes a result. A reader that has stopped reading changes nothing about it. */
export async function print(terminal: Terminal, text: string | Uint8Array): Promise<void> {
  await writeOut(terminal, text).catch((error) => {
    if (!isClosedPipe(error)) throw error;
  });
}

export function warn(terminal: Terminal, file: string, findings: Findings, refusal?: Diagnostic): void {
  terminal.stderr.write(warningsText(file, findings, paintFor(terminal.stderr, terminal), refusal));
}

/** What stopped a job and the findings that led up to it, as plain data. */
export interface Failure {
  cause: Diagnostic;
  findings: Findings;
}

export function failureOf({ diagnostics: [cause, ...diagnostics], omitted, kinds }: IfcError): Failure {
  return { cause: cause as Diagnostic, findings: { diagnostics, omitted, kinds } };
}

export function exitCodeOf({ cause }: Failure): ExitCode {
  return definitionOf(cause.code as Code).aborts ? EXIT.couldNotRun : EXIT.rejected;
}

/** Says what stopped a job, after the findings that led up to it. */
export function explainFailure(terminal: Terminal, error: unknown, file = "ifcxml"): ExitCode {
  if (error instanceof IfcError) return printFailure(terminal, failureOf(error), file);
  const paint = paintFor(terminal.stderr, terminal);
  terminal.stderr.write(`ifcxml: ${paint("error", "internal error")}: ${printable(String(error))}\n`);
  return EXIT.couldNotRun;
}

export function printFailure(terminal: Terminal, failure: Failure, file: string): ExitCode {
  const { cause, findings } = failure;
  const isAboutFile = exitCodeOf(failure) === EXIT.rejected || ["limit-exceeded", "job-stopped"].includes(cause.code);
  const source = cause.code === "express-malformed" ? "--express" : isAboutFile ? file : "ifcxml";
  warn(terminal, file, findings, cause);
  terminal.stderr.write(`${findingLines(source, cause, paintFor(terminal.stderr, terminal)).join("\n")}\n`);
  return exitCodeOf(failure);
}
