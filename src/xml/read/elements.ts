import type { Site } from "../../diagnostics/diagnostic.js";
import { Ref } from "../../model/value.js";
import type { Entity, SelectType } from "../../schema/types.js";
import type { StartTag } from "../events.js";
import type { XmlName } from "../names.js";
import { openValue } from "./content-frame.js";
import type { Context, Frame, Receiver } from "./context.js";
import { InstanceFrame } from "./instance-frame.js";
import type { MemberSlot } from "./members.js";
import { EmptyFrame, openUnknown } from "./unknown-frames.js";

const NOWHERE: { place: Site } = { place: {} };

/** The frame for an instance or a reference. `xsi:type` overrides the `entity` that the element's name gives. */
export function openInstance(
  context: Context,
  entity: Entity | undefined,
  tag: StartTag,
  receiver: Receiver | undefined,
): Frame {
  const { facts, collector } = context;
  const outer = receiver ?? NOWHERE;
  const stated = facts.hasType ? facts.type : entity;
  if (facts.hasRef && facts.dataCount === 0) {
    const { ref } = facts;
    if (receiver && stated?.kind === "entity") context.statedTypes?.add(ref, stated, receiver.member, tag);
    if (facts.byHref) collector.report("href-for-ref", context.placeOf(tag, outer), facts.refText);
    if (!facts.nil && tag.selfClosing) collector.report("ref-without-nil", context.placeOf(tag, outer), facts.refText);
    if (tag.selfClosing || stated?.kind !== "entity") {
      if (receiver) receiver.receive(new Ref(ref), facts.pos);
      else context.restatements.addBare(ref, tag.place);
      return tag.selfClosing ? context.selfClosed : new EmptyFrame(context, context.placeOf(tag, outer), "a reference");
    }
  }
  if (stated?.kind === "entity") return new InstanceFrame(context, stated, tag, tag.line, tag.column, receiver);
  return openUnknown(context, tag, outer, `in ${context.population.schema.name}`, context.vocabulary.typeNames());
}

/** The frame for an element that is named after its attribute, and is itself an instance, reference or value. */
export function openTyped(context: Context, expected: Entity | SelectType, tag: StartTag, slot: MemberSlot): Frame {
  const { facts, vocabulary } = context;
  const declared = expected.kind === "entity" ? expected : undefined;
  const stated = facts.type;
  if (stated && stated.kind !== "entity" && stated.kind !== "select")
    return openValue(slot, expected, stated, tag, slot);
  const reference = facts.hasRef && facts.dataCount === 0 && tag.selfClosing;
  if (reference || facts.hasType || declared?.abstract === false) return openInstance(context, declared, tag, slot);
  const names = facts.data.slice(0, facts.dataCount).map((at) => tag.names[at] as XmlName);
  const fitting = vocabulary.entityFitting(expected, names);
  if (fitting && !facts.hasRef) context.collector.report("inferred-type", slot.place, fitting.name);
  return openInstance(context, fitting ?? declared, tag, slot);
}
