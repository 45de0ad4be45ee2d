import { Column } from "../../bytes/column.js";
import { detach } from "../../bytes/decode.js";
import { LargeMap } from "../../bytes/large-map.js";
import { ByteBuffer } from "./byte-buffer.js";
import { ElementTable, type PackedElements, type SourceElement } from "./elements.js";
import { packColumns, unpackColumns } from "./packed-columns.js";

export interface XsdFinding {
  /** In libxml2's words. */
  message: string;
  /** From the root to the faulty element. */
  path: SourceElement[];
}

/** A message without the faulty value, which is all that sets apart most messages of one kind. */
export interface Wording {
  before: string;
  after: string;
}

/** Findings in the form in which they pass from one thread to another. */
export interface PackedFindings {
  elements: PackedElements;
  wordings: Wording[];
  values: Uint8Array;
  columns: Float64Array[];
}

const AROUND_VALUE = /^(.*?: (?:\[facet '\w+'\] The value )?')(.*)(' (?:is not|has a length) .*)$/s;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A message that quotes no value is all `before`. */
export function splitMessage(message: string): Wording & { value: string } {
  const [, before = message, value = "", after = ""] = AROUND_VALUE.exec(message) ?? [];
  return { before, value, after };
}

/**
 * The findings of the XSD check, which must wait for the model to be read before they can be told by instance.
 * There may be millions, so each is a few numbers and its faulty value, outside the heap.
 */
export class XsdFindings implements Iterable<XsdFinding> {
  /** The faulty elements and their ancestors. */
  readonly elements = new ElementTable();
  private wordings: Wording[] = [];
  private readonly numbersByText = new LargeMap<string, number>();
  private readonly numbersByWording = new WeakMap<Wording, number>();
  private readonly values = new ByteBuffer();
  // By finding.
  private readonly elementOf = new Column(Int32Array);
  private readonly wordingOf = new Column(Int32Array);
  private readonly valueEnds = new Column(Float64Array);
  /** The numbers of the elements on the last finding's path. The next one is likely to share most of them. */
  private readonly lastPath: number[] = [];

  static unpack({ elements, wordings, values, columns }: PackedFindings): XsdFindings {
    const findings = new XsdFindings();
    findings.elements.unpack(elements);
    findings.wordings = wordings;
    findings.values.bytes = values;
    findings.values.length = values.length;
    unpackColumns(findings.columns, columns);
    return findings;
  }

  get length(): number {
    return this.elementOf.length;
  }

  add({ message, path }: XsdFinding): void {
    const { before, value, after } = splitMessage(message);
    this.values.text(value);
    this.push(this.numberOf(before, after), path);
  }

  /** The same for a message that is split already, with its value in UTF-8. */
  addSplit(wording: Wording, value: Uint8Array, path: readonly SourceElement[]): void {
    let number = this.numbersByWording.get(wording);
    if (number === undefined) {
      number = this.numberOf(wording.before, wording.after);
      this.numbersByWording.set(wording, number);
    }
    this.values.copy(value);
    this.push(number, path);
  }

  /** It is one object for all findings that share it. */
  wordingAt(finding: number): Wording {
    return this.wordings[this.wordingOf.get(finding)] as Wording;
  }

  valueAt(finding: number): Uint8Array {
    return this.values.bytes.subarray(finding === 0 ? 0 : this.valueEnds.get(finding - 1), this.valueEnds.get(finding));
  }

  messageAt(finding: number): string {
    const { before, after } = this.wordingAt(finding);
    return before + decoder.decode(this.valueAt(finding)) + after;
  }

  pathAt(finding: number): SourceElement[] {
    return this.elements.pathTo(this.elementOf.get(finding));
  }

  *[Symbol.iterator](): Generator<XsdFinding> {
    for (let i = 0; i < this.length; i++) yield { message: this.messageAt(i), path: this.pathAt(i) };
  }

  pack(): PackedFindings {
    const { elements, wordings, values } = this;
    return { elements: elements.pack(), wordings, values: values.content.slice(), columns: packColumns(this.columns) };
  }

  private get columns(): Column[] {
    return [this.elementOf, this.wordingOf, this.valueEnds];
  }

  private numberOf(before: string, after: string): number {
    const key = `${before}\0${after}`;
    let number = this.numbersByText.get(key);
    if (number === undefined) {
      number = this.wordings.push({ before: detach(before), after: detach(after) }) - 1;
      this.numbersByText.add(detach(key), number);
    }
    return number;
  }

  private push(wording: number, path: readonly SourceElement[]): void {
    const { elements, lastPath } = this;
    let level = 0;
    while (level < path.length && level < lastPath.length) {
      if (!elements.holds(lastPath[level] as number, path[level] as SourceElement)) break;
      level++;
    }
    if (level < path.length && lastPath.length > path.length) lastPath.length = path.length;
    for (; level < path.length; level++)
      lastPath[level] = elements.add(path[level] as SourceElement, level === 0 ? -1 : (lastPath[level - 1] as number));
    this.valueEnds.push(this.values.length);
    this.wordingOf.push(wording);
    this.elementOf.push(lastPath[path.length - 1] as number);
  }
}
