import { ByteWriter, concatBytes } from "../../src/bytes/byte-writer.js";
import { Collector } from "../../src/diagnostics/collector.js";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { Population } from "../../src/model/population.js";
import { SourceMap } from "../../src/model/source-map.js";
import { SpfReader } from "../../src/spf/reader.js";
import { RecordWriter } from "../../src/spf/record.js";
import { TapeWriter } from "../../src/spf/tape-writer.js";
import { RecordChecker } from "../../src/validate/structure/records.js";

/** Reads, checks and writes SPF, with the fast paths or with the general code alone. Gives all that came of it. */
export function throughSpf(bytes, schema, fast) {
  const population = new Population(schema);
  const sourceMap = new SourceMap(population);
  const collector = new Collector({ maxFindings: Infinity });
  const reader = new SpfReader(sourceMap, collector, { limits: DEFAULT_LIMITS, recover: true, encoding: {}, fast });
  reader.resume();
  for (let at = 0; at < bytes.length; at += 10_000) reader.push(bytes.subarray(at, at + 10_000));
  reader.close();

  const checker = new RecordChecker(sourceMap, collector);
  const out = new ByteWriter();
  const records = new RecordWriter(out, String);
  const instances = new TapeWriter(population, out, records);
  for (let row = 0; row < population.rows; row++) {
    out.ascii(`${sourceMap.lineAt(row)}:${sourceMap.columnAt(row)} `);
    if (fast) {
      checker.check(row, population.keywordAt(row));
      instances.record(row, population.keywordAt(row));
    } else {
      checker.checkInFull(row, population.keywordAt(row));
      records.record(population.idAt(row), population.keywordAt(row).name, population.valuesAt(row));
      out.ascii("\n");
    }
  }
  return { text: Buffer.from(concatBytes(out.finish())).toString(), diagnostics: collector.result().diagnostics };
}
