import { SourceMap } from "../../model/source-map.js";
import { ModelCore } from "../../model/typed/model.js";
import type { Model, SchemaTypes } from "../../model/typed/types.js";
import type { SchemaName } from "../../schema/editions.js";
import type { Source } from "../input/source.js";
import { Job } from "../job.js";
import { type ReadOptions, read } from "../read.js";
import { Comparison, type Difference } from "./comparison.js";
import { Digests } from "./digests.js";

/** How two models differ. */
export interface DiffReport {
  /** Whether they have the same schema and the same instances. Headers are not compared. */
  same: boolean;
  schemas: [SchemaName, SchemaName];
  instances: [number, number];
  counts: { added: number; removed: number; changed: number };
  /** At most `maxFindings` of each kind. */
  differences: Difference[];
}

/** Compares two models by meaning, whatever their formats, ids, nesting and order. */
export async function diff<A extends SchemaTypes, B extends SchemaTypes>(
  before: Source | Model<A>,
  after: Source | Model<B>,
  options: ReadOptions = {},
): Promise<DiffReport> {
  const job = new Job(options, true);
  const digestsOf = async (input: unknown) => {
    const sourceMap = input instanceof SourceMap ? input : ModelCore.of(await read(input as Source, options)).sourceMap;
    const digests = new Digests(sourceMap);
    await job.run("compare", sourceMap.population.rows, digests.compute());
    return digests;
  };
  const [first, second] = [before, after].map((input) =>
    input instanceof ModelCore ? input.sourceMap.snapshot() : input,
  );
  const [a, b] = [await digestsOf(first), await digestsOf(second)];
  const { counts, differences } = new Comparison(a, b, job.collector.cap);
  const schemas: DiffReport["schemas"] = [a.population.schema.edition.family, b.population.schema.edition.family];
  return {
    same: schemas[0] === schemas[1] && counts.added + counts.removed + counts.changed === 0,
    schemas,
    instances: [a.population.size, b.population.size],
    counts,
    differences,
  };
}
