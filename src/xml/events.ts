import { decodeAscii } from "../bytes/decode.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { unescapeXml } from "./characters.js";
import type { XmlName } from "./names.js";
import { type Binding, Namespaces } from "./namespaces.js";
import type { Window } from "./window.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** UTF-8 with its line ends made `\n`, as XML requires. */
export function withLineFeeds(bytes: Uint8Array, start: number, end: number): string {
  return decoder.decode(bytes.subarray(start, end)).replace(/\r\n?/g, "\n");
}

/**
 * A start tag. The tokenizer uses the same object and bytes for every tag, so handlers copy what they keep.
 * A value becomes a string only when it is asked for.
 */
export class StartTag {
  name!: XmlName;
  /** How many attributes it has. The arrays may be longer. Namespace declarations are not among them. */
  count = 0;
  readonly names: XmlName[] = [];
  /** Each value stands in `bytes` from its start up to its end, where its closing quote is. */
  bytes: Uint8Array = new Uint8Array(0);
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** Whether a value's bytes are the value itself: ASCII from the space on, with no reference. */
  readonly plain: boolean[] = [];
  /** The namespace declarations that it makes. */
  readonly bindings: Binding[] = [];
  selfClosing = false;
  /** The root's is 0. */
  depth = 0;
  line = 1;
  column = 1;
  /** The offsets in the whole document of its `<`, and of the byte after its `>`. */
  start = 0;
  end = 0;
  readonly namespaces = new Namespaces();

  get place(): Place {
    return { line: this.line, column: this.column };
  }

  get namespace(): string {
    return this.namespaces.resolve(this.name.prefix) ?? "";
  }

  /** The value of the attribute at this position. */
  value(index: number): string {
    const start = this.starts[index] as number;
    const end = this.ends[index] as number;
    if (this.plain[index]) return decodeAscii(this.bytes, start, end);
    return unescapeXml(withLineFeeds(this.bytes, start, end).replace(/[\t\n]/g, " "));
  }

  /** The value of the attribute with this local name. */
  attribute(local: string): string | undefined {
    for (let i = 0; i < this.count; i++) if (this.names[i]?.local === local) return this.value(i);
    return undefined;
  }
}

/** The text between two pieces of markup, or in a CDATA section. Like a tag, it is valid only during the call. */
export class TextRun {
  bytes: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** Whether its bytes are the text itself: ASCII from the space on, with no reference. Never so for CDATA. */
  plain = false;
  /** Whether its bytes are all white space. Never so for CDATA. */
  blank = false;
  cdata = false;

  get value(): string {
    if (this.plain) return decodeAscii(this.bytes, this.start, this.end);
    const text = withLineFeeds(this.bytes, this.start, this.end);
    return this.cdata || this.blank ? text : unescapeXml(text);
  }
}

/** How many levels of elements a handler may take at once. */
export const LEVELS_TAKEN = 24;

/** Receives a document's parts in order. Comments are not passed on. */
export interface XmlHandler {
  /** Whether to pass on text that is `blank`. */
  readonly keepsBlanks: boolean;
  open(tag: StartTag): void;
  close(): void;
  textRun?(run: TextRun): void;
  instruction(target: string, body: string, place: Place): void;
  /**
   * A fast path, which is offered a start tag at a depth before the tokenizer reads it. It may take the whole element,
   * if that is plainly well-formed: it then counts the lines, and gives the offset after it. Otherwise it gives -1.
   */
  takeElement?(window: Window, start: number, namespaces: Namespaces, depth: number): number;
}

/** A handler that looks only at start tags. */
export function onStartTags(open: (tag: StartTag) => void): XmlHandler {
  return { keepsBlanks: false, open, close() {}, instruction() {} };
}
