import { ascii, type ByteWriter, type Piece } from "../../bytes/byte-writer.js";
import { toHexBinary } from "../../model/binary.js";
import { type Cursor, Tag } from "../../model/cursor.js";
import type { Population } from "../../model/population.js";
import type { Binary, Enum, Value } from "../../model/value.js";
import {
  type AggregateType,
  type Attribute,
  type BaseType,
  baseOf,
  type Entity,
  type Inverse,
  type SelectType,
  type Type,
} from "../../schema/types.js";
import { collectionWords, holdsText, itemElementName, sequenceElementName } from "../../schema/xml-names.js";
import { escapeXml } from "../characters.js";
import { type Markup, markupOf, markupOfEntity } from "./markup.js";
import type { TextWriter } from "./text.js";

const { ASCII, BINARY, END, LIST, REF, TYPED, WIDE_REF } = Tag;
const NIL = ascii('" xsi:nil="true"');
const NIL_AND_END = ascii('" xsi:nil="true"/>\n');
const END_OF_EMPTY = ascii("/>\n");
const END_OF_START = ascii(">\n");
const POS = ascii(' pos="');
const NO_POSITION = -1;

/**
 * Writes the value at a cursor as child elements of its instance.
 * Unless it `trusts` the values to be closest forms, each method gives false for one that they might not carry.
 */
export class ChildWriter {
  private readonly older: boolean;
  private readonly entityMarkup: (Markup | undefined)[];
  private readonly itemMarkup = new Map<Type, Markup>();
  private readonly collections = new Map<AggregateType, Piece>();
  /** By symbol; null for a name that no value can have. */
  private readonly named: ({ markup: Markup; base: BaseType; asElements: boolean } | null | undefined)[] = [];
  /** Within a nested list, the start of each item's `pos`. */
  private outerPositions = "";

  constructor(
    private readonly out: ByteWriter,
    private readonly cursor: Cursor,
    private readonly text: TextWriter,
    private readonly trusts: boolean,
    private readonly population: Population,
    private readonly namespace: string,
  ) {
    this.older = population.schema.style === "ifc2x3";
    this.entityMarkup = population.schema.entities.map(() => undefined);
  }

  attribute({ form, base, type }: Attribute, markup: Markup, depth: number): boolean {
    const { cursor } = this;
    if (base.kind === "aggregate") {
      if (form === "wrapped") return this.list(markup, base, depth, NO_POSITION);
      if (!this.trusts) return false;
      cursor.at++;
      if (form === "element") return this.typedRef(markup, this.id(), base.itemBase, depth);
      this.openWrapper(markup, depth);
      while (!cursor.ends()) this.textElement(this.markupOfItem(base.itemBase), base.itemBase, depth + 1, NO_POSITION);
    } else if (form === "element") {
      if (base.kind !== "entity") return this.textElement(markup, base, depth, NO_POSITION);
      return this.atRef() && this.typedRef(markup, this.id(), base, depth);
    } else {
      this.openWrapper(markup, depth);
      if (!this.emptyString(base, depth + 1) && !this.item(type, base, depth + 1, NO_POSITION)) return false;
    }
    this.start(markup.close, depth);
    return true;
  }

  inverse({ form, entity }: Inverse, markup: Markup, rows: number[], depth: number): void {
    const wrapped = form === "inverse-wrapped";
    if (wrapped) this.openWrapper(markup, depth);
    for (const row of rows) {
      if (wrapped) this.ref(this.population.idAt(row), entity, depth + 1, NO_POSITION);
      else this.typedRef(markup, this.population.idAt(row), entity, depth);
    }
    if (wrapped) this.start(markup.close, depth);
  }

  /**
   * Writes an empty string that is a select's single value in IFC2X3 as `<IfcLabel/>`. xBim takes `<IfcLabel></IfcLabel>`
   * for no value there, and fails on the short form within a list. False for any other value.
   */
  private emptyString(base: BaseType, depth: number): boolean {
    const { cursor } = this;
    if (!this.older || base.kind !== "select" || cursor.peek() !== TYPED) return false;
    const start = cursor.at++;
    const named = this.namedType(cursor.int());
    if (named?.base.kind !== "string" || cursor.tag() !== ASCII || cursor.int() !== 0) {
      cursor.at = start;
      return false;
    }
    this.start(named.markup.open, depth);
    this.out.piece(END_OF_EMPTY);
    return true;
  }

  private openWrapper(markup: Markup, depth: number): void {
    this.start(markup.open, depth);
    this.out.piece(END_OF_START);
  }

  private start(piece: Piece, depth: number): void {
    this.out.indent(depth);
    this.out.piece(piece);
  }

  private list(markup: Markup, type: AggregateType, depth: number, position: number): boolean {
    const { out, cursor } = this;
    const nested = type.itemBase.kind === "aggregate";
    const empty = cursor.bytes[cursor.at + 1] === END;
    if (cursor.peek() !== LIST || ((nested || empty) && !this.trusts)) return false;
    this.start(markup.open, depth);
    this.position(position);
    if (this.older) out.piece(this.collectionOf(type));
    if (nested && !empty) {
      // `arraySize` is a qualified attribute, so it needs a prefix for the document's own namespace.
      const name = this.older ? "ex:arraySize" : `xmlns:ifc="${escapeXml(this.namespace)}" ifc:arraySize`;
      out.text(` ${name}="${sizesOf(this.peekValue() as Value[], type).join(" ")}"`);
    }
    out.piece(END_OF_START);
    const ordered = type.collection === "list" || type.collection === "array";
    if (!this.items(type, depth + 1, "", nested || (this.older && ordered))) return false;
    this.start(markup.close, depth);
    return true;
  }

