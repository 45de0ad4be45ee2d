import type { Definition } from "../diagnostic.js";

/** Faults in a table of datasets. */
export const datasetsCodes = {} satisfies Record<string, Definition>;
