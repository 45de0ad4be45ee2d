import type { Source } from "../job/input/source.js";
import { fileSource } from "../node/input-file.js";
import type { Terminal } from "./terminal.js";

/** The input that an argument names. `-` is standard input. */
export async function sourceAt(path: string, { stdin }: Terminal): Promise<Source> {
  return path === "-" ? stdin : fileSource(path);
}
