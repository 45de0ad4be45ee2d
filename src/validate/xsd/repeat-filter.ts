import { utf8 } from "../../bytes/byte-writer.js";
import { escapeXml } from "../../xml/characters.js";
import type { StartTag, TextRun, XmlHandler } from "../../xml/events.js";
import type { XmlName } from "../../xml/names.js";
import { UNUSUAL } from "../../xml/plain-markup.js";
import type { Window } from "../../xml/window.js";
import { writeAttribute } from "./attributes.js";
import { type Batch, BatchWriter, END, OpenElement, OWN_END, OWN_START, START } from "./batches.js";
import { ByteBuffer } from "./byte-buffer.js";
import { numberIn, SeenIds } from "./ids.js";
import { addOccurrence, isInSight, type KnownFault } from "./known-faults.js";
import { collapse, type MarkupPattern, MarkupPatterns, type Position, type ValuePlace } from "./markup-patterns.js";
import type { XsdOutline } from "./outline.js";
import { PlainElements } from "./plain-elements.js";
import { Scope } from "./scopes.js";
import type { UnseenElements } from "./unseen.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export interface RepeatFilterOptions {
  outline: XsdOutline;
  /** The offset in the document from which accepted patterns are held back. With Infinity, libxml2 gets everything. */
  thinFrom: number;
  /** The size at which the batch of a number, from 0, is cut. */
  bytesOfBatch(number: number): number;
  /** The size past which a batch that cannot be cut is given up. */
  maxBytes: number;
  onBatch(batch: Batch): void;
  unseen?: UnseenElements;
}

/**
 * Follows a document, and passes on to libxml2 every start tag, text and end that is new or doubtful. It holds back
 * only what has a pattern that libxml2 has accepted, with values that are plainly within their simple types, and
 * the faults that libxml2 has already found in the same pattern. Those it lists with the batch, in libxml2's words.
 */
export class RepeatFilter implements XmlHandler {
  keepsBlanks = false;
  /** Set once a batch has grown past `maxBytes` with nowhere to cut it. No batch is given after that. */
  overflowed = false;
  /** Whether the document has reached `thinFrom`. */
  thinning = false;

  private readonly patterns: MarkupPatterns;
  private readonly writer: BatchWriter;
  private readonly ids = new SeenIds();
  private readonly outside = new Scope();
  private readonly elements: OpenElement[];
  /** The fast path for each scope, and the one that was last used. */
  private readonly plainByScope = new WeakMap<Scope, PlainElements>();
  private plain = new PlainElements(this.ids);
  private plainScope: Scope | undefined;
  private depth = 0;
  /** Nothing is passed on from within the open element at this depth. */
  private silentFrom = Infinity;
  /** The text so far of the innermost element, if its content is a value. */
  private readonly value = new ByteBuffer();

  constructor(private readonly options: RepeatFilterOptions) {
    this.patterns = new MarkupPatterns(options.outline);
    this.elements = [new OpenElement(this.patterns.document)];
    this.writer = new BatchWriter(this.elements, options.bytesOfBatch, options.onBatch);
  }

  open(tag: StartTag): void {
    const { elements, patterns } = this;
    const { unseen } = this.options;
    if (unseen?.depth) {
      unseen.enter(tag);
      return;
    }
    const parent = elements[this.depth] as OpenElement;
    if (parent.position.content === "value") this.passValue(parent.position);
    const declares = tag.bindings.length > 0;
    const scope = declares ? patterns.scopes.of(tag) : this.depth === 0 ? this.outside : parent.start.scope;
    const { count, names } = tag;
    let type = -1;
    let nil = -1;
    for (let i = 0; i < count; i++) {
      const role = scope.roleOf(names[i] as XmlName, tag);
      if (role === "nil") nil = i;
      else if (role === "type") type = i;
    }
    const start = patterns.startAt(parent.position, scope, tag, type, nil);
    if (unseen?.withholds(tag, start)) return;
    parent.position = start.after;
    if (++this.depth === elements.length) elements.push(new OpenElement(start.inside));
    const element = elements[this.depth] as OpenElement;
    element.start = start;
    element.position = start.inside;
    element.declarations = declares ? patterns.scopes.markup(tag.bindings) : "";
    element.offset = tag.start;
    element.line = tag.line;
    element.column = tag.column;
    element.id = -1;
    element.ref = -1;
    this.keepsBlanks = start.inside.keepsBlanks;
    this.value.length = 0;
    if (!this.thinning) this.thinning = tag.start >= this.options.thinFrom;

    let settled = start.accepted && start.repeatable && this.thinning;
    let repeatedId = -1;
    for (let i = 0; i < count; i++) {
      if (i === type || i === nil) continue;
      const name = names[i] as XmlName;
      const place = start.places[name.index] ?? patterns.newSlot(start, name, tag);
      if (place.isId) {
        element.id = numberIn(tag, i);
        if (place.type.unique && !this.ids.add(element.id, tag, i)) repeatedId = i;
      }
      settled &&= patternOfValue(place, tag, i)?.accepted === true;
    }
    if (settled && tag.start === this.plain.wanted && !declares && scope === this.plainScope)
      this.plain.learn(tag, start, type, nil);
    if (repeatedId < 0 && (settled || this.repeatsStrayChild(element) || this.repeatsAttributeFaults(tag, type, nil)))
      return;
    this.passStart(tag, element, type, nil, repeatedId);
  }