  private items({ item, itemBase }: AggregateType, depth: number, outer: string, numbered: boolean): boolean {
    const { cursor } = this;
    cursor.at++;
    for (let i = 0; !cursor.ends(); i++) {
      this.outerPositions = outer;
      if (itemBase.kind === "aggregate") this.items(itemBase, depth, `${outer}${i} `, true);
      else if (!this.item(item, itemBase, depth, numbered ? i : NO_POSITION)) return false;
    }
    return true;
  }

  private item(type: Type, base: BaseType, depth: number, position: number): boolean {
    const { cursor } = this;
    if (base.kind !== "entity" && base.kind !== "select")
      return this.textElement(this.markupOfItem(type), base, depth, position);
    if (this.atRef())
      return (base.kind === "entity" || base.entities.length > 0) && this.ref(this.id(), base, depth, position);
    const named = base.kind === "select" && cursor.tag() === TYPED ? this.namedType(cursor.int()) : null;
    if (!named) return false;
    return named.asElements
      ? this.list(named.markup, named.base as AggregateType, depth, position)
      : this.textElement(named.markup, named.base, depth, position);
  }

  private textElement(markup: Markup, base: BaseType, depth: number, position: number): boolean {
    const { out } = this;
    this.start(markup.open, depth);
    this.position(position);
    const extraBits = this.cursor.peek() === BINARY ? toHexBinary(this.peekValue() as Binary).extraBits : 0;
    if (extraBits > 0) out.ascii(` extraBits="${extraBits}"`);
    out.byte(0x3e);
    if (!this.text.write(base)) return false;
    out.piece(markup.close);
    return true;
  }

  /** A reference in an element that is named after its target's entity. */
  private ref(id: number, expected: BaseType, depth: number, position: number): true {
    const { out } = this;
    this.start(this.markupOfTarget(id, expected).refer, depth);
    out.natural(id);
    if (position === NO_POSITION) out.piece(NIL_AND_END);
    else {
      out.piece(NIL);
      this.position(position);
      out.piece(END_OF_EMPTY);
    }
    return true;
  }

  /** A reference in an element that is named after its attribute. */
  private typedRef(markup: Markup, id: number, expected: BaseType, depth: number): true {
    const { out } = this;
    this.start(markup.open, depth);
    out.piece(this.markupOfTarget(id, expected).referByType);
    out.natural(id);
    out.piece(NIL_AND_END);
    return true;
  }

  private position(position: number): void {
    if (position === NO_POSITION) return;
    const { out } = this;
    out.piece(POS);
    out.ascii(this.outerPositions);
    out.natural(position);
    out.byte(0x22);
  }

  private atRef(): boolean {
    const tag = this.cursor.peek();
    return tag === REF || tag === WIDE_REF;
  }

  private id(): number {
    return this.cursor.tag() === REF ? this.cursor.int() : this.cursor.double();
  }

  private peekValue(): Value {
    const { at } = this.cursor;
    const value = this.cursor.value();
    this.cursor.at = at;
    return value;
  }

  /** A target that is missing or of an unknown entity goes by the name of the entity that was expected. */
  private markupOfTarget(id: number, expected: BaseType): Markup {
    const { population } = this;
    const entity =
      population.entityAt(population.rowOf(id)) ??
      (expected.kind === "entity" ? expected : ((expected as SelectType).entities[0] as Entity));
    this.entityMarkup[entity.index] ??= markupOfEntity(entity, population.schema);
    return this.entityMarkup[entity.index] as Markup;
  }

  private markupOfItem(type: Type): Markup {
    let markup = this.itemMarkup.get(type);
    if (!markup) {
      const { schema } = this.population;
      markup = markupOf(type.kind === "aggregate" ? sequenceElementName(type) : itemElementName(type, schema.style));
      this.itemMarkup.set(type, markup);
    }
    return markup;
  }

  private namedType(symbol: number): NonNullable<(typeof this.named)[number]> | null {
    if (this.named[symbol] === undefined) {
      const { schema } = this.population;
      const type = schema.valueType((this.cursor.words[symbol] as Enum).name);
      const base = type && baseOf(type);
      const asElements = base?.kind === "aggregate" && !holdsText(base, schema.style);
      this.named[symbol] = type && base ? { markup: this.markupOfItem(type), base, asElements } : null;
    }
    return this.named[symbol] ?? null;
  }

  private collectionOf(type: AggregateType): Piece {
    let piece = this.collections.get(type);
    if (!piece) {
      piece = ascii(` ex:cType="${collectionWords(type)}"`);
      this.collections.set(type, piece);
    }
    return piece;
  }
}

/** The greatest length at each level of a nested list. */
function sizesOf(items: Value[], type: AggregateType): number[] {
  const inner = type.itemBase;
  if (inner.kind !== "aggregate") return [items.length];
  const sizes = items.map((item) => sizesOf(item as Value[], inner));
  return [items.length, ...sizes.reduce((most, next) => most.map((size, level) => Math.max(size, next[level] ?? 0)))];
}
