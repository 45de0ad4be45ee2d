// The threads that help one job. Whatever they are asked, the job can also do itself, and does if one of them fails.
import { prepareForTransfers } from "../../bytes/shared.js";
import type { RunSearch } from "../../model/run.js";
import type { Schema } from "../../schema/schema.js";
import type { Answer, Question, Tasks } from "./tasks.js";

/** Each thread has its own heap and compiles its own code, so more would cost more memory than they save time. */
const MOST_THREADS = 4;

export interface Thread {
  post(question: Question, transfer: ArrayBuffer[]): void;
  /** Resolves when it has ended. */
  stop(): Promise<unknown>;
}

/** From what size on work is shared, and in what pieces. */
export interface Sizes extends RunSearch {
  /**
   * With one helper, an input of this size is read in parts, and a model of this many rows is written in ranges.
   * With two, it is from half of that, and so on. Each helper must first compile its own code.
   */
  fromBytes: number;
  fromRows: number;
  partBytes: number;
  /** Of records on the tape. */
  rangeBytes: number;
  /** Leaves all parts to the helpers, and waits for them. It lets a test reach every cut. */
  waits: boolean;
}

export const USUAL_SIZES: Sizes = {
  fromBytes: 96 * 2 ** 20,
  fromRows: 1_200_000,
  partBytes: 3 * 2 ** 20,
  rangeBytes: 256 * 1024,
  leastBytes: 16 * 1024,
  attempts: 100,
  waits: false,
};

/** What a platform with threads supplies. */
export interface Threads {
  cores(): number;
  /** Undefined if none can be started. `onEnd` is called when it ends, for whatever reason. */
  start(onAnswer: (answer: Answer) => void, onEnd: () => void): Thread | undefined;
  sizes?: Sizes;
}

let platform: Threads | undefined;

/** Lets Node's entry point supply threads, which the core cannot import. */
export function provideThreads(threads: Threads | undefined): void {
  platform = threads;
}

/** One thread, which answers in the order of the questions. */
export class Helper {
  isAlive = true;
  private readonly thread: Thread | undefined;
  private readonly waiting: ((answer: Answer | undefined) => void)[] = [];
  private schema: Schema | undefined;

  constructor(threads: Threads) {
    this.thread = threads.start(
      (answer) => this.waiting.shift()?.(answer),
      () => this.end(),
    );
    if (!this.thread) this.end();
  }

  /** Resolves to undefined if the thread has ended. */
  ask<Name extends keyof Tasks>(
    task: Name,
    input: Parameters<Tasks[Name]>[0],
    transfer: ArrayBuffer[] = [],
  ): Promise<ReturnType<Tasks[Name]>["value"] | undefined> {
    return new Promise((resolve) => {
      if (!this.isAlive) return resolve(undefined);
      this.thread?.post({ task, input }, transfer);
      this.waiting.push((answer) => resolve(answer?.value as ReturnType<Tasks[Name]>["value"]));
    });
  }

  /** For the questions that follow. */
  useSchema(schema: Schema): void {
    if (schema !== this.schema) void this.ask("useSchema", { table: schema.table, edition: schema.edition });
    this.schema = schema;
  }

  async stop(): Promise<void> {
    this.end();
    await this.thread?.stop();
  }

  private end(): void {
    this.isAlive = false;
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }
}

/** A job's helpers. They start when they are first asked for, and only within `during`. */
export class Helpers {
  readonly sizes = platform?.sizes ?? USUAL_SIZES;
  private started: Helper[] | undefined;
  private isOpen = false;
  /** How many of them leave their core to another thread of the job. */
  private resting = 0;
  private readonly endings: (() => unknown)[] = [];

  constructor(private readonly jobs: number | undefined) {}

  /** How many there may be beside the job's own thread. */
  get count(): number {
    return platform ? Math.min(this.jobs ?? platform.cores(), MOST_THREADS) - 1 : 0;
  }

  get areAvailable(): boolean {
    return this.isOpen && this.count > 0;
  }

  get areAtWork(): boolean {
    return this.started !== undefined;
  }

  /** Those that are alive, and may be given work. */
  start(): Helper[] {
    if (!this.areAvailable) return [];
    prepareForTransfers();
    // Of two cores, V8's compiler and the XSD check make better use of the second than a helper does.
    const most = this.jobs === undefined && this.count === 1 ? 0 : this.count - this.resting;
    this.started ??= Array.from({ length: most }, () => new Helper(platform as Threads));
    return this.started.filter(({ isAlive }) => isAlive).slice(0, most);
  }

  /**
   * For a further thread of the job, before the helpers are given their work. Where `jobs` keeps some cores free and
   * leaves none for that thread, it takes the place of a helper.
   */
  makeRoomForThread(): void {
    const { jobs = Infinity, count } = this;
    if (count > 0 && count + 1 >= jobs && jobs < (platform as Threads).cores()) this.resting = 1;
  }

  /** For other work beside the job's own, which must not outlast `during`. */
  atEnd(stop: () => unknown): void {
    this.endings.push(stop);
  }

  /** Runs work that may use helpers. However the outermost call ends, they have ended before it. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    if (this.isOpen) return work();
    this.isOpen = true;
    try {
      return await work();
    } finally {
      const { started = [] } = this;
      this.isOpen = false;
      this.started = undefined;
      await Promise.all([...started.map((helper) => helper.stop()), ...this.endings.splice(0).map((stop) => stop())]);
    }
  }
}
