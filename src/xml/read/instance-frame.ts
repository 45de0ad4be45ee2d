import { detach } from "../../bytes/decode.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { DERIVED, Ref, sameValue, type Value } from "../../model/value.js";
import type { Attribute, Entity, Inverse } from "../../schema/types.js";
import type { StartTag } from "../events.js";
import { emptyMeansUnset } from "../lists.js";
import type { XmlName } from "../names.js";
import type { Context, Frame, Receiver } from "./context.js";
import { openInstance, openUnknown } from "./elements.js";
import { MemberSlot, openMember } from "./members.js";
import { readText } from "./text.js";

/** An element that defines an instance. If it turns out to be empty, a `ref` makes it a reference, and `xsi:nil` nothing. */
export class InstanceFrame implements Frame {
  readonly keepsBlanks = false;
  private readonly values: Value[];
  private readonly ref: string | undefined;
  private readonly nil: boolean;
  private readonly pos: string | undefined;
  private readonly spelling: string | undefined;
  private readonly firstRow: number;
  private knownId: number | undefined;
  /** For findings that come before the instance has its row. */
  private anchor: { row: number } | undefined;
  private hasContent: boolean;
  private readonly memberPlaces: number[] | undefined;
  private lastInverse: Inverse | undefined;

  /** Without a tag, the instance is an element that was first taken for a wrapper. */
  constructor(
    readonly context: Context,
    readonly entity: Entity,
    tag: StartTag | undefined,
    private readonly line: number,
    private readonly column: number,
    private readonly receiver: Receiver | undefined,
  ) {
    const facts = tag && context.facts;
    this.values = entity.derived.map(initialValue);
    this.ref = facts?.ref;
    this.pos = facts?.pos;
    this.spelling = facts?.id;
    this.memberPlaces = context.sourceMap.memberPlaces && [];
    this.firstRow = context.population.rows;
    this.nil = facts?.nil ?? false;
    this.hasContent =
      !facts || facts.dataCount > 0 || (facts.ref === undefined && (!facts.nil || facts.id !== undefined));
    if (tag) this.readAttributes(tag);
  }

  get id(): number {
    const { ids } = this.context;
    this.knownId ??= this.spelling === undefined ? ids.fresh() : ids.named(this.spelling);
    return this.knownId;
  }

  get place(): Site {
    const [first] = this.values;
    this.anchor ??= { row: -1 };
    return {
      row: this.anchor,
      line: this.line,
      column: this.column,
      id: this.spelling === undefined ? undefined : this.context.sourceMap.label(this.id),
      entity: this.entity.name,
      globalId: this.entity.attributes[0]?.name === "GlobalId" && typeof first === "string" ? detach(first) : undefined,
    };
  }

  open(tag: StartTag): Frame {
    const { context, entity } = this;
    const { vocabulary } = context;
    this.hasContent = true;
    const member = this.member(tag.name, tag);
    if (member) {
      if (member.kind === "inverse") this.noteRepeat(member, tag);
      else this.memberPlaces?.push(member.index, tag.line, tag.column);
      return openMember(new MemberSlot(this, member, tag.line, tag.column), tag);
    }
    const meaning = vocabulary.meaningOf(tag.name);
    const holder = meaning?.kind === "entity" ? vocabulary.memberHolding(entity, meaning) : undefined;
    if (!holder) {
      context.unreadLog?.stray(this, tag.name.local);
      return openUnknown(context, tag, this, `within ${entity.name}`, vocabulary.memberNames(entity));
    }
    const slot = new MemberSlot(this, holder, tag.line, tag.column);
    context.nonstandard(() => slot.place, tag.name.local, `without the element ${holder.name} around it`);
    return openInstance(context, meaning as Entity, tag, slot);
  }

  text(text: string): void {
    if (text.trim() !== "") this.context.collector.drop("unexpected-text", this.place, text);
  }

