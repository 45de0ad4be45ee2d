import { escapeXml } from "../../xml/characters.js";
import type { StartTag } from "../../xml/events.js";
import type { XmlName } from "../../xml/names.js";
import { localName } from "../../xsd/nodes.js";
import { expanded } from "./declarations.js";
import type { KnownFault } from "./known-faults.js";
import type { Complaint } from "./messages.js";
import {
  derivesFrom,
  type ElementOutline,
  isTrue,
  type Particle,
  type TypeOutline,
  type XsdOutline,
} from "./outline.js";
import { type Scope, Scopes } from "./scopes.js";
import { isPlainly, plainLength, type SimpleType, UNKNOWN_TYPE } from "./simple-types.js";

/** Something that libxml2 can be seen to accept or to refuse, and will then judge alike wherever it recurs. */
export interface MarkupPattern {
  accepted: boolean;
  /** The one kind of complaint that the pattern is enough to cause. Any other may not recur with it. */
  readonly refusedAs: Complaint["code"] | "wrong-length" | undefined;
  /** What libxml2 has said against it. A message names its element, so there is one for each start tag. */
  faults: Map<Start, KnownFault> | undefined;
}

/** How many starts of one name at one position, and how many values in one place, are remembered. */
const MAX_VARIANTS = 256;
const MAX_LITERAL_BYTES = 256;
/** The message about a longer string may be shortened, and so is not the same but for the value. */
const MAX_QUOTED_BYTES = 3000;

/** A set of values that libxml2 cannot tell apart. */
class LikeValues implements MarkupPattern {
  accepted = false;
  faults: MarkupPattern["faults"] = undefined;

  constructor(readonly refusedAs: MarkupPattern["refusedAs"]) {}
}

/** An attribute or a text at one place. It is accepted once libxml2 has accepted a plain value there. */
export class ValuePlace implements MarkupPattern {
  accepted = false;
  readonly refusedAs = undefined;
  faults: MarkupPattern["faults"] = undefined;
  /** For an attribute that the outline lacks: that it is there at all, with any value. */
  readonly presence: MarkupPattern | undefined;
  /** The values that are not plain, such as those of an enumeration. Each is a pattern of its own. */
  private readonly literals: { pattern: MarkupPattern; bytes: Uint8Array }[] = [];
  /** The strings that would be plain but for their length, by that length. */
  private readonly lengths = new Map<number, MarkupPattern>();

  constructor(
    readonly type: SimpleType,
    readonly isId = false,
  ) {
    this.presence = type === UNKNOWN_TYPE ? new LikeValues("xsd-unexpected-attribute") : undefined;
  }

  /** Undefined if the value is not one to remember. */
  patternOf(bytes: Uint8Array, start: number, end: number): MarkupPattern | undefined {
    const { type, literals } = this;
    if (isPlainly(type, bytes, start, end)) return this;
    if (this.presence?.faults) return this.presence;
    const length = type.kind === "string" && end - start <= MAX_QUOTED_BYTES ? plainLength(bytes, start, end) : -1;
    if (length >= 0) return this.lengths.get(length) ?? this.newLength(length);
    for (let i = 0; i < literals.length; i++) {
      const literal = literals[i] as (typeof literals)[number];
      if (sameBytes(literal.bytes, bytes, start, end)) return literal.pattern;
    }
    if (literals.length === MAX_VARIANTS || end - start > MAX_LITERAL_BYTES) return undefined;
    const pattern = new LikeValues("xsd-invalid-value");
    literals.push({ pattern, bytes: bytes.slice(start, end) });
    return pattern;
  }

  private newLength(length: number): MarkupPattern {
    const pattern = new LikeValues("wrong-length");
    this.lengths.set(length, pattern);
    return pattern;
  }
}

/**
 * What an element holds, as far as the outline says.
 * - `empty`: nothing, not even white space.
 * - `refused`: the outline sees a fault after which libxml2 looks no further.
 * - `unknown`: the outline cannot say.
 */
