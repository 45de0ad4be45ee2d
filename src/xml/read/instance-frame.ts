import type { Site } from "../../diagnostics/diagnostic.js";
import { Tape } from "../../model/tape.js";
import { DERIVED, Ref, sameValue, type Value } from "../../model/value.js";
import type { Attribute, Entity, Inverse } from "../../schema/types.js";
import type { StartTag, TextRun } from "../events.js";
import { emptyMeansUnset } from "../lists.js";
import type { XmlName } from "../names.js";
import type { Context, Frame, Receiver } from "./context.js";
import { openInstance } from "./elements.js";
import { MemberSlot, openMember } from "./members.js";
import { NumberList, plainValue } from "./plain-values.js";
import { cutSurfaceRows } from "./surface-rows.js";
import type { Position } from "./tag-facts.js";
import { readText } from "./text.js";
import { openUnknown } from "./unknown-frames.js";
import type { EntityWords } from "./vocabulary.js";

/** An element that defines an instance. If it turns out to be empty, a `ref` makes it a reference, and `xsi:nil` nothing. */
export class InstanceFrame implements Frame {
  readonly keepsBlanks = false;
  /** The nested lists whose items came with nothing that says where their rows end. */
  uncut: Attribute[] | undefined;
  private readonly words: EntityWords;
  private readonly values: (Value | NumberList)[];
  private readonly ref: number = 0;
  private readonly nil: boolean = false;
  private readonly pos: Position;
  private readonly firstRow: number;
  private readonly memberPlaces: number[] | undefined;
  private knownId = 0;
  private hasContent = true;
  private lastInverse: Inverse | undefined;
  /** For findings that come before the instance has its row. */
  private anchor: { row: number } | undefined;

  /** Without a tag, the instance is an element that was first taken for a wrapper. */
  constructor(
    readonly context: Context,
    readonly entity: Entity,
    tag: StartTag | undefined,
    private readonly line: number,
    private readonly column: number,
    private readonly receiver: Receiver | undefined,
  ) {
    const { facts } = context;
    this.words = context.vocabulary.wordsOf(entity);
    this.values = this.words.unsetValues.slice();
    this.memberPlaces = context.sourceMap.memberPlaces && [];
    this.firstRow = context.population.rows;
    if (!tag) return;
    this.knownId = facts.id;
    this.ref = facts.ref;
    this.pos = facts.pos;
    this.nil = facts.nil;
    this.hasContent = facts.dataCount > 0 || (!facts.hasRef && (!facts.nil || facts.hasId));
    for (let i = 0; i < facts.dataCount; i++) this.readAttribute(tag, facts.data[i] as number);
    facts.dataCount = 0;
  }

  get id(): number {
    this.knownId ||= this.context.ids.fresh();
    return this.knownId;
  }

