// What a report says about IDS, buildingSMART's Information Delivery Specification.

/**
 * - `passed`: all that it selects meets it, or it prohibits something that the model does not have.
 * - `failed`: something that it selects does not meet it, or it requires something that the model does not have.
 * - `nothing selected`: it is optional, and applies to nothing in this model.
 * - `not checked`: a fault in the IDS, or a model that cannot be read, leaves it without a verdict.
 */
export type SpecificationStatus = "passed" | "failed" | "nothing selected" | "not checked";

/** The verdict on one specification of an IDS. A finding's `specification` is its index in the report's list. */
export interface SpecificationResult {
  /** As the IDS has it. Two specifications may share a name. */
  name: string;
  status: SpecificationStatus;
  /** How many instances it selects. */
  applicable: number;
  /** How many of those do not meet it. It can fail with none: see `reason`. */
  failed: number;
  /** Whether the model must, may or must not have what it selects. */
  cardinality: "required" | "optional" | "prohibited";
  /** A sentence on its status, where the counts do not explain that. */
  reason?: string;
  /** What it selects and what it requires, in words, one entry for each facet. */
  appliesTo: string[];
  requirements: string[];
  /** These three are the author's own words. */
  identifier?: string;
  description?: string;
  instructions?: string;
  /** The name of its IDS file, and its line there. */
  file: string;
  line: number;
}

/** `incomplete`: no specification failed, but some could not be checked. `not checked`: none could be. */
export type IdsVerdict = "passed" | "failed" | "incomplete" | "not checked";

export function idsVerdictOf(specifications: readonly SpecificationResult[]): IdsVerdict {
  if (specifications.some(({ status }) => status === "failed")) return "failed";
  const unchecked = specifications.filter(({ status }) => status === "not checked").length;
  return unchecked === specifications.length ? "not checked" : unchecked > 0 ? "incomplete" : "passed";
}
