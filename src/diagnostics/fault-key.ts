import type { Severity } from "./diagnostic.js";

/** Errors that have the same cure whichever attribute they are in. */
const ALIKE_IN_ANY_ATTRIBUTE = new Set(["invalid-header", "derived-attribute"]);

interface Keyed {
  code: string;
  severity: Severity;
  rule?: string | undefined;
  attribute?: string | undefined;
  specification?: number | undefined;
}

/**
 * The same for the findings that have one cure: the same rule or specification, the same error in the same attribute,
 * or the same warning. The GUIDs of BCF topics follow from it, so it must stay the same from release to release.
 */
export function faultKeyOf({ code, severity, rule, attribute, specification }: Keyed): string {
  const subject =
    specification ?? rule ?? (severity === "error" && !ALIKE_IN_ANY_ATTRIBUTE.has(code) ? attribute : undefined);
  return subject === undefined ? code : `${code} ${subject}`;
}
