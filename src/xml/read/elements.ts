import type { Site } from "../../diagnostics/diagnostic.js";
import { printable } from "../../diagnostics/wording.js";
import { Ref } from "../../model/value.js";
import type { Entity, SelectType } from "../../schema/types.js";
import type { StartTag } from "../events.js";
import type { XmlName } from "../names.js";
import { openValue } from "./content-frame.js";
import type { Context, Frame, Receiver } from "./context.js";
import { InstanceFrame } from "./instance-frame.js";
import type { MemberSlot } from "./members.js";

/** For an element whose content means nothing to the model. */
export const IGNORED: Frame = { keepsBlanks: false, place: {}, open: () => IGNORED, text() {}, close() {} };

/** The frame for an instance or a reference. `xsi:type` overrides the `entity` that the element's name gives. */
export function openInstance(
  context: Context,
  entity: Entity | undefined,
  tag: StartTag,
  receiver: Receiver | undefined,
): Frame {
  const { facts, collector, vocabulary } = context;
  const { ref, type } = facts;
  const stated = type === undefined ? entity : vocabulary.meaningOfText(type);
  const bare = facts.dataCount === 0;
  if (ref !== undefined && bare) {
    if (receiver && stated?.kind === "entity")
      context.statedTypes?.add(context.ids.named(ref), stated, receiver.member, tag);
    if (facts.byHref) collector.report("href-for-ref", () => context.placeOf(tag, receiver ?? IGNORED), ref);
    if (!facts.nil && tag.selfClosing)
      collector.report("ref-without-nil", () => context.placeOf(tag, receiver ?? IGNORED), ref);
    if (tag.selfClosing || !entity) {
      receiver?.receive(new Ref(context.ids.named(ref)), facts.pos);
      return tag.selfClosing ? IGNORED : new UnknownFrame(context, tag.place);
    }
  }
  if (stated?.kind === "entity") return new InstanceFrame(context, stated, tag, tag.line, tag.column, receiver);
  return openUnknown(context, tag, receiver ?? IGNORED, `in ${context.population.schema.name}`, vocabulary.typeNames());
}

/** The frame for an element that is named after its attribute, and is itself an instance, reference or value. */
export function openTyped(context: Context, expected: Entity | SelectType, tag: StartTag, slot: MemberSlot): Frame {
  const { facts, vocabulary } = context;
  const declared = expected.kind === "entity" ? expected : undefined;
  if (facts.ref !== undefined && facts.dataCount === 0 && tag.selfClosing)
    return openInstance(context, declared, tag, slot);
  const stated = facts.type === undefined ? undefined : vocabulary.meaningOfText(facts.type);
  if (stated?.kind === "entity") return openInstance(context, stated, tag, slot);
  if (stated && stated.kind !== "select") return openValue(slot, expected, stated, tag, slot);
  if (facts.type !== undefined || declared?.abstract === false) return openInstance(context, declared, tag, slot);
  const names = facts.data.slice(0, facts.dataCount).map((at) => tag.names[at] as XmlName);
  const fitting = vocabulary.entityFitting(expected, names);
  if (fitting && facts.ref === undefined) context.collector.report("inferred-type", slot.place, fitting.name);
  return openInstance(context, fitting ?? declared, tag, slot);
}

/** Reports an element that the model cannot hold. */
export function openUnknown(
  context: Context,
  tag: StartTag,
  outer: { place: Site },
  where: string,
  known: Iterable<string>,
): Frame {
  const { type, id, ref } = context.facts;
  const typeIsUnknown = type !== undefined && !context.vocabulary.meaningOfText(type);
  const name = typeIsUnknown ? printable(type.slice(0, 200)) : tag.name.local;
  const isEntity = name.startsWith("Ifc") && !name.endsWith("-wrapper");
  if (isEntity && context.unknownEntities.size < 1000) context.unknownEntities.add(name);
  const place = context.placeOf(tag, outer);
  if (place.entity === undefined && id !== undefined) Object.assign(place, { id: printable(id), entity: name });
  context.collector.drop("unknown-element", place, name, where, known);
  if (id !== undefined) context.unreadLog?.missing(context.ids.named(id));
  if (ref !== undefined) context.unreadLog?.orphan(context.ids.named(ref));
  return new UnknownFrame(context, place);
}

/** Within an unknown element, the instances of known entities are still read. */
class UnknownFrame implements Frame {
  readonly keepsBlanks = false;

  constructor(
    private readonly context: Context,
    readonly place: Site,
  ) {}

  open(tag: StartTag): Frame {
    const { vocabulary, facts, unreadLog, ids } = this.context;
    const meaning = facts.type === undefined ? vocabulary.meaningOf(tag.name) : vocabulary.meaningOfText(facts.type);
    if (facts.ref !== undefined) unreadLog?.orphan(ids.named(facts.ref));
    const frame = meaning?.kind === "entity" ? openInstance(this.context, meaning, tag, undefined) : this;
    if (frame instanceof InstanceFrame && facts.ref === undefined) unreadLog?.orphan(frame.id);
    return frame;
  }

  text(): void {}
  close(): void {}
}
