import type { Definition } from "../diagnostic.js";

/** What moving a model to another schema has to say. */
export const migrationCodes = {} satisfies Record<string, Definition>;
