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
    summary:
      "The model departs from what buildingSMART lists as industry practice, or a rule's wording and the service's verdict on it may differ.",
    message: (sentence: string) => sentence,
  },
  "profile-incomplete": {
    check: "profile",
    severity: "warning",
    summary: "A model reuses its faces or loops so often that the rules on faces would take too long. They stop.",
    message: () =>
      "Faces or loops are reused so often that BRP002, BRP003 and GEM001 stop here; the rest neither passed nor failed them.",
  },
} satisfies Record<string, Definition>;
