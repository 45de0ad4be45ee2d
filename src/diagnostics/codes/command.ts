import type { Definition } from "../diagnostic.js";
import { printable } from "../wording.js";

/** What keeps the command from doing its work on a file. */
export const commandCodes = {
  "not-replaced": {
    check: "syntax",
    severity: "error",
    aborts: true,
    summary: "`convert` would replace a file that was probably not meant as its output. `--force` allows that.",
    message: (path: string, cause: string) =>
      `${printable(path)} exists and is left as it is: ${cause}. Add --force to replace it, or --out-dir to convert several files.`,
  },
  "output-exists": {
    check: "syntax",
    severity: "error",
    aborts: true,
    summary: "`convert` chose the output's name itself, and a file has that name. `--force` allows replacing it.",
    message: (path: string) => `${printable(path)} exists. Add --force to replace it.`,
  },
  "same-output": {
    check: "syntax",
    severity: "error",
    aborts: true,
    summary: "Two inputs of `convert --out-dir` would get one output name, so nothing is converted.",
    message: (first: string, second: string, output: string) =>
      `Nothing is converted: ${printable(first)} and ${printable(second)} would both become ${printable(output)}. Rename one, or convert them into different folders.`,
  },
  "job-stopped": {
    check: "syntax",
    severity: "error",
    aborts: true,
    summary:
      "The work on one of many files ended unexpectedly, as when memory runs out. The other files are still done.",
    message: (cause: string) => `The work on this file stopped: ${printable(cause)}.`,
  },
} satisfies Record<string, Definition>;
