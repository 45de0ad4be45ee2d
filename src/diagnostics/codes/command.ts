import type { Definition } from "../diagnostic.js";

/** What the command refuses to do with files. */
export const commandCodes = {} satisfies Record<string, Definition>;
