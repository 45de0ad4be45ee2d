import type { Site } from "../../diagnostics/diagnostic.js";
import { Typed, type Value } from "../../model/value.js";
import {
  type Attribute,
  type BaseType,
  type Entity,
  type Inverse,
  leafOf,
  type SelectType,
} from "../../schema/types.js";
import type { StartTag, TextRun } from "../events.js";
import { arrange, parseIndices } from "./arrange.js";
import type { Frame, Receiver } from "./context.js";
import { openInstance } from "./elements.js";
import { InstanceFrame } from "./instance-frame.js";
import type { MemberSlot } from "./members.js";
import { plainValue } from "./plain-values.js";
import type { Position } from "./tag-facts.js";
import { readList, readText } from "./text.js";
import { openUnknown } from "./unknown-frames.js";
import type { Meaning } from "./vocabulary.js";

const SLASH = 0x2f;

/**
 * An element that holds a value as text or as child elements: an attribute's wrapper, or a value's.
 * With no XML attributes to tell, it may prove to be an instance itself.
 */
export class ContentFrame implements Frame, Receiver {
  keepsBlanks: boolean;
  private content = "";
  private readonly items: Value[] = [];
  private positions: Position[] | undefined;
  private instance: InstanceFrame | undefined;
  /** The value, if the element holds nothing but its standard spelling. */
  private plain: Value | undefined;
  private readonly id: number;
  private readonly ref: number;
  private readonly nil: boolean;
  private readonly pos: Position;
  private readonly arraySize: string | undefined;
  private readonly extraBits: number;

  /** With a `typeName`, the receiver gets a typed value. */
  constructor(
    private readonly slot: MemberSlot,
    private readonly base: BaseType,
    private readonly receiver: Receiver,
    private readonly typeName: string | undefined,
  ) {
    const { facts } = slot.owner.context;
    this.keepsBlanks = base.kind === "string";
    this.nil = facts.nil;
    this.pos = facts.pos;
    this.arraySize = facts.arraySize;
    this.extraBits = facts.extraBits;
    this.id = facts.id;
    this.ref = facts.ref;
  }

  get place(): Site {
    return this.slot.place;
  }

  get member(): Attribute | Inverse {
    return this.slot.member;
  }

  get takesInstancesPlainly(): boolean {
    return !this.instance && !this.keepsBlanks && !this.isOwnElement;
  }

  open(tag: StartTag): Frame {
    if (this.instance) return this.instance.open(tag);
    const { context } = this.slot.owner;
    const { vocabulary, facts } = context;
    let meaning = vocabulary.meaningOf(tag.name);
    if (meaning && meaning.kind !== "entity" && facts.hasType)
      meaning = facts.type ?? (vocabulary.isXsdType(facts.typeText) ? meaning : undefined);
    if (meaning?.kind === "entity" || meaning?.kind === "select") {
      if (this.isOwnElement && this.items.length === 0) context.nonstandard(this, this.member.name, "with a wrapper");
      if (meaning.kind === "entity") return openInstance(context, meaning, tag, this);
      meaning = undefined;
    }
    if (meaning) return openValue(this.slot, this.base, meaning, tag, this);
    const namesType = tag.name.local.startsWith("Ifc");
    if (namesType && facts.hasRef && facts.dataCount === 0) return openInstance(context, undefined, tag, this);
    const leaf = leafOf(this.base);
    if (this.items.length === 0 && !namesType && (leaf.kind === "entity" || leaf.kind === "select")) {
      const entity = leaf.kind === "entity" && !leaf.abstract ? leaf : vocabulary.entityFitting(leaf, [tag.name]);
      if (entity && entity !== leaf) context.collector.report("inferred-type", this.place, entity.name);
      if (entity || leaf.kind === "entity") return this.becomeInstance(entity ?? (leaf as Entity)).open(tag);
    }
    return openUnknown(context, tag, this, `within ${this.member.name}`, vocabulary.typeNames());
  }