  /** A second value for an attribute joins a collection, and is otherwise a conflict. */
  assign(slot: MemberSlot, { index, base, name }: Attribute, value: Value): void {
    const earlier = this.values[index] as Value;
    if (value === null) return;
    if (earlier === null || earlier === DERIVED) this.values[index] = value;
    else if (base.kind === "aggregate" && Array.isArray(earlier) && Array.isArray(value)) {
      for (const item of value) earlier.push(item);
    } else if (!sameValue(earlier, value)) this.context.collector.drop("conflicting-values", slot.place, name);
  }

  close(): void {
    const { context, ref } = this;
    const { population, sourceMap, ids } = context;
    if (!this.hasContent) {
      if (ref !== undefined && !this.nil) {
        context.collector.report(
          "ref-without-nil",
          () => ({ ...this.receiver?.place, line: this.line, column: this.column }),
          ref,
        );
      }
      this.receiver?.receive(ref === undefined ? null : new Ref(ids.named(ref)), this.pos);
      return;
    }
    const earlier = ids.rowOf(this.id);
    if (earlier >= 0) {
      const { place } = this;
      context.collector.report("duplicate-id", place, place.id ?? "", sourceMap.lineAt(earlier));
      this.knownId = ids.fresh(detach(this.spelling ?? ""));
    }
    const keyword = population.keyword(this.entity.name);
    const row = population.append(this.id, keyword, population.tape.write(this.values));
    sourceMap.set(row, this.line, this.column);
    if (this.anchor) this.anchor.row = row;
    ids.defined(this.id, row);
    sourceMap.memberPlaces?.add(row, this.memberPlaces as number[]);
    if (ref !== undefined) context.restatements.add(row, this.firstRow, detach(ref));
    this.receiver?.receive(new Ref(this.id), this.pos);
  }

  private member(name: XmlName, tag: StartTag): Attribute | Inverse | undefined {
    const { context } = this;
    const member = context.vocabulary.memberOf(this.entity, name);
    if (member && member.name !== name.local) {
      const place = { ...context.placeOf(tag, this), attribute: member.name };
      context.collector.report("name-case", place, name.local, member.name);
    }
    return member;
  }

  private readAttributes(tag: StartTag): void {
    const { context, entity } = this;
    const { facts, collector } = context;
    for (let i = 0; i < facts.dataCount; i++) {
      const name = tag.names[facts.data[i] as number] as XmlName;
      const text = tag.values[facts.data[i] as number] as string;
      const member = this.member(name, tag);
      if (member?.kind !== "attribute") {
        const place = { ...this.place, attribute: name.local };
        collector.drop("unknown-attribute", place, entity.name, name.qualified, context.vocabulary.memberNames(entity));
        context.unreadLog?.stray(this, name.local);
        continue;
      }
      const slot = new MemberSlot(this, member, this.line, this.column);
      if (member.form !== "attribute") context.nonstandard(() => slot.place, member.name, "as an XML attribute");
      const { base } = member;
      const value = readText(text, base, slot);
      if (base.kind === "aggregate" && (value as Value[]).length === 0 && emptyMeansUnset(base, member.optional))
        slot.empty();
      else this.assign(slot, member, value);
    }
    if (facts.metadata >= 0) {
      const name = (tag.names[facts.metadata] as XmlName).local;
      collector.report("xml-metadata", () => this.place, name, tag.values[facts.metadata] as string);
    }
  }

  private noteRepeat(inverse: Inverse, tag: StartTag): void {
    const { context } = this;
    const repeated = inverse === this.lastInverse && inverse.form === "inverse-repeated";
    if (repeated && context.collector.count("repeated-inverse") === 0) {
      context.collector.report(
        "repeated-inverse",
        { ...context.placeOf(tag, this), attribute: inverse.name },
        inverse.name,
      );
    }
    this.lastInverse = inverse;
  }
}

function initialValue(derived: boolean): Value {
  return derived ? DERIVED : null;
}
