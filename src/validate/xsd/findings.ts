import { Column } from "../../bytes/column.js";
import { detach } from "../../bytes/decode.js";
import { LargeMap } from "../../bytes/large-map.js";
import { ByteBuffer } from "./byte-buffer.js";
import { ElementTable, type SourceElement } from "./elements.js";

export interface XsdFinding {
  /** In libxml2's words. */
  message: string;
  /** From the root to the faulty element. */
  path: SourceElement[];
}

/** Around the faulty value, which is all that sets apart most messages of one kind. */
const AROUND_VALUE = /^(.*?: (?:\[facet '\w+'\] The value )?')(.*)(' (?:is not|has a length) .*)$/s;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * The findings of the XSD check, which must wait for the model to be read before they can be told by instance.
 * There may be millions, so each is a few numbers and its faulty value, outside the heap.
 */
export class XsdFindings implements Iterable<XsdFinding> {
  /** The faulty elements and their ancestors. */
  readonly elements = new ElementTable();
  private readonly wordings: [before: string, after: string][] = [];
  private readonly wordingNumbers = new LargeMap<string, number>();
  private readonly values = new ByteBuffer();
  // By finding.
  private readonly elementOf = new Column(Int32Array);
  private readonly wordingOf = new Column(Int32Array);
  private readonly valueEnds = new Column(Float64Array);
  /** The last finding's path, and its elements' numbers. The next one is likely to share most of it. */
  private lastPath: SourceElement[] = [];
  private readonly lastNumbers: number[] = [];

  get length(): number {
    return this.elementOf.length;
  }

  add({ message, path }: XsdFinding): void {
    const [, before = message, value = "", after = ""] = AROUND_VALUE.exec(message) ?? [];
    const key = `${before}\0${after}`;
    let wording = this.wordingNumbers.get(key);
    if (wording === undefined) {
      wording = this.wordings.push([detach(before), detach(after)]) - 1;
      this.wordingNumbers.add(detach(key), wording);
    }
    this.values.text(value);
    this.valueEnds.push(this.values.length);
    this.wordingOf.push(wording);
    this.elementOf.push(this.store(path));
  }

  *[Symbol.iterator](): Generator<XsdFinding> {
    for (let i = 0, start = 0; i < this.length; start = this.valueEnds.get(i++)) {
      const [before, after] = this.wordings[this.wordingOf.get(i)] as [string, string];
      const value = decoder.decode(this.values.bytes.subarray(start, this.valueEnds.get(i)));
      yield { message: before + value + after, path: this.elements.pathTo(this.elementOf.get(i)) };
    }
  }

  private store(path: SourceElement[]): number {
    const { lastPath, lastNumbers } = this;
    let shared = true;
    for (const [level, element] of path.entries()) {
      const last = lastPath[level];
      shared &&=
        last?.name === element.name &&
        last.line === element.line &&
        last.column === element.column &&
        last.ref === element.ref;
      if (!shared) lastNumbers[level] = this.elements.add(element, lastNumbers[level - 1] ?? -1);
    }
    this.lastPath = path;
    return lastNumbers[path.length - 1] as number;
  }
}
