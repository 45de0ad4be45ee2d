// The flags that the library has no option for.
import { type Command, Option } from "commander";

export interface BatchFlags {
  jobs?: number;
  quiet?: boolean;
}

/** For the commands that take many files. */
export function addBatchFlags(command: Command): Command {
  return command.option("-q, --quiet", "print only one line for each file");
}

export function formatOption(...others: string[]): Option {
  return new Option("--format <format>", "the form of the report").choices(["text", ...others]).default("text");
}

export function forceOption(): Option {
  return new Option("-f, --force", "replace files without asking");
}
