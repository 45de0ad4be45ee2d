import type { Place } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import { quote } from "../diagnostics/wording.js";
import { LEVELS_TAKEN, TextRun, withLineFeeds, type XmlHandler } from "./events.js";
import type { ScannedName } from "./names.js";
import type { Binding } from "./namespaces.js";
import { TagScanner } from "./tag-scanner.js";
import { INCOMPLETE, Window } from "./window.js";

const LT = 0x3c;
const GT = 0x3e;
const DECLARATION =
  /^version\s*=\s*(["'])1\.\d+\1(\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\3)?(\s+standalone\s*=\s*(["'])(yes|no)\5)?\s*$/;

/** By byte: 1 if it is printable ASCII with no meaning in text. */
const IN_TEXT = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x20 && byte < 0x80 && !"<&]".includes(String.fromCharCode(byte)) ? 1 : 0,
);

/**
 * A streaming parser for XML 1.0 with namespaces and without DOCTYPE, which fails on all that is not well-formed.
 * It takes UTF-8 without a byte order mark, cut anywhere, and makes no string or object for an ordinary tag.
 *
 * It stands in for saxes, which alone takes longer than a whole conversion is allowed; the tests compare the two.
 */
export class XmlTokenizer {
  private readonly window = new Window();
  private readonly scanner = new TagScanner(this.window);
  private readonly run = new TextRun();
  private readonly open: ScannedName[] = [];
  private depth = 0;
  /** The name in the last tag, and whether its element has ended. */
  private last: ScannedName | undefined = undefined;
  private lastEnded = false;
  /** The length of the incomplete token when it was last scanned. */
  private scanned = 0;
  /** How many elements in a row the handler has not taken, and how many to read before it is offered the next. */
  private declined = 0;
  private untilOffer = 0;

  constructor(
    private readonly handler: XmlHandler,
    private readonly limits: Limits,
  ) {}

  /** The chunk is copied, so the caller may use it again. */
  push(chunk: Uint8Array): void {
    const { window } = this;
    window.append(chunk);
    // An incomplete token is scanned again only when it has doubled, which keeps a huge one linear.
    if (window.end >= 2 * this.scanned || window.end > this.limits.valueBytes) this.scan();
  }

  close(): void {
    const { window } = this;
    this.scan();
    const inner = this.depth > 0 ? this.open[this.depth - 1] : undefined;
    if (inner) fail("file-truncated", window.placeAt(window.end), `within the element ${inner.qualified}`);
    if (!this.last || window.bytes[0] === LT)
      fail("file-truncated", window.placeAt(window.end), "before its markup is complete");
    this.outsideRoot(0, window.end);
  }

  /** The place just after all the bytes pushed so far. No more may be pushed. */
  endPlace(): Place {
    this.scan();
    return this.window.placeAt(this.window.end);
  }

  /** The namespace declarations in force. */
  get bindings(): Binding[] {
    return this.scanner.tag.namespaces.declared;
  }

  /** Counts offsets, lines and columns as if the next byte were the first. All so far must be whole tokens. */
  countFromHere(): void {
    Object.assign(this.window, { base: 0, line: 1, beforeLine: -1 });
  }

  /**
   * If the last byte pushed is a `<` that starts markup within the root, gives its place. These must be the
   * declarations in force there, and elements must be allowed to nest `levels` deep from there.
   */
  placeOfNextTag(bindings: Binding[], levels: number): { line: number; column: number } | undefined {
    const { window, depth } = this;
    this.scan();
    const isAtTag = window.end === 1 && window.bytes[0] === LT && depth > 0 && depth + levels <= this.limits.xmlDepth;
    const fits = isAtTag && JSON.stringify(this.bindings) === JSON.stringify(bindings);
    return fits ? { line: window.line, column: -window.beforeLine } : undefined;
  }

  /** After `placeOfNextTag`: goes on to the `<` at a place further on. Whole elements must lie between the two. */
  skip(bytes: number, { line, column }: { line: number; column: number }): void {
    Object.assign(this.window, { base: this.window.base + bytes, line, beforeLine: -column });
  }

  private scan(): void {
    const { window } = this;
    const { bytes, end } = window;
    const { valueBytes } = this.limits;
    const mayBeTooLarge = end > valueBytes;
    let at = 0;
    while (at < end) {
      const { line, beforeLine } = window;
      let next: number;
      if (bytes[at] !== LT) next = this.text(at);
      else {
        const kind = bytes[at + 1];
        if (kind === 0x2f) next = this.endTag(at);
        else if (kind === 0x3f) next = this.instruction(at);
        else if (kind === 0x21) next = this.commentOrData(at);
        else next = mayBeTooLarge ? this.startTag(at) : this.element(at);
      }
      if (mayBeTooLarge && (next === INCOMPLETE ? end : next) - at > valueBytes)
        fail(
          "limit-exceeded",
          { line, column: at - beforeLine },
          "The size of one tag or text",
          "valueBytes",
          valueBytes,
        );
      if (next === INCOMPLETE) break;
      at = next;
      window.token = at;
    }
    window.shift();
    this.scanned = window.end;
  }

  private text(start: number): number {
    const { window } = this;
    const { bytes } = window;
    // The short way is for a line break and an indent.
    const lineFeed = bytes[start] === 0x0d ? start + 1 : start;
    if (bytes[lineFeed] !== 0x0a) return this.anyText(start);
    let end = lineFeed + 1;
    while (bytes[end] === 0x20 || bytes[end] === 0x09) end++;
    if (bytes[end] !== LT) return this.anyText(start);
    window.line++;
    window.beforeLine = lineFeed;
    if (this.handler.keepsBlanks && this.depth > 0) this.giveText(start, end, false, true, false);
    return end;
  }

  private anyText(start: number): number {
    const { window } = this;
    const { bytes } = window;
    let plain = true;
    let refers = false;
    let sectionEnd = -1;
    let end = start;
    for (; ; end++) {
      while (IN_TEXT[bytes[end] as number] === 1) end++;
      const byte = bytes[end];
      if (byte === LT) break;
      if (end === window.end) return INCOMPLETE;
      if (byte === 0x26) refers = true;
      if (byte !== 0x5d) plain = false;
      else if (sectionEnd < 0 && window.has("]]>", end)) sectionEnd = end;
    }
    if (this.depth === 0) this.outsideRoot(start, end);
    if (sectionEnd >= 0) window.malformed(sectionEnd, '"]]>" is not allowed in text');
    if (refers) window.checkReferences(start, end);
    if (!plain) window.pass(end);
    const blank = window.skipBlanks(start) === end;
    if (this.depth > 0 && (!blank || this.handler.keepsBlanks)) this.giveText(start, end, plain, blank, false);
    return end;
  }

  private outsideRoot(start: number, end: number): void {
    const first = this.window.skipBlanks(start);
    if (first < end) this.window.malformed(first, "there is text outside the root element");
  }

  private giveText(start: number, end: number, plain: boolean, blank: boolean, cdata: boolean): void {
    const { run } = this;
    run.bytes = this.window.bytes;
    run.start = start;
    run.end = end;
    run.plain = plain;
    run.blank = blank;
    run.cdata = cdata;
    this.handler.textRun?.(run);
  }

  /** A document whose elements the handler does not take is offered ever fewer, so that it is hardly slower for that. */
  private element(start: number): number {
    const { handler, depth } = this;
    if (this.untilOffer > 0) this.untilOffer--;
    else if (handler.takeElement && depth > 0 && depth + LEVELS_TAKEN <= this.limits.xmlDepth) {
      const end = handler.takeElement(this.window, start, this.scanner.tag.namespaces, depth);
      this.declined = end < 0 ? Math.min(this.declined + 1, 4096) : 0;
      if (end >= 0) return end;
      this.untilOffer = this.declined >> 5;
    }
    return this.startTag(start);
  }

  private startTag(start: number): number {
    const { window, scanner, last, depth } = this;
    const end = scanner.scan(start, last && (this.lastEnded ? last.afterEnd : last.afterStart));
    if (end === INCOMPLETE) return INCOMPLETE;
    const { tag } = scanner;
    const name = tag.name as ScannedName;
    if (depth === 0 && last) window.malformed(start, "there is a second root element");
    if (depth >= this.limits.xmlDepth)
      fail("limit-exceeded", window.placeAt(start), "The nesting of elements", "xmlDepth", this.limits.xmlDepth);
    scanner.bind(start, depth);
    tag.line = window.line;
    tag.column = start - window.beforeLine;
    tag.start = window.base + start;
    tag.end = window.base + end;
    tag.depth = depth;
    if (!scanner.ordinary) window.pass(end);
    if (last && this.lastEnded) last.afterEnd = name;
    else if (last) last.afterStart = name;
    this.last = name;
    this.lastEnded = tag.selfClosing;
    this.handler.open(tag);
    if (tag.selfClosing) this.closed(depth);
    else {
      this.open[depth] = name;
      this.depth = depth + 1;
    }
    return end;
  }

  private closed(depth: number): void {
    this.handler.close();
    this.scanner.tag.namespaces.leave(depth);
  }

  private endTag(start: number): number {
    const { window } = this;
    const name = this.depth > 0 ? this.open[this.depth - 1] : undefined;
    if (!name?.standsAt(window, start + 2)) return this.wrongEndTag(start, name);
    let end = start + 2 + name.length;
    if (window.bytes[end] !== GT || !name.ascii) {
      end = window.skipBlanks(end);
      if (window.bytes[end] !== GT) return this.wrongEndTag(start, name);
      window.pass(end);
    }
    this.last = name;
    this.lastEnded = true;
    this.closed(--this.depth);
    return end + 1;
  }

  private wrongEndTag(start: number, expected: ScannedName | undefined): number {
    const { window } = this;
    const end = window.find(">", start);
    if (end === INCOMPLETE) return INCOMPLETE;
    const found = quote(window.text(start, end + 1));
    const place = window.placeAt(start);
    window.pass(end);
    fail(
      "xml-malformed",
      place,
      expected ? `expected </${expected.qualified}>, found ${found}` : `${found} closes no element`,
    );
  }

  private instruction(start: number): number {
    const { window } = this;
    const end = window.find("?>", start + 2);
    if (end === INCOMPLETE) return INCOMPLETE;
    const { qualified: target, length } = this.scanner.names.at(start + 2) as ScannedName;
    if (target.includes(":")) window.malformed(start, "the target of a processing instruction cannot have a colon");
    const nameEnd = start + 2 + length;
    const bodyStart = window.skipBlanks(nameEnd);
    if (bodyStart === nameEnd && bodyStart < end) window.malformed(bodyStart, `expected a space after <?${target}`);
    const place = window.placeAt(start);
    window.pass(end);
    const body = withLineFeeds(window.bytes, bodyStart, end);
    if (target.toLowerCase() !== "xml") this.handler.instruction(target, body, place);
    else if (window.base + start > 0)
      fail("xml-malformed", place, "the XML declaration must be the very first thing in the file");
    else if (target !== "xml" || !DECLARATION.test(body))
      fail("xml-malformed", place, "the XML declaration is not valid");
    return end + 2;
  }

  private commentOrData(start: number): number {
    const { window } = this;
    if (window.has("<!--", start)) {
      const dashes = window.find("--", start + 4);
      if (dashes === INCOMPLETE || dashes + 2 === window.end) return INCOMPLETE;
      if (window.bytes[dashes + 2] !== GT) window.malformed(dashes, '"--" is not allowed within a comment');
      window.pass(dashes);
      return dashes + 3;
    }
    const content = start + "<![CDATA[".length;
    if (content > window.end) return INCOMPLETE;
    if (window.text(start, content).toUpperCase() === "<!DOCTYPE") fail("xml-doctype", window.placeAt(start));
    if (!window.has("<![CDATA[", start) || this.depth === 0)
      window.malformed(start, '"<!" must start a comment, or a CDATA section within an element');
    const end = window.find("]]>", content);
    if (end === INCOMPLETE) return INCOMPLETE;
    window.pass(end);
    this.giveText(content, end, false, false, true);
    return end + 3;
  }
}
