import { kindOfOne } from "../../diagnostics/error.js";
import type { Found } from "../../node/find-models.js";
import type { ValidateOptions } from "../../operations/validate.js";
import type { FileReport } from "../../report/verdict.js";
import { checkOptions, type SharedFlags, sourceAt } from "../shared-options.js";
import { isFaultOfTheCall, type Task } from "./task.js";

export interface ValidateFlags extends SharedFlags, Pick<ValidateOptions, "skip" | "profile"> {
  xsd?: string;
}

export const validateTask: Task<ValidateFlags, Found, FileReport> = {
  name: "validate",
  async prepare(flags, terminal) {
    const { validate } = await import("../../operations/validate.js");
    const options = {
      ...(await checkOptions(flags, terminal)),
      skip: flags.skip,
      profile: flags.profile,
      xsd: flags.xsd === undefined ? undefined : await (await import("../../node/schema-files.js")).xsdAt(flags.xsd),
    };
    return {
      run: async ({ path }, onProgress) => ({
        file: path,
        ...(await validate(await sourceAt(path, terminal), { ...options, onProgress })),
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
