import { type Code, createDiagnostic, type Details } from "./codes.js";
import type { Diagnostic, FindingKind, Omitted, Site } from "./diagnostic.js";

/** What the library throws when it refuses an input, a model or an option. */
export class IfcError extends Error {
  override readonly name = "IfcError";
  /** The diagnostic code of the cause. */
  readonly code: string;
  /** The cause first, then the other findings up to that point. */
  readonly diagnostics: readonly Diagnostic[];

  /** How many more findings there are than `diagnostics` lists. */
  readonly omitted: readonly Omitted[];
  /** Every kind of those other findings, with its true count. */
  readonly kinds: readonly FindingKind[];

  constructor(
    cause: Diagnostic,
    others: readonly Diagnostic[] = [],
    omitted: readonly Omitted[] = [],
    kinds: readonly FindingKind[] = [],
  ) {
    const place = cause.line === undefined ? "" : ` (line ${cause.line}, column ${cause.column ?? 1})`;
    super(cause.message + place);
    this.code = cause.code;
    this.diagnostics = [cause, ...others];
    this.omitted = omitted;
    this.kinds = kinds;
  }
}

/** The kind of a finding that stands alone, as the one that stops a job does. */
export function kindOfOne(first: Diagnostic): FindingKind {
  const { check, code, severity, entity, attribute } = first;
  return { check, code, severity, ...(entity && { entity }), ...(attribute && { attribute }), count: 1, first };
}

/** Stops the current job with one diagnostic. */
export function fail<C extends Code>(code: C, site: Site, ...details: Details<C>): never {
  throw new IfcError(createDiagnostic(code, site, ...details));
}
