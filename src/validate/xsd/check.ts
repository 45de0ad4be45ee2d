import { fail } from "../../diagnostics/error.js";
import type { Limits } from "../../diagnostics/limits.js";
import { XmlTokenizer } from "../../xml/tokenizer.js";
import type { Batch } from "./batches.js";
import type { EngineError, XsdCoverage, XsdEngine } from "./engine.js";
import type { XsdFindings } from "./findings.js";
import type { Grammar } from "./grammar.js";
import { locateErrors } from "./locate.js";
import { plainWords } from "./messages.js";
import { RepeatFilter } from "./repeat-filter.js";
import type { UnseenElements } from "./unseen.js";
import { Verdicts } from "./verdicts.js";

/** Up to this size, libxml2 sees all of a document. */
const SMALL_DOCUMENT = 2 ** 20;
const USUAL_BATCHES = 12;
const FULL_BATCH = 4 * 2 ** 20;

/** Each batch costs a compilation of the XSD. But a new pattern is sent until its batch is back, so the first are small. */
function usualBytes(batch: number, exhaustive: boolean): number {
  return exhaustive ? FULL_BATCH : Math.min((3 + batch) * 2 ** 17, FULL_BATCH);
}

export interface XsdResult {
  findings: XsdFindings;
  coverage: XsdCoverage;
  /** False if an element was too large to validate. */
  complete: boolean;
}

export interface XsdCheckOptions {
  grammar: Grammar;
  engine: XsdEngine;
  limits: Limits;
  /** Whether libxml2 is to see every element. */
  exhaustive: boolean;
  /** How many batches libxml2 may work on at once, if that is fewer than the engine could. */
  mostLanes?: number;
  /** In bytes, in place of the usual sizes of a batch and of a small document. */
  batchBytes?: number;
}

/** The check of a document that we write, and that nothing else tokenizes. */
export interface OutputCheck {
  /** The chunk is not needed once this resolves. */
  push(chunk: Uint8Array): Promise<void>;
  finish(): Promise<XsdResult>;
  /** Lets go of what it holds, whether or not it has finished. */
  stop(): void | Promise<void>;
}

export function checkOutputHere(options: XsdCheckOptions): OutputCheck {
  const check = new XsdCheck(options);
  const tokenizer = new XmlTokenizer(check.handler, { ...options.limits, xmlDepth: Infinity, valueBytes: Infinity });
  return {
    push(chunk) {
      tokenizer.push(chunk);
      return check.keepUp();
    },
    finish() {
      tokenizer.close();
      return check.finish();
    },
    stop() {},
  };
}

/** Validates a document against an XSD while it streams past, with the verdict that libxml2 has for the whole. */
export class XsdCheck {
  /** For the tokenizer. */
  readonly handler: RepeatFilter;
  private readonly verdicts = new Verdicts((offset) => this.handler.passOver(offset));
  /** For each batch that is out, the promise that it and all before it are judged. */
  private readonly running: Promise<void>[] = [];
  private batches = 0;

  constructor(
    private readonly options: XsdCheckOptions,
    unseen?: UnseenElements,
  ) {
    const { grammar, limits, exhaustive, batchBytes } = options;
    this.handler = new RepeatFilter({
      outline: grammar.outline,
      thinFrom: exhaustive ? Infinity : (batchBytes ?? SMALL_DOCUMENT),
      bytesOfBatch: (number) => (grammar.batchable ? (batchBytes ?? usualBytes(number, exhaustive)) : Infinity),
      maxBytes: limits.valueBytes + 2 * FULL_BATCH,
      onBatch: (batch) => this.start(batch),
      unseen,
    });
  }

  /** Waits until the engine has room for another batch. */
  async keepUp(): Promise<void> {
    while (this.running.length > this.lanes) await this.running.shift();
  }

  async finish(): Promise<XsdResult> {
    const { handler } = this;
    handler.finish();
    await this.running.at(-1);
    const coverage = handler.thinning ? "each-shape" : "every-element";
    return { findings: this.verdicts.findings, coverage, complete: !handler.overflowed };
  }

  /** A second engine costs memory, so it is for documents of which libxml2 has to see much, such as very faulty ones. */
  private get lanes(): number {
    const { exhaustive, engine, mostLanes = Infinity } = this.options;
    return exhaustive || this.batches > USUAL_BATCHES ? Math.min(engine.lanes, mostLanes) : 1;
  }

  private start(batch: Batch): void {
    this.batches++;
    const { running } = this;
    const laneIsFree = running.at(-this.lanes) ?? Promise.resolve();
    const errors = laneIsFree.then(() => locateErrors(batch, (document) => this.validate(batch, document)));
    const judged = Promise.all([errors, running.at(-1)]).then(([found]) => this.verdicts.add(batch, found));
    // A failure is met when this batch's turn comes, or never if the job ends first.
    judged.catch(() => {});
    running.push(judged);
  }

  private async validate({ used }: Batch, document: Uint8Array): Promise<EngineError[]> {
    const { engine, grammar } = this.options;
    const { compiled, errors } = await engine.validate({ ...grammar.narrowedTo(used), document });
    if (!compiled) fail("xsd-unusable", {}, `it does not compile. ${plainWords(errors[0]?.message ?? "")}`);
    return errors;
  }
}
