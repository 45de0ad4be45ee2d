import type { Definition } from "../diagnostic.js";

/** What stops a comparison, and faults in a table of datasets. */
export const datasetsCodes = {
  "invalid-tolerance": {
    check: "structure",
    severity: "error",
    aborts: true,
    summary: "The tolerance of a comparison is negative, or not a number.",
    message: (found: string) => `The tolerance must be a number from 0, not ${found}.`,
  },
  "diff-undecided": {
    check: "structure",
    severity: "error",
    aborts: true,
    summary: "A comparison gave up its search for a pairing, and so has no verdict.",
    message: (tolerant: boolean) =>
      `The models have so many instances that are alike that the search for a pairing gave up. They may or may not be the same.${tolerant ? " A smaller tolerance tells more of them apart." : ""}`,
  },
} satisfies Record<string, Definition>;
