import { CODES, isCode } from "../diagnostics/codes.js";
import { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import type { XsdCoverage } from "../validate/xsd/engine.js";
import type { JobOptions, Progress } from "./options.js";
import { Helpers } from "./threads/helpers.js";

/** How long a job may keep the event loop to itself. */
const TURN_MILLISECONDS = 50;
/** The same while helpers wait for it to hand out work. */
const SHARED_TURN_MILLISECONDS = 1;

/** The forms of a schema's rule and of the profile's. Which ones exist is known only once they are loaded. */
const RULE_NAME = /^(\w+\.\w+|[A-Z]{3}\d{3}|[A-Z]+-[A-Z]+)$/;

/** What the steps of one operation share. */
export class Job {
  readonly collector: Collector;
  readonly helpers: Helpers;
  readonly limits: Limits = { ...DEFAULT_LIMITS };
  /** For each stream being read, the function that lets go of it. */
  readonly streams: (() => unknown)[] = [];
  /** Set once an XSD check has ended. */
  xsdCoverage: XsdCoverage | undefined;
  private turnStart = performance.now();

  /** A job for a verdict, in which every fault of the input is an error. */
  static strict(options: JobOptions): Job {
    return new Job(options, "errors");
  }

  /** A job that carries on with a faulty input. The faults that reading can pass over are warnings. */
  static forgiving(options: JobOptions): Job {
    return new Job(options, "warnings");
  }

  private constructor(
    readonly options: JobOptions,
    readingFaults: "errors" | "warnings",
  ) {
    options.signal?.throwIfAborted();
    for (const code of options.ignore ?? [])
      if (!isCode(code) && !RULE_NAME.test(code))
        fail("invalid-option", {}, "diagnostic code", code, Object.keys(CODES));
    for (const [name, value] of Object.entries(options.limits ?? {})) {
      if (!Object.hasOwn(DEFAULT_LIMITS, name)) fail("invalid-option", {}, "limit", name, Object.keys(DEFAULT_LIMITS));
      if (value !== undefined) this.limits[name as keyof Limits] = value;
    }
    const { jobs } = options;
    if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1))
      fail("invalid-option", {}, "number of jobs", String(jobs), ["1", "2", "3", "4"]);
    this.helpers = new Helpers(jobs);
    this.collector = new Collector(options, readingFaults === "warnings");
  }

  closeStreams(): void {
    // Not awaited: a stream that never gave its next chunk would never answer this either.
    for (const close of this.streams.splice(0)) Promise.resolve(close()).catch(() => {});
  }

  /** Reports progress, lets other work in, and throws if the job is aborted. */
  async advance(phase: Progress["phase"], done: number, total: number | undefined): Promise<void> {
    this.options.onProgress?.({ phase, done, total });
    await this.pause();
  }

  /** Lets other work in, and throws if the job is aborted. */
  async pause(): Promise<void> {
    const turn = this.helpers.areAtWork ? SHARED_TURN_MILLISECONDS : TURN_MILLISECONDS;
    if (performance.now() - this.turnStart > turn) {
      // Node has `setImmediate`, which does not wait a millisecond as a timer does.
      await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
      this.turnStart = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }

  /** Runs work that yields how far it is, and gives its result. */
  async run<T>(phase: Progress["phase"], total: number, work: Generator<number, T>): Promise<T> {
    for (let step = work.next(); ; step = work.next()) {
      await this.advance(phase, step.done ? total : step.value, total);
      if (step.done) return step.value;
    }
  }

  /** Waits for something outside the job, but not past an abort. */
  wait<T>(promise: Promise<T>): Promise<T> {
    const { signal } = this.options;
    if (!signal) return promise;
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal.reason);
      signal.addEventListener("abort", abort);
      if (signal.aborted) abort();
      promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    });
  }
}
