// What a helper does. It runs the same readers and writers as a job's own thread.
import { offerSpare } from "../../bytes/byte-writer.js";
import { Population, type SharedPopulation } from "../../model/population.js";
import type { Run, RunSearch } from "../../model/run.js";
import type { Edition } from "../../schema/editions.js";
import { Schema } from "../../schema/schema.js";
import type { SchemaTable } from "../../schema/table.js";
import { readSpfRuns, type SpfRunOptions } from "../../spf/runs.js";
import { readXmlRuns, type XmlRunOptions } from "../../xml/read/runs.js";
import type { XmlForm } from "../../xml/write/document.js";
import { RangeWriter } from "./range-writer.js";

export type PartOptions = ({ format: "spf" } & SpfRunOptions) | ({ format: "xml" } & XmlRunOptions);

export interface Question {
  task: keyof Tasks;
  input: unknown;
}

export interface Answer<Value = unknown> {
  value: Value;
  /** The memory that goes with it, and is not copied. */
  transfer?: ArrayBuffer[];
}

/** The state of one helper, with a method for each task. */
export class Tasks {
  #schema!: Schema;
  #writer!: RangeWriter;

  useSchema({ table, edition }: { table: SchemaTable; edition: Edition }): Answer<void> {
    this.#schema = Schema.of(table, edition);
    return { value: undefined };
  }

  /** The part's memory goes back with its runs. */
  read(input: { part: Uint8Array<ArrayBuffer>; options: PartOptions; search: RunSearch }) {
    const { part, options, search } = input;
    const runs: Run[] =
      options.format === "spf" ? readSpfRuns(part, options, search) : readXmlRuns(part, this.#schema, options, search);
    const arrays = runs.flatMap(({ ids, types, addresses, lines, columns }) => [ids, types, addresses, lines, columns]);
    return { value: { runs, buffer: part.buffer }, transfer: buffersOf([part, ...arrays]) };
  }

  startWriting({ population, form }: { population: SharedPopulation; form: XmlForm | undefined }): Answer<void> {
    this.#writer = new RangeWriter(Population.fromShared(population, this.#schema), form);
    return { value: undefined };
  }

  /** `spare` is the memory of earlier chunks. */
  write({ start, end, spare }: { start: number; end: number; spare: ArrayBuffer[] }) {
    for (const buffer of spare) offerSpare(buffer);
    const value = this.#writer.write(start, end);
    return { value, transfer: buffersOf(value.chunks) };
  }
}

export function answer(tasks: Tasks, { task, input }: Question): Answer {
  return tasks[task](input as never);
}

function buffersOf(arrays: ArrayBufferView[]): ArrayBuffer[] {
  return [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))];
}
