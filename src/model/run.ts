// How instances that another thread has read from the middle of a file become part of the model.

import type { Schema } from "../schema/schema.js";
import { type Keyword, Population } from "./population.js";
import { SourceMap } from "./source-map.js";
import { Tape, type TapePiece } from "./tape.js";

export interface LineAndColumn {
  line: number;
  column: number;
}

/** Instances that follow each other in a file, and of which reading has nothing to report. It is plain data. */
export interface Run {
  /** Its offsets in the part of the file that it was read from. */
  start: number;
  end: number;
  /** Where it ends. Like all its places, this counts from line 1, column 1 at its start. */
  endPlace: LineAndColumn;
  tape: TapePiece;
  keywords: string[];
  highestId: number;
  // By row.
  ids: Int32Array;
  types: Int32Array;
  addresses: Uint32Array;
  lines: Uint32Array;
  columns: Uint32Array;
}

/** A short value can take three times as many bytes on a tape as in a file. */
const TAPE_BYTES_PER_BYTE = 4;
/** A thread reads one run at a time, so all can use the same memory. */
let scratch = new Uint8Array(0);

/** An empty model, to read one run into from at most this many bytes. */
export function startRun(bytes: number, schema?: Schema): SourceMap {
  if (scratch.length < bytes * TAPE_BYTES_PER_BYTE) scratch = new Uint8Array(bytes * TAPE_BYTES_PER_BYTE);
  return new SourceMap(Population.forRun(new Tape(scratch), schema));
}

/** The first rows of a model from `startRun`. Undefined if they have outgrown its memory, or their ids 31 bits. */
export function packRun(
  sourceMap: SourceMap,
  rows: number,
  extent: Pick<Run, "start" | "end" | "endPlace">,
): Run | undefined {
  const { population } = sourceMap;
  const { highestId } = population;
  const tape = highestId < 2 ** 31 ? population.tape.pieceIn(scratch) : undefined;
  if (!tape) return undefined;
  const run = {
    ...extent,
    tape,
    keywords: population.keywords.map(({ name }) => name),
    highestId,
    ids: new Int32Array(rows),
    types: new Int32Array(rows),
    addresses: new Uint32Array(rows),
    lines: new Uint32Array(rows),
    columns: new Uint32Array(rows),
  };
  copyRows(sourceMap, run);
  return run;
}

function copyRows(sourceMap: SourceMap, { ids, types, addresses, lines, columns }: Run): void {
  const { population } = sourceMap;
  for (let row = 0; row < ids.length; row++) {
    ids[row] = population.idAt(row);
    types[row] = (population.keywordAt(row) as Keyword).index;
    addresses[row] = population.addressAt(row);
    lines[row] = sourceMap.lineAt(row);
    columns[row] = sourceMap.columnAt(row);
  }
}

/** Whether the model has one of a run's ids already. That is a fault, which only the reader itself can report. */
export function repeatsAnId({ ids }: Run, population: Population): boolean {
  for (let row = 0; row < ids.length; row++)
    if ((ids[row] as number) > 0 && population.rowOf(ids[row] as number) >= 0) return true;
  return false;
}

/** Appends a run that starts at `origin`. `provisional` has the model's ids for the run's -1, -2 and so on. */
export function appendRun(run: Run, sourceMap: SourceMap, origin: LineAndColumn, provisional: readonly number[]): void {
  const { population } = sourceMap;
  const { ids, types, addresses, lines, columns } = run;
  const base = population.tape.adopt(run.tape, provisional);
  population.claimId(run.highestId);
  const keywords = run.keywords.map((): Keyword | undefined => undefined);
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i] as number;
    const type = types[i] as number;
    const line = lines[i] as number;
    keywords[type] ??= population.keyword(run.keywords[type] as string);
    const row = population.append(
      id < 0 ? (provisional[-id - 1] as number) : id,
      keywords[type] as Keyword,
      base + (addresses[i] as number),
    );
    sourceMap.set(row, lineFrom(origin, line), columnFrom(origin, line, columns[i] as number));
  }
}

/** The line in the file of a line in a run. */
export function lineFrom(origin: LineAndColumn, line: number): number {
  return origin.line + line - 1;
}

export function columnFrom(origin: LineAndColumn, line: number, column: number): number {
  return line === 1 ? origin.column + column - 1 : column;
}

export function placeFrom(origin: LineAndColumn, { line, column }: LineAndColumn): LineAndColumn {
  return { line: lineFrom(origin, line), column: columnFrom(origin, line, column) };
}

/** What a search for runs may spend on a part. */
export interface RunSearch {
  /** A shorter run is not worth handing over. */
  leastBytes: number;
  /** After this many that came to nothing, the rest of the part is left alone. */
  attempts: number;
}
