import { createDiagnostic, definitionOf, isCode } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { compare } from "../diff/compare.js";
import type { Difference } from "../diff/comparison.js";
import type { ObjectChanges } from "../diff/objects/changes.js";
import type { Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { keepWaiting } from "../job/waiting-source.js";
import { nonFiniteReals } from "../model/non-finite.js";
import type { SourceMap } from "../model/source-map.js";
import type { SchemaName } from "../schema/editions.js";
import { ModelCore } from "../typed/model.js";
import type { Model, SchemaTypes } from "../typed/types.js";
import { type ReadOptions, readWithFiles } from "./read.js";

/** How to compare. */
export interface DiffOptions extends ReadOptions {
  /** By how much two reals may differ and still agree, in the units that they are written in. Default 0. */
  tolerance?: number;
  /** Leaves GlobalIds out of account, for exporters that renew them each time. */
  ignoreGlobalIds?: boolean;
}

/** How two models differ: object by object in `objects`, and instance by instance in `differences`. */
export interface DiffReport extends ObjectChanges {
  /** Whether they have the same schema and the same instances, and reading left nothing out. Headers are not compared. */
  same: boolean;
  schemas: [SchemaName, SchemaName];
  instances: [number, number];
  counts: { added: number; removed: number; changed: number };
  /** At most `maxFindings` of each kind. */
  differences: Difference[];
  /** If one was given. */
  tolerance?: number;
  /** If GlobalIds were left out of account. */
  globalIdsIgnored?: true;
  /** For each model, what could not be compared: what a lossy reading left out, and reals too large to hold. Absent if that is nothing. */
  dropped?: [Diagnostic[], Diagnostic[]];
  /** For each input, the other files of its ifcZIP. Only the models are compared. Absent if there are none. */
  filesNotCompared?: [string[], string[]];
}

/** One of the two models, as it was when the comparison began. */
interface Input {
  sourceMap: SourceMap;
  dropped: Diagnostic[];
  files?: string[];
}

/** Compares two models by meaning, whatever their formats, ids, nesting and order. */
export async function diff<A extends SchemaTypes, B extends SchemaTypes>(
  before: Source | Model<A>,
  after: Source | Model<B>,
  options: DiffOptions = {},
): Promise<DiffReport> {
  const releases = [before, after].map(keepWaiting);
  try {
    const job = Job.forgiving(options);
    const { tolerance = 0 } = options;
    if (!(Number.isFinite(tolerance) && tolerance >= 0)) fail("invalid-tolerance", {}, String(tolerance));
    const [first, second] = [opener(before, options), opener(after, options)];
    return await reportOn(
      await first(),
      await second(),
      { tolerance, ignoreGlobalIds: options.ignoreGlobalIds === true },
      job,
    );
  } catch (error) {
    for (const release of releases) release();
    throw error;
  }
}

/** A model is taken as it is now; a source is read when the result is called. */
function opener(input: unknown, options: ReadOptions): () => Input | Promise<Input> {
  if (!(input instanceof ModelCore))
    return async () => {
      const { model, files } = await readWithFiles(input as Source, options);
      return { ...inputOf(ModelCore.of(model)), files };
    };
  const taken = { ...inputOf(input), sourceMap: input.snapshot() };
  return () => taken;
}

function inputOf({ sourceMap, diagnostics, firstDrop }: ModelCore): Input {
  const listed = diagnostics.filter(({ code }) => isCode(code) && definitionOf(code).drops);
  // An ignored code is not listed, but what it stands for is missing all the same.
  return { sourceMap, dropped: listed.length === 0 && firstDrop ? [firstDrop] : listed };
}

/** Every real past the range of a double is read as the same infinity, so two of them may differ unseen. */
function notCompared({ sourceMap, dropped }: Input, other: Input, { collector }: Job): Diagnostic[] {
  if (sourceMap.infinities.areLike(other.sourceMap.infinities)) return dropped;
  const infinite = nonFiniteReals(sourceMap).filter(({ value }) => !Number.isNaN(value));
  const listed = infinite.slice(0, Math.max(collector.cap, 1));
  return [...dropped, ...listed.map(({ site }) => createDiagnostic("infinite-not-compared", site))];
}

async function reportOn(
  a: Input,
  b: Input,
  how: { tolerance: number; ignoreGlobalIds: boolean },
  job: Job,
): Promise<DiffReport> {
  const { tolerance, ignoreGlobalIds } = how;
  const { counts, differences, objects, objectCounts } = await compare(
    [a.sourceMap, b.sourceMap],
    { ...how, cap: job.collector.cap },
    (total, work) => job.run("compare", total, work),
  );
  const [first, second] = [a.sourceMap.population, b.sourceMap.population];
  const schemas: DiffReport["schemas"] = [first.schema.edition.family, second.schema.edition.family];
  const files: [string[], string[]] = [a.files ?? [], b.files ?? []];
  const dropped: DiffReport["dropped"] = [notCompared(a, b, job), notCompared(b, a, job)];
  const whole = dropped.flat().length === 0;
  return {
    same: whole && schemas[0] === schemas[1] && counts.added + counts.removed + counts.changed === 0,
    schemas,
    instances: [first.size, second.size],
    counts,
    differences,
    objects,
    objectCounts,
    ...(ignoreGlobalIds && { globalIdsIgnored: true as const }),
    ...(tolerance > 0 && { tolerance }),
    ...(!whole && { dropped }),
    ...(files.flat().length > 0 && { filesNotCompared: files }),
  };
}