  text(run: TextRun): void {
    const whole = !run.cdata && run.bytes[run.end + 1] === SLASH && this.content === "" && this.items.length === 0;
    if (whole) this.plain = plainValue(run.bytes, run.start, run.end, this.base);
    if (this.plain === undefined) this.content += run.value;
    this.keepsBlanks = true;
  }

  receive(value: Value, pos: Position): void {
    if (pos !== undefined) {
      this.positions ??= [];
      this.positions[this.items.length] = pos;
    }
    this.items.push(value);
  }

  close(): void {
    const { typeName, ref } = this;
    const { sharedValues } = this.slot.owner.context;
    let value = this.plain ?? this.fromContent();
    if (ref !== 0) value = sharedValues.use({ ref, typeName, own: value, place: this.place });
    else if (this.id !== 0) sharedValues.define(this.id, typeName, value);
    this.receiver.receive(typeName === undefined || value === null ? value : new Typed(typeName, value), this.pos);
  }

  private fromContent(): Value {
    const { base, content, items } = this;
    const blank = content === "" || content.trim() === "";
    const absent = blank && (this.nil || this.ref !== 0);
    if (blank && items.length === 0 && !absent && this.isOwnElement && base.kind === "entity")
      this.becomeInstance(base);
    this.instance?.close();
    if (!blank && items.length > 0) this.slot.owner.context.collector.drop("unexpected-text", this.place, content);
    return items.length > 0 ? this.fromItems() : absent ? null : this.fromText(blank);
  }

  /** Whether the standard form has no wrapper here. */
  private get isOwnElement(): boolean {
    const { form } = this.member;
    return (
      this.receiver === this.slot && (form === "element" || form === "inverse-single" || form === "inverse-repeated")
    );
  }

  private becomeInstance(entity: Entity): InstanceFrame {
    const { owner, line, column } = this.slot;
    this.instance ??= new InstanceFrame(owner.context, entity, undefined, line, column, this);
    return this.instance;
  }

  /** Several items where one is expected stay a list, which the structure check then reports. */
  private fromItems(): Value {
    const { base, items } = this;
    if (base.kind !== "aggregate") return items.length === 1 ? (items[0] as Value) : items;
    const sizes = parseIndices(this.arraySize);
    const { owner, member } = this.slot;
    const rowsMarked = sizes?.[1] !== undefined || typeof this.positions?.[0] === "string" || Array.isArray(items[0]);
    if (base.itemBase.kind === "aggregate" && !rowsMarked && member.kind === "attribute" && member.base === base)
      owner.uncut = [...(owner.uncut ?? []), member];
    return arrange(items, this.positions, base, sizes);
  }

  private fromText(blank: boolean): Value {
    const { base, slot } = this;
    if (base.kind === "aggregate") {
      if (!blank && this.receiver === slot) slot.owner.context.nonstandard(slot, slot.member.name, "as text");
      return readList(this.content, base, slot, parseIndices(this.arraySize));
    }
    if (blank && (base.kind === "entity" || base.kind === "select")) return null;
    return readText(this.content, base, slot, this.extraBits);
  }
}

/** The frame for an element that names the type of the value that it holds, where `expected` is due. */
export function openValue(
  slot: MemberSlot,
  expected: BaseType,
  meaning: Exclude<Meaning, Entity | SelectType>,
  tag: StartTag,
  receiver: Receiver,
): Frame {
  if (meaning.kind === "sequence")
    return new ContentFrame(slot, expected.kind === "aggregate" ? expected.itemBase : expected, receiver, undefined);
  const { context } = slot.owner;
  const { local } = tag.name;
  const { base, typeName, unwrapped } = context.vocabulary.valueElement(tag.name, meaning);
  if (unwrapped) context.nonstandard(slot, local, 'without "-wrapper"');
  const leaf = leafOf(expected);
  if (leaf.kind !== "select" && leaf.kind !== "entity")
    return new ContentFrame(slot, base.kind === "aggregate" ? base : leaf, receiver, undefined);
  return new ContentFrame(slot, base, receiver, typeName);
}
