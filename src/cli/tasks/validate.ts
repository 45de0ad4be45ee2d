import { kindOfOne } from "../../diagnostics/error.js";
import type { Found } from "../../node/find-models.js";
import type { FileReport } from "../../report/verdict.js";
import type { BatchFlags } from "../options/command-only.js";
import { optionsFrom } from "../options/flags.js";
import { VALIDATING_FLAGS } from "../options/validating.js";
import { folderOf, sourceAt } from "../source.js";
import { isFaultOfTheCall, type Task } from "./task.js";

export interface ValidateFlags extends BatchFlags {
  format?: string;
  maxFindings?: number;
  selections?: boolean;
}

export const validateTask: Task<ValidateFlags, Found, FileReport> = {
  name: "validate",
  async prepare(flags, terminal) {
    const { validate } = await import("../../operations/validate.js");
    const options = await optionsFrom(VALIDATING_FLAGS, flags, terminal);
    return {
      run: async ({ path }, onProgress) => ({
        file: path,
        ...(await validate(await sourceAt(path, terminal), {
          ...options,
          files: folderOf(path),
          selections: flags.selections,
          // A line for each file names no element.
          whereabouts: !(flags.quiet && flags.format === "text"),
          onProgress,
        })),
      }),
    };
  },
  failed: ({ path }, { diagnostics }) => ({
    file: path,
    schema: null,
    valid: false,
    checks: [],
    diagnostics: [...diagnostics],
    skipped: [],
    omitted: [],
    kinds: diagnostics.slice(0, 1).map(kindOfOne),
  }),
  stopsAll: isFaultOfTheCall,
};
