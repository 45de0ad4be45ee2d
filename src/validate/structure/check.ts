import type { Collector } from "../../diagnostics/collector.js";
import type { SourceMap } from "../../model/source-map.js";
import { checkHeader } from "./header.js";
import { InverseCounter } from "./inverses.js";
import { RecordChecker } from "./records.js";
import { UniquenessChecker } from "./uniqueness.js";

const ROWS_PER_STEP = 4096;

/** Checks a population against its schema's declarations. Yields the number of rows done, now and then. */
export function* checkStructure(sourceMap: SourceMap, collector: Collector): Generator<number> {
  const { population } = sourceMap;
  checkHeader(sourceMap, collector);
  const records = new RecordChecker(sourceMap, collector);
  const inverses = new InverseCounter(sourceMap, collector);
  const uniqueness = new UniquenessChecker(sourceMap, collector);
  const checkRows = (start: number, end: number) => {
    for (let row = start; row < end; row++) {
      const keyword = population.keywordAt(row);
      if (!keyword) continue;
      const { entity } = keyword;
      if (records.check(row, keyword) && entity) inverses.count(row, entity);
      else inverses.excuseTargets(row);
      if (entity) uniqueness.check(row, entity);
    }
  };
  for (let row = 0; row < population.rows; row += ROWS_PER_STEP) {
    yield row;
    checkRows(row, Math.min(row + ROWS_PER_STEP, population.rows));
  }
  inverses.check();
}
