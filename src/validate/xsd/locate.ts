import { utf8 } from "../../bytes/byte-writer.js";
import { Column } from "../../bytes/column.js";
import { DEFAULT_LIMITS } from "../../diagnostics/limits.js";
import { onStartTags, type StartTag, withLineFeeds } from "../../xml/events.js";
import { XmlTokenizer } from "../../xml/tokenizer.js";
import { type Batch, MAX_LINES, type SourceElement, sourceElement } from "./batches.js";
import type { EngineError } from "./engine.js";

/** Some consecutive elements of a batch, by their numbers in document order. */
interface Range {
  first: number;
  end: number;
}

/** One of libxml2's errors, with its position in the list of them all. */
export interface WantedError {
  index: number;
  line: number;
}

/**
 * Finds the elements that libxml2's errors are about, and gives for each the path from the root.
 *
 * libxml2 gives only a line, which is inexact past 65,535 and may hold many elements. Where that leaves a doubt,
 * the batch is validated again with its line breaks moved into chosen tags, so that the line names the element,
 * or a block of elements for the next round to split.
 */
export async function locateErrors(
  batch: Batch,
  wanted: WantedError[],
  validate: (document: string) => Promise<EngineError[]>,
): Promise<SourceElement[][]> {
  const outline = new Outline(batch);
  const ranges = wanted.map(({ line }) => outline.rangeOnLine(line));
  for (;;) {
    const doubtful = new Map(ranges.filter(({ first, end }) => end - first > 1).map((range) => [range.first, range]));
    if (doubtful.size === 0) return ranges.map(({ first }) => outline.pathTo(first));
    const chosen = disjoint([...doubtful.values()]).slice(0, MAX_LINES / 4);
    const blocks = chosen.flatMap((range) => split(range, Math.floor(MAX_LINES / 2 / chosen.length)));
    const starts = [...new Set([0, ...blocks.flatMap(({ first, end }) => [first, end])])].filter(
      (first) => first < outline.size,
    );
    const errors = await validate(outline.withLinesAt(starts));
    ranges.forEach((range, i) => {
      const line = errors[wanted[i]?.index as number]?.line ?? 0;
      const first = Math.max(starts[line - 2] ?? range.first, range.first);
      const end = starts[line - 2] === undefined ? first : Math.min(starts[line - 1] ?? outline.size, range.end);
      ranges[i] = first < end ? { first, end } : { first: range.first, end: range.first + 1 };
    });
  }
}

/** In order, without those that overlap an earlier one. */
function disjoint(ranges: Range[]): Range[] {
  const kept: Range[] = [];
  for (const range of ranges.sort((a, b) => a.first - b.first))
    if (range.first >= (kept.at(-1)?.end ?? 0)) kept.push(range);
  return kept;
}

function split({ first, end }: Range, parts: number): Range[] {
  const size = Math.ceil((end - first) / parts);
  return Array.from({ length: Math.ceil((end - first) / size) }, (_, i) => ({
    first: first + i * size,
    end: Math.min(first + (i + 1) * size, end),
  }));
}

/** Where each element of a batch is. */
class Outline {
  private readonly bytes: Uint8Array;
  private readonly starts = new Column(Int32Array);
  private readonly ends = new Column(Int32Array);
  private readonly lines = new Column(Int32Array);
  private readonly columns = new Column(Int32Array);
  private readonly parents = new Column(Int32Array);
  private readonly elements = new Map<number, SourceElement>();

  constructor(private readonly batch: Batch) {
    const open = [-1];
    this.bytes = utf8(batch.document);
    scan(this.bytes, (tag) => {
      open[tag.depth + 1] = this.starts.push(tag.start);
      this.ends.push(tag.end);
      this.lines.push(tag.line);
      this.columns.push(tag.column);
      this.parents.push(open[tag.depth] as number);
    });
  }

  get size(): number {
    return this.starts.length;
  }

  /** The elements whose start tags touch a line. */
  rangeOnLine(line: number): Range {
    const [start, end] = [this.firstFromLine(line), this.firstFromLine(line + 1)];
    const first = start > 0 && this.startTag(start - 1).includes("\n") ? start - 1 : start;
    return line < 65_535 && first < end ? { first, end } : { first: 0, end: this.size };
  }

  /** The document with each of these elements, and no other, starting a line. The first is on line 2. */
  withLinesAt(elements: number[]): string {
    const flat = this.bytes.map((byte) => (byte === 0x0a ? 0x20 : byte));
    // Within the tag, after its name, a line break is not content.
    const breaks = elements.map(
      (element) => this.starts.get(element) + utf8(this.startTag(element).split(/[\s/>]/, 1)[0] as string).length,
    );
    return [0, ...breaks].map((offset, i) => withLineFeeds(flat, offset, breaks[i] ?? flat.length)).join("\n");
  }

  pathTo(element: number): SourceElement[] {
    const path: SourceElement[] = [];
    for (let at = element; at >= 0; at = this.parents.get(at)) {
      const known = this.batch.enclosing[at] ?? this.elements.get(at) ?? this.describe(at);
      this.elements.set(at, known);
      path.push(known);
    }
    return path.reverse();
  }

  private describe(element: number): SourceElement {
    const { batch } = this;
    const tag = this.startTag(element);
    const attributes = new Map(
      Array.from(tag.matchAll(/([^\s=]+)\s*=\s*(["'])(.*?)\2/gs), (match) => [match[1], match[3]]),
    );
    const line = this.lines.get(element);
    const column = this.columns.get(element) + (line === 2 ? batch.column - 1 : 0);
    const name = /^<(?:[^\s/>:]*:)?([^\s/>]*)/.exec(tag)?.[1] ?? "";
    return sourceElement(name, attributes.get("id"), attributes.get("ref"), line + batch.line - 2, column);
  }

  private startTag(element: number): string {
    return withLineFeeds(this.bytes, this.starts.get(element), this.ends.get(element));
  }

  private firstFromLine(line: number): number {
    let [low, high] = [0, this.size];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.lines.get(middle) < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function scan(document: Uint8Array, open: (tag: StartTag) => void): void {
  const tokenizer = new XmlTokenizer(onStartTags(open), {
    ...DEFAULT_LIMITS,
    xmlDepth: Infinity,
    valueBytes: Infinity,
  });
  tokenizer.push(document);
  tokenizer.close();
}
