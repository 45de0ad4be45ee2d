import { ByteWriter } from "../bytes/byte-writer.js";
import { headerRecords } from "../model/header.js";
import type { Population } from "../model/population.js";
import { RecordWriter } from "./record.js";
import { TapeWriter } from "./tape-writer.js";

/** Writes a population as ISO 10303-21. Yields each chunk with the number of rows done. */
export function* writeSpf(population: Population): Generator<[chunk: Uint8Array, rows: number]> {
  const out = new ByteWriter();
  const records = new RecordWriter(out, () => "$");
  const instances = new TapeWriter(population, out, records);
  const { header } = population;
  const required = headerRecords({}, population.schema.edition.spfName).map(
    (fallback) => header.find(({ type }) => type === fallback.type) ?? fallback,
  );
  out.ascii("ISO-10303-21;\nHEADER;\n");
  for (const { type, values } of new Set([...required, ...header])) {
    records.record(undefined, type, values);
    out.byte(0x0a);
  }
  out.ascii("ENDSEC;\nDATA;\n");
  const fillChunk = (start: number): number => {
    let row = start;
    for (const { rows } = population; row < rows && !out.ready; row++) {
      const keyword = population.keywordAt(row);
      if (keyword) instances.record(row, keyword);
    }
    return row;
  };
  for (let row = 0; row < population.rows; ) {
    row = fillChunk(row);
    for (const chunk of out.take()) yield [chunk, row];
  }
  out.ascii("ENDSEC;\nEND-ISO-10303-21;\n");
  for (const chunk of out.finish()) yield [chunk, population.rows];
}
