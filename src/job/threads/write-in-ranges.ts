import { ByteWriter, ownChunk, takeSpare } from "../../bytes/byte-writer.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { allMembers } from "../../schema/types.js";
import { writeSpfEnd, writeSpfStart } from "../../spf/writer.js";
import { writeXmlEnd, writeXmlStart, type XmlForm } from "../../xml/write/document.js";
import type { Job } from "../job.js";
import type { Helper } from "./helpers.js";
import { RangeWriter, type Warning, type WrittenRange } from "./range-writer.js";

/** How many ranges a helper is given ahead, and how many may wait for their turn for each thread. */
const RANGES_PER_HELPER = 4;
const RANGES_PER_THREAD = 6;
/** For a record whose size does not follow from the next one's address. */
const USUAL_RECORD_BYTES = 64;

interface Range {
  start: number;
  end: number;
  /** Set while a helper has it. */
  helper?: Helper;
  answered?: Promise<void>;
  written?: WrittenRange;
}

/**
 * Gives the bytes of `writeXml`, or without a form those of `writeSpf`, and reports the same to `collector`.
 * The helpers write ranges of rows. This thread runs `checks` meanwhile, and then writes ranges too, unless the
 * output `isFollowed` by the XSD check: that is the slowest step then, and a further writer would only take its core.
 */
export async function* writeInRanges(
  sourceMap: SourceMap,
  form: XmlForm | undefined,
  collector: Collector,
  job: Job,
  { checks, isFollowed }: { checks?: () => Promise<void>; isFollowed: boolean },
): AsyncGenerator<Uint8Array> {
  const { population } = sourceMap;
  const ranges = new Ranges(population, form, job);
  const warnings = new WarningsInOrder(sourceMap, collector);
  let isChecking = true;
  const checked = (async () => {
    await checks?.();
    isChecking = false;
  })();
  checked.catch(() => {});
  try {
    const out = new ByteWriter();
    if (form) writeXmlStart(out, population, form);
    else writeSpfStart(out, population);
    yield* out.finish();
    for (let first = ranges.first(); first; first = ranges.first()) {
      if (first.written) {
        ranges.drop();
        warnings.hold(first.written.warnings);
        yield* first.written.chunks;
        // The checks have the progress to themselves, and their findings come first.
        if (!isChecking) warnings.report();
        await (isChecking ? job.pause() : job.advance("write", first.end, population.rows));
      } else if (!isChecking && ranges.writeOne(!isFollowed)) await job.pause();
      else await job.wait(Promise.race([...(first.helper ? [first.answered] : []), ...(isChecking ? [checked] : [])]));
    }
    await checked;
    warnings.finish();
    if (form) writeXmlEnd(out, population);
    else writeSpfEnd(out);
    yield* out.finish();
    await job.advance("write", population.rows, population.rows);
  } finally {
    await checked.catch(() => {});
  }
}

/** The ranges that are begun and not yet passed on, in order. */
class Ranges {
  private readonly queue: Range[] = [];
  private readonly helpers: Helper[];
  /** How many chunks each helper has sent, and not had the memory for again. */
  private readonly owed = new Map<Helper, number>();
  private next = 0;
  private writer: RangeWriter | undefined;

  constructor(
    private readonly population: Population,
    private readonly form: XmlForm | undefined,
    private readonly job: Job,
  ) {
    this.helpers = job.helpers.start();
    const shared = population.share();
    for (const helper of this.helpers) {
      helper.useSchema(population.schema);
      void helper.ask("startWriting", { population: shared, form });
    }
  }

  /** Also keeps the helpers busy. Undefined when all are passed on. */
  first(): Range | undefined {
    for (const helper of this.helpers) {
      let given = this.queue.filter((range) => range.helper === helper).length;
      while (helper.isAlive && given++ < RANGES_PER_HELPER && this.hasRoom) this.give(this.begin(), helper);
    }
    return this.queue[0] ?? (this.hasRoom ? this.begin() : undefined);
  }

  drop(): void {
    this.queue.shift();
  }

  /** Writes a range in this thread: one that no helper has, or else perhaps a new one. False if there is none. */
  writeOne(mayBegin: boolean): boolean {
    const range =
      this.queue.find(({ helper, written }) => !helper && !written) ?? (mayBegin && this.hasRoom && this.begin());
    if (!range) return false;
    this.writer ??= new RangeWriter(this.population, this.form);
    range.written = this.writer.write(range.start, range.end);
    return true;
  }

  private get hasRoom(): boolean {
    return this.next < this.population.rows && this.queue.length < RANGES_PER_THREAD * (this.helpers.length + 1);
  }

  private give(range: Range, helper: Helper): void {
    const { owed } = this;
    const spare = takeSpare(owed.get(helper) ?? 0);
    owed.set(helper, (owed.get(helper) ?? 0) - spare.length);
    range.helper = helper;
    range.answered = helper.ask("write", { start: range.start, end: range.end, spare }, spare).then((written) => {
      written?.chunks.forEach(ownChunk);
      owed.set(helper, (owed.get(helper) ?? 0) + (written?.chunks.length ?? 0));
      range.written = written;
      range.helper = undefined;
    });
  }

  private begin(): Range {
    const range = { start: this.next, end: endOfRange(this.population, this.next, this.job.helpers.sizes.rangeBytes) };
    this.next = range.end;
    this.queue.push(range);
    return range;
  }
}

/** Ranges are alike in size, not in rows, since one mesh can be as large as ten thousand points. */
function endOfRange(population: Population, start: number, bytes: number): number {
  let end = start + 1;
  for (let left = bytes; end < population.rows; end++) {
    const address = population.addressAt(end - 1);
    const size = population.addressAt(end) - address;
    left -=
      size > 0 && (size <= USUAL_RECORD_BYTES || population.tape.isOnePage(address, size)) ? size : USUAL_RECORD_BYTES;
    if (left <= 0) break;
  }
  return end;
}

/** Reports the warnings of the ranges as one writer of the whole would. */
class WarningsInOrder {
  private readonly held: Warning[][] = [];
  private repeated: Warning | undefined;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {}

  hold(warnings: Warning[]): void {
    this.held.push(warnings);
  }

  report(): void {
    for (const warning of this.held.splice(0).flat()) {
      // Each range has its own first, of which only the document's is reported, at its end.
      if (warning.code === "repeated-inverse") this.repeated ??= warning;
      else this.reportOne(warning);
    }
  }

  finish(): void {
    this.report();
    if (this.repeated && this.collector.count(this.repeated.code) === 0) this.reportOne(this.repeated);
  }

  private reportOne({ code, row, member, details }: Warning): void {
    const { sourceMap } = this;
    const entity = member === undefined ? undefined : sourceMap.population.entityAt(row);
    const place = sourceMap.placeOf(row, entity && allMembers(entity).find(({ name }) => name === member));
    this.collector.report(code as "note-no-inverse", place, ...(details as [string]));
  }
}
