import type { Readable, Writable } from "node:stream";
import { type Paint, painter } from "../report/paint.js";

/** What a command knows of the process around it. Tests give their own. */
export interface Terminal {
  stdin: Readable & { isTTY?: boolean };
  stdout: Writable & { isTTY?: boolean };
  stderr: Writable & { isTTY?: boolean; columns?: number };
  env: Record<string, string | undefined>;
}

export const EXIT = { success: 0, rejected: 1, couldNotRun: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The exit code of a run over many files is the gravest of theirs. */
export function graver(a: ExitCode, b: ExitCode): ExitCode {
  return a > b ? a : b;
}

/** Colour is for terminals only, and `NO_COLOR` turns it off. */
export function paintFor(stream: { isTTY?: boolean }, { env }: Terminal): Paint {
  return painter(stream.isTTY === true && !env.NO_COLOR && env.TERM !== "dumb");
}

export function isClosedPipe(error: unknown): boolean {
  return ["EPIPE", "ERR_STREAM_DESTROYED"].includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}
