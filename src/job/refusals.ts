import { createDiagnostic } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { IfcError } from "../diagnostics/error.js";
import type { Job } from "./job.js";

/** Fails if reading had to leave something out. */
export function refuseDrops({ collector }: Job): void {
  if (!collector.firstDrop) return;
  const { line, column, id, entity, globalId, attribute, message } = collector.firstDrop;
  throw new IfcError(createDiagnostic("lossy-refused", { line, column, id, entity, globalId, attribute }, message));
}

/** Runs a job, and adds the findings so far to the error that stops it. */
export async function withFindings<T>(job: Job, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof IfcError) || error.diagnostics.length > 1) throw error;
    const cause = error.diagnostics[0] as Diagnostic;
    const { diagnostics, omitted, kinds } = job.collector.result();
    throw new IfcError(
      cause,
      diagnostics.filter((other) => other !== cause),
      omitted,
      kinds,
    );
  }
}