  takeElement(window: Window, start: number): number {
    if (!this.thinning || this.options.unseen) return UNUSUAL;
    const parent = this.elements[this.depth] as OpenElement;
    const { scope } = parent.start;
    if (parent.position.content !== "elements") return UNUSUAL;
    if (scope !== this.plainScope) {
      this.plainScope = scope;
      this.plain = this.plainByScope.get(scope) ?? new PlainElements(this.ids);
      this.plainByScope.set(scope, this.plain);
    }
    const end = this.plain.read(window, start, parent.position);
    if (end !== UNUSUAL) parent.position = this.plain.after;
    return end;
  }

  textRun(run: TextRun): void {
    if (this.options.unseen?.depth) return;
    const { position } = this.elements[this.depth] as OpenElement;
    if (position.content === "value") {
      if (run.plain) this.value.copy(run.bytes, run.start, run.end);
      else this.value.text(run.value);
    } else if (position.keepsBlanks || !run.blank) {
      const isStray = position.content === "elements" && this.depth < this.silentFrom;
      if (isStray && this.writer.batch.repeats.length > 0) this.writer.cut();
      if (!this.reach(this.depth, position)) return;
      this.writer.batch.hasStrayText ||= isStray;
      // The comment keeps it apart from the next text, as the markup between them did.
      this.writer.batch.document.text(`${escapeXml(run.value)}<!---->`);
    }
  }

  close(): void {
    const { unseen } = this.options;
    if (unseen?.depth) {
      unseen.depth--;
      return;
    }
    const { depth, writer } = this;
    const { position, start } = this.elements[depth] as OpenElement;
    const pattern = position.value ? this.patternOfText(position.value) : position;
    const fault = pattern?.faults?.get(start);
    if (fault && writer.depth < depth && start.accepted && this.canRepeat()) this.repeat(fault, this.value.content);
    else if (writer.depth === depth || !(pattern?.accepted && this.thinning)) {
      if (position.value ? this.passValue(position) : this.reach(depth, position)) {
        if (start.repeatable && position.content !== "refused" && this.learns) writer.claim(pattern, END);
        writer.endTag(OWN_END);
      } else if (writer.depth === depth) writer.endTag(0);
    }
    if (this.silentFrom === depth) this.silentFrom = Infinity;
    this.keepsBlanks = start.after.keepsBlanks;
    this.depth--;
  }

  instruction(): void {}

  finish(): void {
    this.writer.cut();
  }

  /** For an element of which libxml2 would look at no more. Its offset is -1 if it is the document. */
  passOver(offset: number): void {
    const depth = this.elements.findIndex((element) => element.offset === offset);
    if (depth >= 0 && depth <= this.depth) this.silentFrom = Math.min(this.silentFrom, depth);
  }

  private get learns(): boolean {
    return this.options.thinFrom !== Infinity;
  }

  /** Whether a known fault in the innermost element can be listed without asking libxml2. */
  private canRepeat(): boolean {
    const { depth } = this;
    return (
      this.thinning && depth < this.silentFrom && !this.writer.batch.hasStrayText && isInSight(this.elements, depth)
    );
  }

  private repeat(fault: KnownFault, value: Uint8Array): void {
    addOccurrence(this.writer.batch.repeats, fault, this.elements, this.depth, value);
  }

  /** True if it is known that libxml2 does not expect this element here. It then looks at no more of the parent. */
  private repeatsStrayChild({ start }: OpenElement): boolean {
    const fault = start.faults?.get(start);
    const isForeseen = start.before.content === "elements" && start.after.content === "refused";
    if (!fault || !isForeseen || !this.canRepeat()) return false;
    this.repeat(fault, this.value.content);
    this.silentFrom = this.depth - 1;
    return true;
  }

