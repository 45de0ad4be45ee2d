import { lstat, mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { fail } from "../../diagnostics/error.js";
import type { Format } from "../../job/options.js";
import type { Write } from "../../job/sink.js";
import type { Found } from "../../node/find-models.js";
import { ioFailure } from "../../node/io-error.js";
import { writeWhole } from "../../node/output-file.js";
import type { WriteReport } from "../../operations/convert.js";
import { formatOf } from "../destination.js";
import type { BatchFlags } from "../options/command-only.js";
import { CONVERTING_FLAGS } from "../options/converting.js";
import { optionsFrom } from "../options/flags.js";
import { type Failure, failureOf, writeOut } from "../output.js";
import { folderOf, sourceAt } from "../source.js";
import { isFaultOfTheCall, type Task } from "./task.js";

/** The flags that the command itself reads. The others go straight to the library. */
export interface ConvertFlags extends BatchFlags {
  to?: Format;
  outDir?: string;
  force?: boolean;
  namespace?: string;
}

/** An input, and where it goes. */
export interface Route extends Found {
  output: string;
  /** Whether the command chose the output's name. It then makes the folders, and replaces nothing unless forced. */
  derived: boolean;
}

export type Conversion = { file: string; output: string } & ({ report: WriteReport } | { failure: Failure });

export const convertTask: Task<ConvertFlags, Route, Conversion> = {
  name: "convert",
  async prepare(flags, terminal) {
    const { convert } = await import("../../operations/convert.js");
    const shared = await optionsFrom(CONVERTING_FLAGS, flags, terminal);
    return {
      async run({ path, output, derived }, onProgress) {
        const options = { ...shared, ...formatOf(output, flags.to), files: folderOf(path), onProgress };
        const source = await sourceAt(path, terminal);
        if (derived && !flags.force && (await lstat(output).catch(() => undefined))) fail("output-exists", {}, output);
        if (derived) await mkdir(dirname(output), { recursive: true }).catch(ioFailure("make", dirname(output)));
        const produce = (write: Write) => convert(source, write, options);
        const report = await (output === "-"
          ? produce((chunk) => writeOut(terminal, chunk))
          : writeWhole(output, produce));
        return { file: path, output, report };
      },
    };
  },
  failed: ({ path, output }, error) => ({ file: path, output, failure: failureOf(error) }),
  // A namespace suits some schemas and not others.
  stopsAll: (error, { namespace }) => isFaultOfTheCall(error) && namespace === undefined,
};
