import { concatBytes } from "../../bytes/byte-writer.js";
import { detach } from "../../bytes/decode.js";
import { CONTAINER_ELEMENTS } from "../../schema/xml-names.js";
import { type StartTag, withLineFeeds } from "../../xml/events.js";
import { localName } from "../../xsd/tree.js";

/** An element of the source document. */
export interface SourceElement {
  name: string;
  id: string | undefined;
  ref: string | undefined;
  line: number;
  column: number;
}

/** Some top-level elements of a document, made into a document of their own. */
export interface Batch {
  /** Line 1 has the start tags that enclose the elements; the source text starts on line 2. */
  document: string;
  enclosing: SourceElement[];
  /** Where in the source line 2 starts. */
  line: number;
  column: number;
  /** The local names of its elements and of its `xsi:type` values. */
  used: Set<string>;
}

/** libxml2 keeps an element's line in 16 bits, so batches are kept shorter than that where they can be. */
export const MAX_LINES = 60_000;

/** The time to compile a narrowed XSD grows much faster than the number of names that it is narrowed to. */
const MAX_NAMES = 300;

/** Its strings are copies, which do not keep the text of the batch alive. */
export function sourceElement(
  name: string,
  id: string | undefined,
  ref: string | undefined,
  line: number,
  column: number,
): SourceElement {
  return { name: detach(name), id: id && detach(id), ref: ref && detach(ref), line, column };
}

export function elementOfTag(tag: StartTag): SourceElement {
  return sourceElement(tag.name.local, tag.attribute("id"), tag.attribute("ref"), tag.line, tag.column);
}

/** Cuts a document into batches between its top-level instances, since libxml2 needs many times a document's size. */
export class Batcher {
  /** How many batches have been cut. */
  count = 0;
  /** Set once a batch has grown past `maxLength` with nowhere to cut it. No batch is given after that. */
  overflowed = false;

  private text: Uint8Array[] = [];
  /** The offsets in the source of the start and end of `text`. */
  private textStart = 0;
  private textEnd = 0;
  private current: (Omit<Batch, "document"> & { start: number; opening: string }) | undefined;
  private readonly containers: { element: SourceElement; startTag: string; endTag: string }[] = [];
  /** By `XmlName.index`: the last batch that used the name, + 1. */
  private readonly lastUse: number[] = [];

  constructor(
    private readonly length: number,
    private readonly maxLength: number,
    private readonly onBatch: (batch: Batch) => void,
  ) {}

  /** Before the tokenizer gets the same text. */
  feed(text: Uint8Array): void {
    if (this.overflowed) return;
    this.text.push(text.slice());
    this.textEnd += text.length;
    this.overflowed = this.textEnd - this.textStart > this.maxLength;
    if (this.overflowed) this.text = [];
  }

  open(tag: StartTag): void {
    if (this.overflowed) return;
    const { containers } = this;
    const { local, index } = tag.name;
    if (containers.length > tag.depth) containers.length = tag.depth;
    const topLevel = tag.depth === containers.length;
    if (!this.current) this.begin(tag);
    else if (topLevel && this.isFull(tag, this.current) && local.startsWith("Ifc")) {
      this.emit(this.take(tag.start), containers.map(({ endTag }) => endTag).reverse());
      this.begin(tag);
    }
    const { used } = this.current as { used: Set<string> };
    if (this.lastUse[index] !== this.count + 1) {
      this.lastUse[index] = this.count + 1;
      used.add(local);
    }
    for (let i = 0; i < tag.count; i++) {
      if (tag.names[i]?.local === "type") used.add(localName(tag.value(i).trim()));
    }
    if (topLevel && tag.depth < 2 && CONTAINER_ELEMENTS.includes(local)) {
      const startTag = withLineFeeds(concatBytes(this.text), tag.start - this.textStart, tag.end - this.textStart);
      containers.push({
        element: elementOfTag(tag),
        startTag: startTag.replaceAll("\n", " "),
        endTag: `</${tag.name.qualified}>`,
      });
    }
  }

  finish(): void {
    if (this.current && !this.overflowed) this.emit(this.take(this.textEnd), []);
  }

  private isFull(next: StartTag, { start, line, used }: { start: number; line: number; used: Set<string> }): boolean {
    if (this.length === Infinity) return false;
    return next.start - start >= this.length || next.line - line >= MAX_LINES || used.size >= MAX_NAMES;
  }

  private begin({ start, line, column }: StartTag): void {
    const enclosing = this.containers.map(({ element }) => element);
    const opening = this.containers.map(({ startTag }) => startTag).join("");
    this.take(start);
    this.current = { start, line, column, enclosing, opening, used: new Set(enclosing.map(({ name }) => name)) };
  }

  private emit(text: Uint8Array[], endTags: string[]): void {
    const { opening, enclosing, line, column, used } = this.current as NonNullable<typeof this.current>;
    this.count++;
    this.onBatch({
      document: [opening, "\n", withLineFeeds(concatBytes(text), 0, Infinity), ...endTags].join(""),
      enclosing,
      line,
      column,
      used,
    });
  }

  /** Removes the text before an offset, and gives it in pieces. */
  private take(end: number): Uint8Array[] {
    const taken: Uint8Array[] = [];
    while (this.textStart < end) {
      const piece = this.text[taken.length] as Uint8Array;
      const length = Math.min(piece.length, end - this.textStart);
      this.textStart += length;
      if (length < piece.length) this.text.splice(taken.length + 1, 0, piece.subarray(length));
      taken.push(piece.subarray(0, length));
    }
    this.text.splice(0, taken.length);
    return taken;
  }
}
