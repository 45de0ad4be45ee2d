import type { Definition } from "../diagnostic.js";

/** buildingSMART's rules beyond the schema. Each rule words its own findings, and `rule` has its official code. */
export const profileCodes = {
  "profile-error": {
    check: "profile",
    severity: "error",
    summary:
      "The model breaks an implementer agreement or informal proposition of buildingSMART, the strict SPF grammar, or the header policy.",
    message: (sentence: string) => sentence,
  },
  "profile-warning": {
    check: "profile",
    severity: "warning",
    summary: "The model departs from what buildingSMART lists as industry practice.",
    message: (sentence: string) => sentence,
  },
} satisfies Record<string, Definition>;
