import type { Definition } from "../diagnostic.js";

/** buildingSMART's rules beyond the schema. */
export const profileCodes = {} satisfies Record<string, Definition>;