export type Content = "elements" | "value" | "empty" | "refused" | "unknown";

/**
 * A position within an element: its type, and the names of its children so far. Further members of a collection
 * that has enough of them leave the position as it is. It is accepted once an element has ended there without fault.
 */
export class Position implements MarkupPattern {
  accepted = false;
  readonly refusedAs = "xsd-missing-element";
  faults: MarkupPattern["faults"] = undefined;
  readonly keepsBlanks: boolean;
  /** By `XmlName.index`: the start tags that were met here. */
  readonly starts: Start[][] = [];
  /** By the child's expanded name. */
  readonly next = new Map<string, Position>();
  /** The position before the child that led here, and an empty element that does the same. */
  previous: Position | undefined = undefined;
  standIn = { markup: "", name: "" };
  /** The particle that took the last child, and how many it has taken. */
  particle = 0;
  count = 0;

  constructor(
    readonly content: Content,
    readonly particles: readonly Particle[] = [],
    readonly value: ValuePlace | undefined = undefined,
  ) {
    this.keepsBlanks = content !== "elements" && content !== "refused";
  }
}

/** A start tag at one position, without the attributes that leave its type alone. */
export interface Start extends MarkupPattern {
  scope: Scope;
  name: XmlName;
  /** The bytes of `xsi:type` and `xsi:nil`, and both attributes as they stand in a tag. */
  typeBytes: Uint8Array | undefined;
  nilBytes: Uint8Array | undefined;
  markup: string;
  /** The local name in `xsi:type`. */
  typeName: string | undefined;
  type: TypeOutline | undefined;
  /** False if it must go to libxml2 every time, even once it is accepted. */
  repeatable: boolean;
  /** The parent's positions around it, and its own first one. */
  before: Position;
  after: Position;
  inside: Position;
  /** By `XmlName.index`. */
  places: ValuePlace[];
}

/** The patterns that one document has shown so far. */
export class MarkupPatterns {
  readonly scopes: Scopes;
  /** The position before the root element. */
  readonly document: Position;
  private readonly firstPositions = new Map<TypeOutline, Position>();
  private readonly refused = new Position("refused");
  private readonly unknown = new Position("unknown");

  constructor(private readonly outline: XsdOutline) {
    this.scopes = new Scopes(outline.declarations.namespaces);
    const root = { min: 1, max: 1, find: (name: string) => outline.globalElement(name) };
    this.document = outline.declarations.namespaces.size > 0 ? new Position("elements", [root]) : this.unknown;
  }

  /** `type` and `nil` are the positions in the tag of `xsi:type` and `xsi:nil`, or -1. */
  startAt(position: Position, scope: Scope, tag: StartTag, type: number, nil: number): Start {
    const known = position.starts[tag.name.index];
    for (let i = 0; known !== undefined && i < known.length; i++) {
      const start = known[i] as Start;
      if (start.scope === scope && sameValue(start.typeBytes, tag, type) && sameValue(start.nilBytes, tag, nil))
        return start;
    }
    const start = this.newStart(position, scope, tag, type, nil);
    if (known === undefined) position.starts[tag.name.index] = [start];
    else if (known.length < MAX_VARIANTS) known.push(start);
    return start;
  }

  newSlot(start: Start, { index, prefix, local }: XmlName, tag: StartTag): ValuePlace {
    const name = expanded(prefix === "" ? "" : (tag.namespaces.resolve(prefix) as string), local);
    const place = new ValuePlace(start.type?.attributes.get(name) ?? UNKNOWN_TYPE, prefix === "" && local === "id");
    start.places[index] = place;
    return place;
  }

