import { LEVELS_TAKEN, type StartTag } from "../../xml/events.js";
import type { XmlName } from "../../xml/names.js";
import { Choices, Digits, endOfPlainText, endOfPlainValue, Lines, Literal, UNUSUAL } from "../../xml/plain-markup.js";
import type { Window } from "../../xml/window.js";
import type { SeenIds } from "./ids.js";
import type { MarkupPattern, Position, Start, ValuePlace } from "./markup-patterns.js";

/** How many ids an element that is taken whole may have, and how many values one tag has. */
const MOST_IDS = 64;
const MOST_VALUES = 32;

/** A position, and how the accepted start tags there begin. */
class Point {
  readonly pieces = new Choices<Piece>();

  constructor(readonly position: Position) {}
}

/** The markup of a start tag up to its next value, or else to its end. */
interface Piece {
  literal: Literal;
  /** What may come after that value. */
  next: Choices<Piece>;
  /** For the last piece. */
  tag: KnownTag | undefined;
}

interface KnownTag {
  /** Of its values, in order. */
  places: ValuePlace[];
  /** Undefined if it closes itself. */
  endTag: Literal | undefined;
  inside: Point;
  after: Point;
}

/**
 * The fast path of the filter, within one scope: it takes a whole element straight from the bytes, if libxml2 has
 * accepted every pattern in it. It knows only the start tags that the filter has held back before, to the letter.
 */
export class PlainElements {
  private readonly points = new Map<Position, Point>();
  private readonly lines = new Lines();
  private readonly digits = new Digits();
  /** The start and the end of each value in the tag at hand, and its number if it is like `i12`. */
  private readonly values = new Int32Array(3 * MOST_VALUES);
  private readonly newIds = new Int32Array(MOST_IDS);
  private idCount = 0;
  private point: Point | undefined;
  /** The offset in the document up to which the last failed attempt got. None is made before it, which keeps this linear. */
  private failedAt = 0;
  /** The offset in the document of the last start tag that it did not know, and would `learn`. */
  wanted = -1;

  constructor(private readonly ids: SeenIds) {}

  /** The parent's position after the last element taken. */
  get after(): Position {
    return (this.point as Point).position;
  }

  /** Takes the element at `start`, whose parent is at a position, and gives the offset after it. */
  read(window: Window, start: number, position: Position): number {
    const point = this.point?.position === position ? this.point : this.points.get(position);
    if (!point) this.wanted = window.base + start;
    if (!point || window.base + start < this.failedAt) return UNUSUAL;
    this.lines.begin(window);
    this.idCount = 0;
    const end = this.element(window, start, point, LEVELS_TAKEN);
    if (end === UNUSUAL) return UNUSUAL;
    for (let i = 0; i < this.idCount; i++) this.ids.addNumber(this.newIds[i] as number);
    this.lines.commit(window);
    return end;
  }

  /** For a start tag without declarations that the filter has held back. `type` and `nil` are as for `startAt`. */
  learn(tag: StartTag, start: Start, type: number, nil: number): void {
    const texts = [`<${tag.name.qualified}`];
    const places: ValuePlace[] = [];
    for (let i = 0; i < tag.count; i++) {
      const { qualified, index } = tag.names[i] as XmlName;
      texts[texts.length - 1] += ` ${qualified}="`;
      if (i === type || i === nil) texts[texts.length - 1] += tag.plain[i] ? `${tag.value(i)}"` : "\0";
      else texts[places.push(start.places[index] as ValuePlace)] = '"';
    }
    texts[places.length] += tag.selfClosing ? "/>" : ">";
    if (places.length > MOST_VALUES || /[^ -~]/.test(texts.join(""))) return;
    let { pieces } = this.pointAt(start.before);
    let piece: Piece | undefined;
    for (const text of texts) {
      piece = pieces.spelt(text);
      if (!piece && pieces.isFull) return;
      piece ??= pieces.add({ literal: new Literal(text), next: new Choices(), tag: undefined });
      pieces = piece.next;
    }
    (piece as Piece).tag ??= {
      places,
      endTag: tag.selfClosing ? undefined : new Literal(`</${tag.name.qualified}>`),
      inside: this.pointAt(start.inside),
      after: this.pointAt(start.after),
    };
  }

  /** Leaves the parent's next point in `point`. */
  private element(window: Window, start: number, point: Point, levels: number): number {
    const { values, digits } = this;
    const { bytes } = window;
    let at = start;
    let piece = point.pieces.at(window, at);
    for (let i = 0; piece !== undefined && piece.tag === undefined; i += 3) {
      const from = at + piece.literal.length;
      const number = bytes[from] === 0x69 ? digits.read(bytes, from + 1) : -1;
      const isId = number > 0 && bytes[digits.end] === 0x22;
      at = isId ? digits.end : endOfPlainValue(bytes, from);
      values[i] = from;
      values[i + 1] = at;
      values[i + 2] = isId ? number : 0;
      piece = at === UNUSUAL ? undefined : piece.next.at(window, at);
    }
    if (!piece && at !== UNUSUAL) this.wanted = window.base + start;
    const tag = piece?.tag;
    if (!piece || !tag || levels === 0 || !this.acceptsValues(bytes, tag.places)) return this.fail(window, start + 1);
    const end = this.content(window, at + piece.literal.length, tag, levels);
    this.point = tag.after;
    return end;
  }

  private acceptsValues(bytes: Uint8Array, places: ValuePlace[]): boolean {
    const { values } = this;
    for (let i = 0; i < places.length; i++) {
      const place = places[i] as ValuePlace;
      const number = values[3 * i + 2] as number;
      const isName = number > 0 && place.type.kind === "name";
      if (!isAccepted(isName ? place : place.patternOf(bytes, values[3 * i] as number, values[3 * i + 1] as number)))
        return false;
      if (place.isId && place.type.unique && !this.isNewId(number)) return false;
    }
    return true;
  }

  private isNewId(number: number): boolean {
    const { newIds, idCount } = this;
    if (number === 0 || idCount === MOST_IDS || this.ids.hasNumber(number)) return false;
    for (let i = 0; i < idCount; i++) if (newIds[i] === number) return false;
    newIds[this.idCount++] = number;
    return true;
  }

  /** From after a start tag to after its element. */
  private content(window: Window, start: number, { inside, endTag }: KnownTag, levels: number): number {
    const { bytes } = window;
    let point = inside;
    let at = start;
    let pattern: MarkupPattern | undefined = inside.position;
    const { value, content } = inside.position;
    if (value) {
      if (endTag) at = endOfPlainText(bytes, start);
      pattern = at === UNUSUAL ? undefined : value.patternOf(bytes, start, at);
    } else if (endTag && content === "elements") {
      for (at = this.lines.afterBlanks(bytes, at); bytes[at + 1] !== 0x2f; at = this.lines.afterBlanks(bytes, at)) {
        at = this.element(window, at, point, levels - 1);
        if (at === UNUSUAL) return UNUSUAL;
        point = this.point as Point;
      }
      pattern = point.position;
    }
    if (!isAccepted(pattern) || (endTag && !endTag.standsAt(window, at))) return this.fail(window, Math.max(at, start));
    return endTag ? at + endTag.length : at;
  }

  private fail(window: Window, at: number): number {
    this.failedAt = window.base + at;
    return UNUSUAL;
  }

  private pointAt(position: Position): Point {
    const point = this.points.get(position) ?? new Point(position);
    this.points.set(position, point);
    return point;
  }
}

function isAccepted(pattern: MarkupPattern | undefined): boolean {
  return pattern?.accepted === true && pattern.faults === undefined;
}
