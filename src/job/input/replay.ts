import type { Job } from "../job.js";
import { canReadAgain, piecesOf, type Source } from "./source.js";

/** A stream is kept up to this size, which costs little beside the model that is read from it. */
const MOST_KEPT = 16 * 2 ** 20;

/** Lets a source be read a second time, a small stream too. */
export class Replay {
  /** For the first reading. */
  readonly first: Source;
  private kept: (Uint8Array | string)[] | undefined;

  constructor(
    private readonly source: Source,
    job: Job,
  ) {
    // What is no source at all is refused where it is read.
    const isStream = typeof source === "object" && source !== null && !canReadAgain(source);
    this.kept = isStream ? [] : undefined;
    this.first = isStream ? this.keeping(job) : source;
  }

  /** Stops keeping a stream. */
  forget(): void {
    this.kept = undefined;
  }

  /** After the first reading. Undefined for a stream that was not kept. */
  again(): Source | undefined {
    if (this.first === this.source) return this.source;
    return this.kept && streamOf(this.kept);
  }

  private async *keeping(job: Job): AsyncGenerator<Uint8Array | string> {
    let size = 0;
    for await (const piece of piecesOf(this.source, job)) {
      size += piece.length;
      if (size > MOST_KEPT) this.forget();
      this.kept?.push(typeof piece === "string" ? piece : new Uint8Array(piece));
      yield piece;
    }
  }
}

async function* streamOf(pieces: (Uint8Array | string)[]): AsyncGenerator<Uint8Array | string> {
  yield* pieces;
}
