import type { Collector } from "../diagnostics/collector.js";
import { fail } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import { appendRun, placeFrom, type Run, repeatsAnId } from "../model/run.js";
import type { SourceMap } from "../model/source-map.js";
import { HASH, SEMICOLON } from "./ascii.js";
import type { TextEncoding } from "./parameters.js";
import { PlainRecords } from "./plain-records.js";
import { type Mark, NEED_MORE, Scanner } from "./scanner.js";
import { StatementReader } from "./statements.js";
import { Trailer } from "./trailer.js";

export interface SpfReadOptions {
  limits: Limits;
  /** Whether a record that cannot be read is dropped. Otherwise it ends the reading. */
  recover: boolean;
  encoding: TextEncoding;
  /** False leaves every record to the general code. */
  fast?: boolean;
}

/**
 * Reads ISO 10303-21 into a population, chunk by chunk. It needs no schema, and stops once after the
 * header so that the caller can give the population one.
 */
export class SpfReader {
  private resumed = false;
  /** An incomplete statement is parsed again only when its bytes have doubled, which keeps a huge one linear. */
  private retryAt = 0;
  /** No statement is complete that starts after this offset. */
  private lastSemicolon = -1;
  private readonly scanner = new Scanner();
  private readonly statements: StatementReader;
  private readonly plain: PlainRecords | undefined;
  private readonly trailer: Trailer;
  private readonly maxBytes: number;

  constructor(
    private readonly sourceMap: SourceMap,
    collector: Collector,
    { limits, recover, encoding, fast = true }: SpfReadOptions,
  ) {
    const { scanner } = this;
    this.maxBytes = limits.valueBytes;
    this.statements = new StatementReader(scanner, sourceMap, collector, {
      maxDepth: limits.spfDepth,
      recover,
      encoding,
    });
    this.plain = fast ? new PlainRecords(scanner, sourceMap, limits, encoding) : undefined;
    this.trailer = new Trailer(scanner, collector);
  }

  /** True while the reader waits for `resume`. */
  get atData(): boolean {
    return this.statements.sections.pastHeader && !this.resumed;
  }

  push(chunk: Uint8Array): void {
    const { scanner } = this;
    const semicolon = chunk.lastIndexOf(SEMICOLON);
    this.lastSemicolon = semicolon < 0 ? this.lastSemicolon - scanner.at : scanner.end - scanner.at + semicolon;
    scanner.append(chunk);
    if (scanner.end >= this.retryAt || scanner.end > this.maxBytes) this.run();
  }

  /** Says that no more bytes will come. */
  close(): void {
    this.scanner.final = true;
    this.run();
  }

  resume(): void {
    this.resumed = true;
    this.run();
  }

  /**
   * Takes a run from `readSpfRuns` in place of the bytes that come next. Gives false, and changes nothing, unless
   * reading those bytes would have just the same result.
   */
  adopt(run: Run): boolean {
    const { scanner, sourceMap } = this;
    const isBetweenRecords = this.resumed && this.statements.sections.part === "data" && scanner.at === scanner.end;
    if (!isBetweenRecords || repeatsAnId(run, sourceMap.population)) return false;
    appendRun(run, sourceMap, scanner.place, []);
    scanner.goTo({ at: scanner.at, ...placeFrom(scanner.place, run.endPlace) });
    return true;
  }

  private run(): void {
    const { scanner } = this;
    const { sections } = this.statements;
    this.retryAt = 0;
    while (!this.atData) {
      if (sections.part === "data") {
        this.plain?.read(this.lastSemicolon);
        if (scanner.at > this.lastSemicolon && !scanner.final && scanner.end - scanner.at <= this.maxBytes) return;
      }
      if (!this.step()) return;
    }
  }

  /** False if the bytes so far end within the next statement. */
  private step(): boolean {
    const { scanner, statements } = this;
    const before = scanner.mark;
    let start: Mark | undefined;
    try {
      if (statements.sections.part === "done") this.trailer.step();
      else {
        scanner.peek();
        start = scanner.mark;
        statements.read(start);
        if (scanner.at - before.at > this.maxBytes) this.tooLarge(start);
      }
      return true;
    } catch (error) {
      if (error !== NEED_MORE) throw error;
      if (scanner.end - before.at > this.maxBytes) this.tooLarge(start ?? before);
      if (scanner.final) this.end(start);
      this.sourceMap.population.tape.rollBack();
      scanner.goTo(before);
      this.retryAt = 2 * (scanner.end - before.at);
      return false;
    }
  }

  private tooLarge(place: Mark): never {
    fail("limit-exceeded", place, "The size of one record", "valueBytes", this.maxBytes);
  }

  /** `start` is that of the statement in which the file ends, if any. */
  private end(start: Mark | undefined): void {
    const { scanner, statements } = this;
    if (statements.sections.part === "done") {
      this.trailer.finish();
      return;
    }
    if (scanner.openComment) fail("file-truncated", scanner.openComment, "within the comment that opens here");
    if (start && scanner.bytes[start.at] === HASH) fail("file-truncated", start, "within this record");
    if (start) scanner.goTo(start);
    statements.end(scanner.ahead(), scanner.mark);
  }
}
