import { Column } from "../../bytes/column.js";
import { detach } from "../../bytes/decode.js";
import { LargeMap } from "../../bytes/large-map.js";
import { ByteBuffer } from "./byte-buffer.js";
import { ElementTable, type SourceElement } from "./elements.js";
import { type Complaint, parseComplaint } from "./messages.js";

export interface XsdFinding {
  complaint: Complaint;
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
  /** Which elements of the last table that `add` was given are in `elements`. */
  private copies = { of: this.elements, numbers: new Map<number, number>() };

  get length(): number {
    return this.elementOf.length;
  }

  add(message: string, table: ElementTable, element: number): void {
    const [, before = message, value = "", after = ""] = AROUND_VALUE.exec(message) ?? [];
    const key = `${before}\0${after}`;
    let wording = this.wordingNumbers.get(key);
    if (wording === undefined) {
      wording = this.wordings.push([detach(before), detach(after)]) - 1;
      this.wordingNumbers.add(detach(key), wording);
    }
    if (this.copies.of !== table) this.copies = { of: table, numbers: new Map() };
    this.values.text(value);
    this.valueEnds.push(this.values.length);
    this.wordingOf.push(wording);
    this.elementOf.push(this.copy(element));
  }

  *[Symbol.iterator](): Generator<XsdFinding> {
    for (let i = 0, start = 0; i < this.length; start = this.valueEnds.get(i++)) {
      const [before, after] = this.wordings[this.wordingOf.get(i)] as [string, string];
      const value = decoder.decode(this.values.bytes.subarray(start, this.valueEnds.get(i)));
      yield { complaint: parseComplaint(before + value + after), path: this.elements.pathTo(this.elementOf.get(i)) };
    }
  }

  private copy(element: number): number {
    const { of: table, numbers } = this.copies;
    const missing: number[] = [];
    for (let at = element; at >= 0 && !numbers.has(at); at = table.parentOf(at)) missing.push(at);
    for (const at of missing.reverse())
      numbers.set(at, this.elements.add(table.get(at), numbers.get(table.parentOf(at)) ?? -1));
    return numbers.get(element) as number;
  }
}
