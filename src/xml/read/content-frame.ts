import type { Site } from "../../diagnostics/diagnostic.js";
import { Typed, type Value } from "../../model/value.js";
import { type Attribute, type BaseType, baseOf, type Entity, type Inverse, leafOf } from "../../schema/types.js";
import type { StartTag } from "../events.js";
import type { XmlName } from "../names.js";
import { arrange, parseIndices } from "./arrange.js";
import type { Frame, Receiver } from "./context.js";
import { openInstance, openUnknown } from "./elements.js";
import { InstanceFrame } from "./instance-frame.js";
import type { MemberSlot } from "./members.js";
import { readList, readText } from "./text.js";
import type { Meaning } from "./vocabulary.js";

/**
 * An element that holds a value as text or as child elements: an attribute's wrapper, or a value's.
 * With no XML attributes to tell, it may prove to be an instance itself.
 */
export class ContentFrame implements Frame, Receiver {
  keepsBlanks: boolean;
  private content = "";
  private readonly items: Value[] = [];
  private positions: (string | undefined)[] | undefined;
  private instance: InstanceFrame | undefined;
  private readonly nil: boolean;
  private readonly pos: string | undefined;
  private readonly arraySize: string | undefined;
  private readonly extraBits: number;

  /** With a `typeName`, the receiver gets a typed value. */
  constructor(
    private readonly slot: MemberSlot,
    private readonly base: BaseType,
    private readonly receiver: Receiver,
    private readonly typeName: string | undefined,
    tag: StartTag,
  ) {
    const { facts, collector } = slot.owner.context;
    this.keepsBlanks = base.kind === "string";
    this.nil = facts.nil;
    this.pos = facts.pos;
    this.arraySize = facts.arraySize;
    this.extraBits = facts.extraBits;
    for (let i = 0; i < facts.dataCount; i++) {
      const { qualified } = tag.names[facts.data[i] as number] as XmlName;
      collector.drop("unknown-attribute", { ...slot.place, ...tag.place }, tag.name.local, qualified, []);
    }
  }

  get place(): Site {
    return this.slot.place;
  }

  get member(): Attribute | Inverse {
    return this.slot.member;
  }

  open(tag: StartTag): Frame {
    if (this.instance) return this.instance.open(tag);
    const { context } = this.slot.owner;
    const { vocabulary, facts } = context;
    let meaning = vocabulary.meaningOf(tag.name);
    if (meaning?.kind === "entity" || meaning?.kind === "select") {
      if (this.isOwnElement && this.items.length === 0)
        context.nonstandard(() => this.place, this.member.name, "with a wrapper");
      if (meaning.kind === "entity") return openInstance(context, meaning, tag, this);
      meaning = undefined;
    }
    if (meaning) return openValue(this.slot, this.base, meaning, tag, this);
    const namesType = tag.name.local.startsWith("Ifc");
    if (namesType && facts.ref !== undefined && facts.dataCount === 0)
      return openInstance(context, undefined, tag, this);
    const leaf = leafOf(this.base);
    if (this.items.length === 0 && !namesType && (leaf.kind === "entity" || leaf.kind === "select")) {
      const entity = leaf.kind === "entity" && !leaf.abstract ? leaf : vocabulary.entityFitting(leaf, [tag.name]);
      if (entity && entity !== leaf) context.collector.report("inferred-type", this.place, entity.name);
      if (entity || leaf.kind === "entity") return this.becomeInstance(entity ?? (leaf as Entity)).open(tag);
    }
    return openUnknown(context, tag, this, `within ${this.member.name}`, vocabulary.typeNames());
  }

  text(text: string): void {
    this.content += text;
    this.keepsBlanks = true;
  }

  receive(value: Value, pos: string | undefined): void {
    if (pos !== undefined) {
      this.positions ??= [];
      this.positions[this.items.length] = pos;
    }
    this.items.push(value);
  }

  close(): void {
    const { base, content, items } = this;
    const blank = content === "" || content.trim() === "";
    if (blank && items.length === 0 && !this.nil && this.isOwnElement && base.kind === "entity")
      this.becomeInstance(base);
    this.instance?.close();
    if (!blank && items.length > 0) this.slot.owner.context.collector.drop("unexpected-text", this.place, content);
    const value = items.length > 0 ? this.fromItems() : blank && this.nil ? null : this.fromText(blank);
    this.receiver.receive(
      this.typeName === undefined || value === null ? value : new Typed(this.typeName, value),
      this.pos,
    );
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
    if (base.kind === "aggregate") return arrange(items, this.positions, base, parseIndices(this.arraySize));
    return items.length === 1 ? (items[0] as Value) : items;
  }

  private fromText(blank: boolean): Value {
    const { base, slot } = this;
    if (base.kind === "aggregate") {
      if (!blank && this.receiver === slot)
        slot.owner.context.nonstandard(() => slot.place, slot.member.name, "as text");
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
  meaning: Meaning,
  tag: StartTag,
  receiver: Receiver,
): Frame {
  if (meaning.kind === "sequence") {
    return new ContentFrame(
      slot,
      expected.kind === "aggregate" ? expected.itemBase : expected,
      receiver,
      undefined,
      tag,
    );
  }
  const { context } = slot.owner;
  const { local } = tag.name;
  if (context.population.schema.style === "ifc4" && local.startsWith("Ifc") && !local.endsWith("-wrapper")) {
    context.nonstandard(() => slot.place, local, 'without "-wrapper"');
  }
  const leaf = leafOf(expected);
  const own = baseOf(meaning);
  if (leaf.kind !== "select" && leaf.kind !== "entity") {
    return new ContentFrame(slot, own.kind === "aggregate" ? own : leaf, receiver, undefined, tag);
  }
  return new ContentFrame(slot, own, receiver, "name" in meaning ? meaning.name.toUpperCase() : undefined, tag);
}
