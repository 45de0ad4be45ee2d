import type { Site } from "../../diagnostics/diagnostic.js";
import { Ref, type Value } from "../../model/value.js";
import { type Attribute, type Inverse, leafOf } from "../../schema/types.js";
import type { StartTag } from "../events.js";
import { ContentFrame } from "./content-frame.js";
import type { Frame, Receiver } from "./context.js";
import { openTyped } from "./elements.js";
import type { InstanceFrame } from "./instance-frame.js";
import type { TextListener } from "./text.js";
import { openUnknown } from "./unknown-frames.js";

/** One attribute or inverse of an instance that is being read, at one place in the document. */
export class MemberSlot implements Receiver, TextListener {
  constructor(
    readonly owner: InstanceFrame,
    readonly member: Attribute | Inverse,
    readonly line: number,
    readonly column: number,
  ) {}

  get place(): Site {
    return { ...this.owner.place, line: this.line, column: this.column, attribute: this.member.name };
  }

  receive(value: Value): void {
    const { owner, member } = this;
    if (member.kind === "attribute") {
      const single = member.base.kind === "aggregate" && value !== null && !Array.isArray(value);
      owner.assign(this, member, single ? [value] : value);
    } else if (Array.isArray(value)) for (const item of value) this.receive(item);
    else if (value instanceof Ref) owner.context.links.add(owner.id, member, value.id);
    else if (value !== null)
      owner.context.collector.drop("misplaced-inverse", this.place, member.name, member.entity.name, "a value");
  }

  forgive(code: Parameters<TextListener["forgive"]>[0], text: string): void {
    const { collector, sourceMap } = this.owner.context;
    if (code === "non-finite-number") sourceMap.infinities.add(text);
    collector.report(code, this.place, text);
  }

  empty(): void {
    this.owner.context.collector.report("empty-value", this.place, `${this.owner.entity.name}.${this.member.name}`);
  }
}

/** The frame for an element that is named after an attribute or inverse: the value itself, or a wrapper around it. */
export function openMember(slot: MemberSlot, tag: StartTag): Frame {
  const { member } = slot;
  const { context } = slot.owner;
  const { form } = member;
  const base = member.kind === "inverse" ? member.entity : member.base;
  const leaf = base.kind === "aggregate" ? leafOf(base) : base;
  if (form === "attribute" || form === "omitted" || form === undefined) {
    context.nonstandard(slot, member.name, "as an element");
  }
  if (context.facts.isInstance && (leaf.kind === "entity" || leaf.kind === "select")) {
    if (form === "wrapped" || form === "inverse-wrapped") context.nonstandard(slot, member.name, "without its wrapper");
    return openTyped(context, leaf, tag, slot);
  }
  const { facts, vocabulary } = context;
  if (facts.hasType && !facts.type && !vocabulary.isXsdType(facts.typeText))
    return openUnknown(context, tag, slot, `in ${context.population.schema.name}`, vocabulary.typeNames());
  return new ContentFrame(slot, base, slot, undefined);
}
