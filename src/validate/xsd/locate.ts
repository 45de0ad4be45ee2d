import { type Batch, MAX_LINES } from "./batches.js";
import type { EngineError } from "./engine.js";

/** Some consecutive elements of a batch, by their numbers in document order. */
interface Range {
  first: number;
  end: number;
}

/** One of libxml2's errors, and the number in its batch of the element that it is about. */
export interface LocatedError {
  element: number;
  message: string;
}

/**
 * Validates a batch, and finds the element that each error is about.
 *
 * libxml2 gives only a line, which is inexact past 65,535. A batch that could not be kept shorter is validated
 * again with line breaks in chosen tags only, so that the line names a block of elements for the next round to split.
 */
export async function locateErrors(
  batch: Batch,
  validate: (document: Uint8Array) => Promise<EngineError[]>,
): Promise<LocatedError[]> {
  const { size } = batch.elements;
  if (size === 0) return [];
  const document = batch.document.content;
  const found = await validate(document);
  if (size <= MAX_LINES)
    return found.map(({ line, message }) => ({ element: Math.min(Math.max(line - 2, 0), size - 1), message }));
  const ranges = found.map((): Range => ({ first: 0, end: size }));
  for (;;) {
    const doubtful = new Map(ranges.filter(({ first, end }) => end - first > 1).map((range) => [range.first, range]));
    if (doubtful.size === 0) return found.map(({ message }, i) => ({ element: (ranges[i] as Range).first, message }));
    const chosen = disjoint([...doubtful.values()]).slice(0, MAX_LINES / 4);
    const blocks = chosen.flatMap((range) => split(range, Math.floor(MAX_LINES / 2 / chosen.length)));
    const starts = [...new Set([0, ...blocks.flatMap(({ first, end }) => [first, end])])].filter(
      (first) => first < size,
    );
    const errors = await validate(withLinesAt(document, new Set(starts)));
    ranges.forEach((range, i) => {
      const line = errors[i]?.line ?? 0;
      const first = Math.max(starts[line - 2] ?? range.first, range.first);
      const end = starts[line - 2] === undefined ? first : Math.min(starts[line - 1] ?? size, range.end);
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

/** A batch's document in which only these elements keep their line breaks. */
function withLinesAt(document: Uint8Array, elements: ReadonlySet<number>): Uint8Array {
  const copy = document.slice();
  for (let at = copy.indexOf(0x0a), element = 0; at >= 0; at = copy.indexOf(0x0a, at + 1), element++)
    if (!elements.has(element)) copy[at] = 0x20;
  return copy;
}
