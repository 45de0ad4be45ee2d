import type { Limits } from "../diagnostics/limits.js";
import { packRun, type Run, type RunSearch, startRun } from "../model/run.js";
import { SEMICOLON } from "./ascii.js";
import type { TextEncoding } from "./parameters.js";
import { PlainRecords } from "./plain-records.js";
import { Scanner } from "./scanner.js";

export interface SpfRunOptions {
  limits: Limits;
  encoding: TextEncoding;
}

const scanner = new Scanner();

/**
 * Reads the runs of plain records in any part of a file. Each starts after a semicolon, on the guess that a statement
 * ends there. It may as well be within a string or a comment, which `SpfReader.adopt` then finds out.
 */
export function readSpfRuns(part: Uint8Array, { limits, encoding }: SpfRunOptions, search: RunSearch): Run[] {
  const runs: Run[] = [];
  scanner.at = scanner.end;
  scanner.append(part);
  let start = part.indexOf(SEMICOLON) + 1;
  for (let left = search.attempts; start > 0 && left > 0; start = part.indexOf(SEMICOLON, scanner.at) + 1) {
    const sourceMap = startRun(part.length);
    scanner.goTo({ at: start, line: 1, column: 1 });
    new PlainRecords(scanner, sourceMap, limits, encoding).read(part.length);
    const extent = { start, end: scanner.at, endPlace: scanner.place };
    const run = scanner.at - start >= search.leastBytes && packRun(sourceMap, sourceMap.population.rows, extent);
    if (run) runs.push(run);
    else left--;
  }
  return runs;
}
