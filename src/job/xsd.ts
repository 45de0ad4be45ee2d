import { quote } from "../diagnostics/wording.js";
import type { SourceMap } from "../model/source-map.js";
import { editionWithXsd } from "../schema/editions.js";
import type { Schema } from "../schema/schema.js";
import type { OutputCheck, XsdCheck, XsdCheckOptions, XsdResult } from "../validate/xsd/check.js";
import type { CustomXsd } from "../validate/xsd/grammar.js";
import type { UnseenElements } from "../validate/xsd/unseen.js";
import type { Dialect } from "../xml/read/detect.js";
import { engineFor } from "./engines.js";
import type { RandomAccess } from "./input/random-access.js";
import type { Job } from "./job.js";

/** From this many instances on, a thread for checking what we write saves more than it costs to start. */
const ROWS_FOR_A_THREAD = 100_000;
const PIECE_BYTES = 2 * 2 ** 20;

/** Readies the engine, and the user's XSD or else the schema's own in the given namespace. */
export async function startXsdCheck(
  schema: Schema,
  namespace: string,
  job: Job,
  xsd?: CustomXsd,
): Promise<XsdCheckOptions> {
  const engine = engineFor(job.options.engine);
  engine.catch(() => {});
  const [grammar] = await Promise.all([
    xsd
      ? import("../validate/xsd/custom-grammar.js").then(({ customGrammar }) => customGrammar(xsd))
      : import("../validate/xsd/grammar.js").then(({ builtInGrammar }) => builtInGrammar(schema, namespace)),
    import("../validate/xsd/check.js"),
  ]);
  const exhaustive = xsd !== undefined || job.options.exhaustive === true;
  return { grammar, engine: await engine, limits: job.limits, exhaustive, mostLanes: job.options.jobs };
}

/** Undefined if the engine has no thread to offer. */
async function checkInThread(options: XsdCheckOptions, job: Job): Promise<OutputCheck | undefined> {
  const check = await options.engine.checkAside?.(options);
  if (check) job.helpers.makeRoomForThread();
  return check;
}

async function report(result: XsdResult, sourceMap: SourceMap, job: Job, written: boolean): Promise<void> {
  job.xsdCoverage = result.coverage;
  if (result.complete && result.findings.length === 0) return;
  (await import("../validate/xsd/report.js")).reportXsd(result, sourceMap, job.collector, written);
}

/** Passes on the chunks of XML that we write, and reports what the XSD says of them. */
export async function* validated(
  chunks: AsyncIterable<Uint8Array>,
  sourceMap: SourceMap,
  options: XsdCheckOptions,
  job: Job,
): AsyncGenerator<Uint8Array> {
  const { checkOutputHere } = await import("../validate/xsd/check.js");
  const large = sourceMap.population.rows >= ROWS_FOR_A_THREAD && !options.exhaustive && job.helpers.count > 0;
  const check = (large && (await checkInThread(options, job))) || checkOutputHere(options);
  try {
    for await (const chunk of chunks) {
      await job.wait(check.push(chunk));
      yield chunk;
    }
    await report(await job.wait(check.finish()), sourceMap, job, true);
  } finally {
    await check.stop();
  }
}

/** The XSD check of a document that is being read. */
export class InputXsdCheck {
  private check: XsdCheck | undefined;
  private verdict: Promise<XsdResult> | undefined;
  private unseen: UnseenElements | undefined;
  private whyNot = "SPF has no XSD";

  constructor(
    private readonly job: Job,
    private readonly custom: CustomXsd | undefined,
  ) {}

  /** Starts the engine while the schema loads. If it cannot start, that is met where it is needed. */
  warmUp(): void {
    engineFor(this.job.options.engine).catch(() => {});
  }

  /** Gives the check that the document is to stream through, if an XSD applies to it and no other thread can do that. */
  async start(schema: Schema, dialect: Dialect, inParts?: RandomAccess): Promise<XsdCheck | undefined> {
    const { collector } = this.job;
    const obstacle = this.custom ? undefined : obstacleToXsd(schema, dialect);
    this.whyNot = obstacle ?? "one element is too large";
    if (!obstacle) {
      const options = await startXsdCheck(schema, dialect.namespace, this.job, this.custom);
      if (this.job.options.ignore?.length) {
        const { UnseenElements } = await import("../validate/xsd/unseen.js");
        this.unseen = new UnseenElements(collector.ignores("xsd-unexpected-element"));
      }
      const aside = inParts && !this.unseen && !options.exhaustive && (await checkInThread(options, this.job));
      if (inParts && aside) {
        this.job.helpers.atEnd(() => aside.stop());
        this.verdict = checkWhole(inParts, aside);
        this.verdict.catch(() => {});
      } else this.check = new (await import("../validate/xsd/check.js")).XsdCheck(options, this.unseen);
    } else if (!collector.ignores("xsd-unavailable")) {
      collector.report("xsd-unavailable", dialect.place, obstacle);
      collector.supersede("nonstandard-namespace");
    }
    return this.check;
  }

  /** After the last of the document. The engine works on its last batches while the other checks run. */
  close(): void {
    this.verdict ??= this.check?.finish();
    this.verdict?.catch(() => {});
  }

  /** After the structure check. Says why the check did not run in full, if it did not. */
  async report(sourceMap: SourceMap): Promise<string | undefined> {
    const result = this.verdict && (await this.job.wait(this.verdict));
    if (result) await report(result, sourceMap, this.job, false);
    this.unseen?.report(sourceMap, this.job.collector);
    return result?.complete ? undefined : this.whyNot;
  }
}

/** Reads the input for itself, so that the check and the reader each go at their own pace. */
async function checkWhole(input: RandomAccess, check: OutputCheck): Promise<XsdResult> {
  const piece = new Uint8Array(PIECE_BYTES);
  for (let at = 0; ; ) {
    const length = await input.readInto(piece, at);
    if (length === 0) return check.finish().finally(() => check.stop());
    await check.push(piece.subarray(0, length));
    at += length;
  }
}

function obstacleToXsd(schema: Schema, { namespace }: Dialect): string | undefined {
  const owner = editionWithXsd(namespace);
  if (!owner)
    return namespace ? `no XSD is published for the namespace ${quote(namespace)}` : "the document has no namespace";
  return owner.family === schema.name
    ? undefined
    : `the namespace is that of ${owner.family}, and the document is read as ${schema.name}`;
}