  /** True if each of the innermost element's attributes is either accepted or a known fault. */
  private repeatsAttributeFaults(tag: StartTag, type: number, nil: number): boolean {
    const { start } = this.elements[this.depth] as OpenElement;
    if (!start.accepted || !start.repeatable || !this.canRepeat()) return false;
    const inValues: [KnownFault, number][] = [];
    const notAllowed: [KnownFault, number][] = [];
    for (let i = 0; i < tag.count; i++) {
      if (i === type || i === nil) continue;
      const place = start.places[(tag.names[i] as XmlName).index] as ValuePlace;
      const pattern = patternOfValue(place, tag, i);
      if (pattern?.accepted) continue;
      const fault = pattern?.faults?.get(start);
      if (!fault) return false;
      (pattern === place.presence ? notAllowed : inValues).push([fault, i]);
    }
    // That is the order in which libxml2 reports them.
    for (const [fault, at] of inValues) this.repeat(fault, bytesOfValue(tag, at));
    for (const [fault, at] of notAllowed) this.repeat(fault, bytesOfValue(tag, at));
    return true;
  }

  /** False if nothing is to be written there. */
  private reach(depth: number, position: Position): boolean {
    if (depth >= this.silentFrom) return false;
    this.writer.reach(depth, position);
    if (this.writer.batch.document.length <= this.options.maxBytes) return true;
    this.writer.take();
    this.overflowed = true;
    this.silentFrom = 0;
    return false;
  }

  private passStart(tag: StartTag, element: OpenElement, type: number, nil: number, repeatedId: number): void {
    const { writer } = this;
    const { start } = element;
    if (!this.reach(this.depth - 1, start.before)) return;
    const ref = tag.names.findIndex(({ qualified }, i) => i >= tag.count || qualified === "ref");
    element.ref = ref >= 0 && ref < tag.count ? numberIn(tag, ref) : -1;
    writer.startTag(element, OWN_START);
    if (this.learns) writer.claim(start, START);
    const learns = this.learns && start.repeatable;
    for (let i = 0; i < tag.count; i++) {
      if (i === type || i === nil) continue;
      const { index, local } = tag.names[i] as XmlName;
      const place = start.places[index] as ValuePlace;
      if (learns && i !== repeatedId && !hasNamesake(tag, i)) {
        writer.claim(patternOfValue(place, tag, i), local);
        writer.claim(place.presence, local);
      }
      writeAttribute(writer.batch.document, tag, i, place.type, i === repeatedId);
    }
    writer.batch.document.text(">");
  }

  private patternOfText(place: ValuePlace): MarkupPattern | undefined {
    const { value } = this;
    const pattern = place.patternOf(value.bytes, 0, value.length);
    if (pattern === place || !place.type.collapses || !value.content.some((byte) => byte <= 0x20)) return pattern;
    const collapsed = collapse(decoder.decode(value.content));
    value.length = 0;
    value.text(collapsed);
    return place.patternOf(value.bytes, 0, value.length);
  }

  private passValue(position: Position): boolean {
    if (!this.reach(this.depth, position)) return false;
    this.writer.batch.document.text(escapeXml(decoder.decode(this.value.content)));
    return true;
  }
}

function patternOfValue(place: ValuePlace, tag: StartTag, at: number): MarkupPattern | undefined {
  const { bytes } = tag;
  const start = tag.starts[at] as number;
  const end = tag.ends[at] as number;
  if (tag.plain[at] || isVerbatim(bytes, start, end)) return place.patternOf(bytes, start, end);
  const value = utf8(tag.value(at));
  return place.patternOf(value, 0, value.length);
}

function bytesOfValue(tag: StartTag, at: number): Uint8Array {
  const bytes = tag.bytes.subarray(tag.starts[at], tag.ends[at]);
  return tag.plain[at] || isVerbatim(bytes, 0, bytes.length) ? bytes : utf8(tag.value(at));
}

/** Whether another attribute has the same local name, so that a complaint could be about either. */
function hasNamesake({ names, count }: StartTag, at: number): boolean {
  for (let i = 0; i < count; i++) if (i !== at && names[i]?.local === names[at]?.local) return true;
  return false;
}

/** Whether an attribute's bytes are its value, though not in ASCII. */
function isVerbatim(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if ((bytes[at] as number) < 0x20 || bytes[at] === 0x26) return false;
  return true;
}
