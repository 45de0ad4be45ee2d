import type { Run } from "../../model/run.js";
import type { Schema } from "../../schema/schema.js";
import type { RandomAccess } from "../input/random-access.js";
import { CHUNK_BYTES } from "../input/source.js";
import type { Job } from "../job.js";
import type { Helper } from "./helpers.js";
import type { PartOptions } from "./tasks.js";

/** A helper has its next part at hand when it ends one. */
const PARTS_PER_HELPER = 2;

/** The reader of the whole input, in this thread. */
export interface PartsReader<R extends Run> {
  /** How the helpers are to read. Undefined until enough of the input is read to know. */
  plan(): { options: PartOptions; schema?: Schema } | undefined;
  /** Takes a run in place of the bytes that come next, or gives false. */
  adopt(run: R): boolean;
}

/**
 * Gives an input's chunks, less the runs that the reader has adopted from the helpers.
 *
 * The reader goes from the start, and the helpers take parts from the end, until they meet. They can only guess what
 * state the reader would be in, so it decides at each run whether that guess was right. It never waits for a helper.
 */
export async function* readInParts<R extends Run>(
  chunks: AsyncIterable<Uint8Array>,
  input: RandomAccess,
  reader: PartsReader<R>,
  job: Job,
): AsyncGenerator<Uint8Array> {
  const { partBytes, waits } = job.helpers.sizes;
  const parts = new Parts<R>(input, job);
  let at = 0;
  let buffer: Uint8Array | undefined;
  async function* bytesUpTo(end: number): AsyncGenerator<Uint8Array> {
    buffer ??= new Uint8Array(partBytes);
    while (at < end) {
      const length = await input.readInto(buffer.subarray(0, Math.min(end - at, partBytes)), at);
      if (length === 0) return;
      for (let from = 0; from < length; from += CHUNK_BYTES) {
        const chunk = buffer.subarray(from, Math.min(from + CHUNK_BYTES, length));
        yield chunk;
        at += chunk.length;
        await job.advance("read", at + input.skipped, input.size + input.skipped);
      }
    }
  }
  try {
    stream: for await (const chunk of chunks) {
      for (let from = 0; from < chunk.length; ) {
        const part = Math.floor(at / partBytes);
        if (!parts.keep(part)) break stream;
        const piece = chunk.subarray(from, from + (part + 1) * partBytes - at);
        yield piece;
        from += piece.length;
        at += piece.length;
        const working = parts.begin(reader);
        if (waits) await job.wait(working);
      }
    }
    while (at < input.size) {
      const part = Math.floor(at / partBytes);
      const base = part * partBytes;
      for (const run of parts.take(part)) {
        yield* bytesUpTo(base + run.start);
        if (at === base + run.start && reader.adopt(run)) at = base + run.end;
      }
      yield* bytesUpTo(base + partBytes);
      if (at < base + partBytes) break;
    }
    // A file may have grown since it was measured.
    if (parts.wereShared) yield* bytesUpTo(Infinity);
  } finally {
    parts.keep(Infinity);
  }
}

/** Which parts of an input are whose, and the runs that the helpers have found. */
class Parts<R extends Run> {
  wereShared = false;
  /** The parts up to `kept` are the reader's, and those from `given` on are given to helpers. */
  private kept = 0;
  private given: number;
  private readonly runs = new Map<number, R[]>();
  private working: Promise<unknown> | undefined;

  constructor(
    private readonly input: RandomAccess,
    private readonly job: Job,
  ) {
    this.given = Math.ceil(input.size / job.helpers.sizes.partBytes);
  }

  /** Keeps the helpers from starting on any part up to this one. False if they have it already. */
  keep(part: number): boolean {
    this.kept = Math.max(this.kept, part);
    return part < this.given || !this.wereShared;
  }

  /** Sets the helpers to work, once the reader knows how. Resolves when they have no more to do. */
  begin(reader: PartsReader<R>): Promise<unknown> {
    const plan = this.working ? undefined : reader.plan();
    if (plan) {
      const loops = this.job.helpers.start().flatMap((helper) => {
        if (plan.schema) helper.useSchema(plan.schema);
        return Array.from({ length: PARTS_PER_HELPER }, () => this.work(helper, plan.options));
      });
      // If a part cannot be read, the reader meets the same fault in its turn.
      this.working = Promise.allSettled(loops);
    }
    return this.working ?? Promise.resolve();
  }

  /** Empty if the part is not done yet. */
  take(part: number): R[] {
    const runs = this.runs.get(part) ?? [];
    this.runs.delete(part);
    this.keep(part);
    return runs;
  }

  private async work(helper: Helper, options: PartOptions): Promise<void> {
    const { partBytes, leastBytes, attempts } = this.job.helpers.sizes;
    for (let buffer = new ArrayBuffer(partBytes); helper.isAlive && this.given - 1 > this.kept; ) {
      const number = --this.given;
      this.wereShared = true;
      const part = new Uint8Array(buffer, 0, await this.input.readInto(new Uint8Array(buffer), number * partBytes));
      const answer = await helper.ask("read", { part, options, search: { leastBytes, attempts } }, [buffer]);
      if (!answer) return;
      if (number > this.kept) this.runs.set(number, answer.runs as R[]);
      ({ buffer } = answer);
    }
  }
}
