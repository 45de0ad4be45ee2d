import { Column } from "../../bytes/column.js";
import { ByteBuffer } from "./byte-buffer.js";
import { ElementTable, type SourceElement } from "./elements.js";
import { XsdFindings } from "./findings.js";
import type { MarkupPattern, Position, Start } from "./markup-patterns.js";

/** libxml2 keeps an element's line in 16 bits, so batches are kept shorter than that where they can be. */
export const MAX_LINES = 60_000;

/** The time to compile a narrowed XSD grows much faster than the number of names that it is narrowed to. */
const MAX_NAMES = 300;

// How much of an element in a batch is the source's own, as bits. With neither, it only leads to others.
export const OWN_START = 1;
export const OWN_END = 2;
/** It is empty, and is there only to bring its parent to the position that some earlier children did. */
export const STAND_IN = 4;

// The parts of an element, beside its attributes. No attribute can have these names.
export const START = "<";
export const END = ">";

/** A pattern of which libxml2 is about to judge one occurrence. */
export interface Claim {
  pattern: MarkupPattern;
  element: number;
  start: Start;
  /** `START`, `END` for the text and the end, or an attribute's local name. */
  part: string;
}

/**
 * Parts of a document, made into a document of their own. Each start tag has a line break after its name, and there
 * is no other, so element n is on line n + 2.
 */
export class Batch {
  readonly document = new ByteBuffer();
  readonly elements = new ElementTable();
  readonly roles = new Column(Int32Array);
  /** The offsets of the elements in the source, by which they are known from batch to batch. */
  readonly offsets = new Column(Float64Array);
  /** The local names of its elements and of its `xsi:type` values. */
  readonly used = new Set<string>();
  readonly claims: Claim[] = [];
  /** The occurrences of known faults in the same stretch of the source. They are not in the document. */
  readonly repeats = new XsdFindings();
  /** By element: how many of those come before its start and its end, which is where libxml2's errors fit in. */
  readonly repeatsBeforeStart = new Column(Int32Array);
  readonly repeatsBeforeEnd = new Column(Int32Array);
  /** Whether it has text among elements. An error does not say which text it means, so such a batch has no repeats. */
  hasStrayText = false;
}

/** An element of the source that has started and not yet ended. */
export class OpenElement implements SourceElement {
  start!: Start;
  /** The namespace declarations in its tag. */
  declarations = "";
  offset = -1;
  line = 0;
  column = 0;
  id = -1;
  ref = -1;
  /** While it is in the batch: its number there, and the position that its children there lead to. */
  element = -1;
  written: Position;

  constructor(public position: Position) {
    this.written = position;
  }

  get name(): string {
    return this.start.name.local;
  }
}

/**
 * Writes chosen parts of a document into batches, since libxml2 needs many times a document's size. Each part is
 * given its true surroundings: its ancestors, and stand-ins for those earlier siblings that bear on what may follow.
 * So any part can be left out, and a batch can end within any element whose content the outline knows.
 */
export class BatchWriter {
  batch = new Batch();
  /** How many of the open elements are in the batch. */
  depth = 0;
  private count = 0;
  /** The batch's sizes when its first part had its surroundings. They do not count, so that a batch always gets on. */
  private floor: { bytes: number; elements: number; names: number } | undefined;

  /** `open[0]` stands for the document, and `open[1]` is its root. */
  constructor(
    private readonly open: readonly OpenElement[],
    private readonly bytesOfBatch: (number: number) => number,
    private readonly onBatch: (batch: Batch) => void,
  ) {}

  /** Makes ready for a part within the open element at a depth, at one of that element's positions. */
  reach(depth: number, position: Position): void {
    if (this.isFull()) this.cut();
    while (this.depth < depth) {
      const element = this.at(this.depth + 1);
      this.catchUp(element.start.before);
      this.startTag(element, 0);
      this.batch.document.text(">");
    }
    this.catchUp(position);
    const { document, elements, used } = this.batch;
    this.floor ??= { bytes: document.length, elements: elements.size, names: used.size };
  }

  /** Writes a start tag, up to where its ordinary attributes go. */
  startTag(element: OpenElement, role: number): void {
    const { start } = element;
    const { document, used } = this.batch;
    element.element = this.add(element, role, element.offset);
    element.written = start.inside;
    this.at(this.depth++).written = start.after;
    if (start.typeName !== undefined) used.add(start.typeName);
    document.text("<");
    document.copy(start.name.bytes);
    document.text("\n");
    document.text(element.declarations);
    document.text(start.markup);
  }

  endTag(role: number): void {
    const { start, element } = this.at(this.depth--);
    const { document, roles, repeats, repeatsBeforeEnd } = this.batch;
    repeatsBeforeEnd.set(element, repeats.length);
    roles.set(element, roles.get(element) | role);
    document.text("</");
    document.copy(start.name.bytes);
    document.text(">");
  }

  /** For a pattern in the innermost element that is in the batch. */
  claim(pattern: MarkupPattern | undefined, part: string): void {
    const { element, start } = this.at(this.depth);
    if (pattern && !pattern.accepted && !pattern.faults?.has(start))
      this.batch.claims.push({ pattern, element, start, part });
  }

  /** Ends the batch, and hands it on unless it is empty. */
  cut(): void {
    const batch = this.take();
    if (batch.elements.size + batch.repeats.length > 0) this.onBatch(batch);
  }

  take(): Batch {
    const { batch } = this;
    const document = this.at(0);
    while (this.depth > 0) this.endTag(0);
    while (document.written.previous) document.written = document.written.previous;
    this.count++;
    this.batch = new Batch();
    this.floor = undefined;
    return batch;
  }

  private isFull(): boolean {
    const { floor } = this;
    const batchBytes = this.bytesOfBatch(this.count);
    if (!floor || batchBytes === Infinity) return false;
    const { document, elements, used } = this.batch;
    const { content } = this.at(this.depth).written;
    return (
      (content === "elements" || content === "refused") &&
      (document.length - floor.bytes >= batchBytes ||
        elements.size - floor.elements >= MAX_LINES - 5000 ||
        used.size - floor.names >= MAX_NAMES)
    );
  }

  private catchUp(position: Position): void {
    const parent = this.at(this.depth);
    if (parent.written === position) return;
    const missing: Position[] = [];
    for (let at = position; at !== parent.written; at = at.previous as Position) missing.push(at);
    for (const { standIn } of missing.reverse()) {
      this.add({ name: standIn.name, line: parent.line, column: parent.column, id: -1, ref: -1 }, STAND_IN, -1);
      this.batch.document.text(standIn.markup);
    }
    parent.written = position;
  }

  private add(element: SourceElement, role: number, offset: number): number {
    const { elements, roles, offsets, used, repeats, repeatsBeforeStart } = this.batch;
    repeatsBeforeStart.push(repeats.length);
    used.add(element.name);
    roles.push(role);
    offsets.push(offset);
    return elements.add(element, this.at(this.depth).element);
  }

  private at(depth: number): OpenElement {
    return this.open[depth] as OpenElement;
  }
}
