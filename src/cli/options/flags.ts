// How an option of the library becomes a flag of a command, and back.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Terminal } from "../terminal.js";

/** The command line's form of one option of the library. */
export interface Flag<Value> {
  /** Makes the flag. Each command needs an object of its own. */
  declare(): Option;
  /** The option's value, from what was parsed. Without this function the two are the same. */
  load?(parsed: never, terminal: Terminal): Value | Promise<Value>;
}

/**
 * A flag for each option of a library function, so that none is forgotten: an option without an entry is a compile
 * error. The entry is null for an option that the command works out itself, or has no use for.
 */
export type FlagTable<Options> = { [Name in keyof Required<Options>]: Flag<Options[Name]> | null };

/** What commander has parsed. It is plain data, so that it can be sent to another process. */
export type Parsed = object;

/** `refine` adds choices, conflicts or a parser. */
export function flag(
  usage: string,
  help: string,
  refine: (option: Option) => Option = (option) => option,
): Flag<never> {
  return { declare: () => refine(new Option(usage, help)) };
}

export function addFlags<Options>(command: Command, table: FlagTable<Options>): Command {
  for (const entry of Object.values<Flag<unknown> | null>(table)) if (entry) command.addOption(entry.declare());
  return command;
}

/** The options for the library that the flags of a table stand for. Files that they name are read. */
export async function optionsFrom<Options>(
  table: FlagTable<Options>,
  parsed: Parsed,
  terminal: Terminal,
): Promise<Partial<Options>> {
  const options: Record<string, unknown> = {};
  for (const [name, entry] of Object.entries<Flag<unknown> | null>(table)) {
    if (!entry) continue;
    const given = (parsed as Record<string, unknown>)[entry.declare().attributeName()];
    const value = entry.load ? await entry.load(given as never, terminal) : given;
    if (value !== undefined) options[name] = value;
  }
  return options as Partial<Options>;
}

export function wholeNumber(text: string, least: number, most = Infinity): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Expected a whole number from ${least}${most < Infinity ? ` to ${most}` : ""}.`);
}

/** Parses a flag that may be repeated, or have commas between its values. */
export function listed(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",")];
}

/** Parses a flag that may be repeated, and whose values may hold commas, as paths and names do. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
