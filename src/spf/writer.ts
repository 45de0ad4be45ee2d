import { ByteWriter } from "../bytes/byte-writer.js";
import { headerRecords } from "../model/header.js";
import type { Population } from "../model/population.js";
import { RecordWriter } from "./record.js";
import { TapeWriter } from "./tape-writer.js";

/** Writes a population as ISO 10303-21. Yields each chunk with the number of rows done. */
export function* writeSpf(population: Population): Generator<[chunk: Uint8Array, rows: number]> {
  const out = new ByteWriter();
  writeSpfStart(out, population);
  const instances = spfRows(out, population);
  const fillChunk = (start: number): number => {
    let row = start;
    for (const { rows } = population; row < rows && !out.ready; row++) instances.write(row);
    return row;
  };
  for (let row = 0; row < population.rows; ) {
    row = fillChunk(row);
    for (const chunk of out.take()) yield [chunk, row];
  }
  writeSpfEnd(out);
  for (const chunk of out.finish()) yield [chunk, population.rows];
}

/** All that comes before the first instance. */
export function writeSpfStart(out: ByteWriter, { header, schema }: Population): void {
  const required = headerRecords({}, schema.edition.spfName).map(
    (fallback) => header.find(({ type }) => type === fallback.type) ?? fallback,
  );
  out.ascii("ISO-10303-21;\nHEADER;\n");
  for (const { type, values } of new Set([...required, ...header])) {
    recordWriter(out).record(undefined, type, values);
    out.byte(0x0a);
  }
  out.ascii("ENDSEC;\nDATA;\n");
}

/** The writer of each row's instance, if it has one. */
export function spfRows(out: ByteWriter, population: Population): { write(row: number): void } {
  const instances = new TapeWriter(population, out, recordWriter(out));
  return {
    write(row) {
      const keyword = population.keywordAt(row);
      if (keyword) instances.record(row, keyword);
    },
  };
}

export function writeSpfEnd(out: ByteWriter): void {
  out.ascii("ENDSEC;\nEND-ISO-10303-21;\n");
}

function recordWriter(out: ByteWriter): RecordWriter {
  return new RecordWriter(out, () => "$");
}