  private newStart(before: Position, scope: Scope, tag: StartTag, typeAt: number, nilAt: number): Start {
    const [typeName, nil] = [typeAt, nilAt].map((at) => (at < 0 ? undefined : collapse(tag.value(at))));
    const markup = (at: number, value = "") => (at < 0 ? "" : ` ${tag.names[at]?.qualified}="${escapeXml(value)}"`);
    const bytes = (at: number) => (at < 0 ? undefined : tag.bytes.slice(tag.starts[at], tag.ends[at]));
    const [after, element] = this.step(before, tag);
    const type = element?.type && this.actualType(element.type, typeName, tag);
    let inside = after.content === "refused" || element?.abstract || type?.abstract ? this.refused : this.unknown;
    if (type && inside === this.unknown)
      inside = element?.nillable && isTrue(nil) ? new Position("empty") : this.firstPosition(type);
    return {
      accepted: false,
      refusedAs: "xsd-unexpected-element",
      faults: undefined,
      scope,
      name: tag.name,
      typeBytes: bytes(typeAt),
      nilBytes: bytes(nilAt),
      markup: markup(typeAt, typeName) + markup(nilAt, nil),
      typeName: typeName && localName(typeName),
      type: inside === this.refused ? undefined : type,
      repeatable: inside !== this.refused && inside !== this.unknown && !type?.requiresAttributes,
      before,
      after,
      inside,
      places: [],
    };
  }

  /** libxml2 goes on with the declared type after an `xsi:type` that it refuses. */
  private actualType(declared: TypeOutline, name: string | undefined, tag: StartTag): TypeOutline | undefined {
    if (name === undefined) return declared;
    const namespace = tag.namespaces.resolve(name.slice(0, Math.max(name.indexOf(":"), 0)));
    const named = namespace === undefined ? undefined : this.outline.namedType(expanded(namespace, localName(name)));
    return derivesFrom(named, declared) ? named : declared;
  }

  private firstPosition(type: TypeOutline): Position {
    let position = this.firstPositions.get(type);
    if (position) return position;
    if (type.value) position = new Position("value", [], new ValuePlace(type.value));
    else if (type.particles) position = new Position(type.particles.length > 0 ? "elements" : "empty", type.particles);
    else return this.unknown;
    this.firstPositions.set(type, position);
    return position;
  }

  /** The position after a child, and the child's declaration. */
  private step(from: Position, tag: StartTag): [Position, ElementOutline?] {
    if (from.content === "refused" || from.content === "unknown") return [from];
    const name = expanded(tag.namespace, tag.name.local);
    const { particles } = from;
    for (let index = from.particle, count = from.count; index < particles.length; index++, count = 0) {
      const { min, max, find } = particles[index] as Particle;
      const element = count < max ? find(name) : undefined;
      if (element && max === Infinity && count >= Math.max(min, 1)) return [from, element];
      if (element) return [this.after(from, tag, "elements", index, count + 1), element];
      if (count < min) break;
    }
    return [this.after(from, tag, "refused", 0, 0)];
  }

  private after(previous: Position, tag: StartTag, content: Content, particle: number, count: number): Position {
    const { local } = tag.name;
    const name = expanded(tag.namespace, local);
    let position = previous.next.get(name);
    if (position) return position;
    position = new Position(content, previous.particles);
    position.previous = previous;
    position.standIn = { markup: `<${local}\n${this.scopes.markup([["", tag.namespace]])}/>`, name: local };
    position.particle = particle;
    position.count = count;
    previous.next.set(name, position);
    return position;
  }
}

/** A value without the white space that XSD ignores in all but strings. */
export function collapse(value: string): string {
  return value.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "");
}

function sameValue(known: Uint8Array | undefined, tag: StartTag, at: number): boolean {
  if (at < 0 || known === undefined) return at < 0 && known === undefined;
  return sameBytes(known, tag.bytes, tag.starts[at] as number, tag.ends[at] as number);
}

function sameBytes(known: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean {
  if (known.length !== end - start) return false;
  for (let i = known.length - 1; i >= 0; i--) if (known[i] !== bytes[start + i]) return false;
  return true;
}