  get place(): Site {
    const [first] = this.values;
    this.anchor ??= { row: -1 };
    return {
      row: this.anchor,
      line: this.line,
      column: this.column,
      id: this.knownId === 0 ? undefined : this.context.sourceMap.label(this.knownId),
      entity: this.entity.name,
      globalId: this.entity.attributes[0]?.name === "GlobalId" && typeof first === "string" ? first : undefined,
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
    context.nonstandard(slot, tag.name.local, `without the element ${holder.name} around it`);
    return openInstance(context, meaning as Entity, tag, slot);
  }

  text(run: TextRun): void {
    this.context.dropText(run, this);
  }

  /** A second value for an attribute joins a collection, and is otherwise a conflict. */
  assign(slot: MemberSlot, { index, base, name }: Attribute, value: Value): void {
    if (value === null) return;
    const earlier = this.valueAt(index);
    if (earlier === null || earlier === DERIVED) this.values[index] = value;
    else if (base.kind === "aggregate" && Array.isArray(earlier) && Array.isArray(value)) {
      for (const item of value) earlier.push(item);
    } else if (!sameValue(earlier, value)) this.context.collector.drop("conflicting-values", slot.place, name);
  }

  close(): void {
    if (this.hasContent) this.define();
    else if (this.ref !== 0) this.refer();
    else this.receiver?.receive(null, this.pos);
  }

  private refer(): void {
    const { context, ref, line, column, receiver } = this;
    if (!this.nil)
      context.collector.report("ref-without-nil", { ...receiver?.place, line, column }, context.ids.spellingOf(ref));
    if (receiver) receiver.receive(new Ref(ref), this.pos);
    else context.restatements.addBare(ref, { line, column });
  }

  private define(): void {
    const { context, values, words } = this;
    const { sourceMap, ids } = context;
    const earlier = ids.rowOf(this.id);
    if (earlier >= 0) {
      const { place } = this;
      context.collector.report("duplicate-id", place, place.id ?? "", sourceMap.lineAt(earlier));
      this.knownId = ids.fresh(ids.spellingOf(this.id));
    }
    if (this.uncut) cutSurfaceRows(this.entity, this.uncut, (index) => this.valueAt(index), values);
    const row = context.addRow(this.id, this.entity, words, values);
    sourceMap.set(row, this.line, this.column);
    sourceMap.memberPlaces?.add(row, this.memberPlaces as number[]);
    if (this.anchor) this.anchor.row = row;
    if (this.ref !== 0) context.restatements.add(row, this.firstRow, this.ref);
    this.receiver?.receive(new Ref(this.id), this.pos);
  }

  private valueAt(index: number): Value {
    const value = this.values[index] as Value | NumberList;
    if (!(value instanceof NumberList)) return value;
    const tape = new Tape();
    value.writeTo(tape);
    this.values[index] = tape.read(tape.commit())[0] as Value;
    return this.values[index] as Value;
  }

  private member(name: XmlName, tag: StartTag): Attribute | Inverse | undefined {
    const exact = this.words.exact[name.index];
    if (exact) return exact;
    const { context } = this;
    const member = context.vocabulary.memberOf(this.entity, name);
    if (member?.name === name.local) this.words.exact[name.index] = member;
    else if (member) {
      const place = { ...context.placeOf(tag, this), attribute: member.name };
      const code = member.name.toUpperCase() === name.local.toUpperCase() ? "name-case" : "other-name";
      context.collector.report(code, place, name.local, member.name);
    }
    return member;
  }

  private readAttribute(tag: StartTag, at: number): void {
    const { context, entity, values } = this;
    const name = tag.names[at] as XmlName;
    const member = this.member(name, tag);
    if (member?.kind !== "attribute") {
      const place = { ...this.place, attribute: name.local };
      const known = context.vocabulary.memberNames(entity);
      context.collector.drop("unknown-attribute", place, entity.name, name.qualified, known);
      context.unreadLog?.stray(this, name.local);
      return;
    }
    const { base, index } = member;
    if (member.form === "attribute" && values[index] === null) {
      const start = tag.starts[at] as number;
      const end = tag.ends[at] as number;
      if (base.kind === "string") values[index] = tag.value(at);
      else if (base.kind === "aggregate") values[index] = NumberList.read(tag.bytes, start, end, base) ?? null;
      else values[index] = plainValue(tag.bytes, start, end, base) ?? null;
      if (values[index] !== null) return;
    }
    const slot = new MemberSlot(this, member, this.line, this.column);
    if (member.form !== "attribute") context.nonstandard(slot, member.name, "as an XML attribute");
    const value = readText(tag.value(at), base, slot);
    if (base.kind === "aggregate" && (value as Value[]).length === 0 && emptyMeansUnset(base, member.optional))
      slot.empty();
    else this.assign(slot, member, value);
  }

  private noteRepeat(inverse: Inverse, tag: StartTag): void {
    const { context } = this;
    const repeated = inverse === this.lastInverse && inverse.form === "inverse-repeated";
    if (repeated && context.collector.count("repeated-inverse") === 0) {
      const place = { ...context.placeOf(tag, this), attribute: inverse.name };
      context.collector.report("repeated-inverse", place, inverse.name, context.population.schema.name);
    }
    this.lastInverse = inverse;
  }
}
