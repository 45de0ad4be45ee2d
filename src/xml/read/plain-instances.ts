import { decodeAscii } from "../../bytes/decode.js";
import { Ref, Typed, type Value } from "../../model/value.js";
import type { Attribute, BaseType, Entity, Inverse } from "../../schema/types.js";
import type { Namespaces } from "../namespaces.js";
import { Digits, endOfPlainText, endOfPlainValue, Lines, Literal, UNUSUAL } from "../plain-markup.js";
import type { Window } from "../window.js";
import type { Context } from "./context.js";
import { Step, Steps } from "./plain-steps.js";
import { NumberList, plainValue } from "./plain-values.js";

const NIL_AND_END = new Literal('" xsi:nil="true"/>');
const NIL_AND_POSITION = new Literal('" xsi:nil="true" pos="');
const END_OF_EMPTY = new Literal('"/>');
const QUOTE = 0x22;

/**
 * The fast path of reading: an instance in the standard's usual spelling, which holds no other instance, and so needs
 * neither frames nor a finding. It leaves no trace of any other element.
 */
export class PlainInstances {
  /** Of the last instance read. */
  id = 0;
  private readonly steps: Steps;
  private last = new Step("", { kind: "unusual" });
  private readonly lines = new Lines();
  private readonly digits = new Digits();
  private values: (Value | NumberList)[] = [];
  private readonly memberPlaces: number[] = [];
  /** The last item read within a wrapper. */
  private item: Value = null;

  constructor(
    private readonly context: Context,
    private readonly window: Window,
    namespaces: Namespaces,
  ) {
    this.steps = new Steps(context, namespaces);
  }

  /** Gives the offset after the element that starts at `start`. */
  read(start: number): number {
    const { context, window, last } = this;
    const head = last.siblings.at(window, start) ?? this.steps.instanceAfter(last, window, start);
    if (head?.kind !== "instance") return UNUSUAL;
    const { links, statedTypes, vocabulary, population, sourceMap } = context;
    const entity = head.entity as Entity;
    const words = vocabulary.wordsOf(entity);
    const linksBefore = links.length;
    const typesBefore = statedTypes?.length ?? 0;
    this.last = head;
    this.id = 0;
    this.values = words.unsetValues.slice();
    if (this.memberPlaces.length > 0) this.memberPlaces.length = 0;
    this.lines.begin(window);
    const end = this.instance(head, start + head.literal.length - 1);
    if (end === UNUSUAL) {
      links.forgetAfter(linksBefore);
      statedTypes?.forgetAfter(typesBefore);
      return UNUSUAL;
    }
    this.id ||= context.ids.fresh();
    const row = context.addRow(this.id, entity, words, this.values);
    sourceMap.set(row, window.line, start - window.beforeLine);
    sourceMap.memberPlaces?.add(row, this.memberPlaces);
    population.claimId(this.id);
    this.lines.commit(window);
    return end;
  }

  /** From after the element's name. */
  private instance(head: Step, start: number): number {
    const { window, digits } = this;
    for (let at = start; at !== UNUSUAL; ) {
      const step = head.attributes.at(window, at) ?? this.steps.inStartTag(head, window, at);
      if (!step) break;
      at += step.literal.length;
      if (step.kind === "attribute") at = this.attribute(step.member as Attribute, at);
      else if (step.kind === "id" && this.id === 0) {
        this.id = digits.read(window.bytes, at);
        const isNew = this.id > 0 && window.bytes[digits.end] === QUOTE && this.context.population.rowOf(this.id) < 0;
        at = isNew ? digits.end + 1 : UNUSUAL;
      } else return step.kind === "end" ? at : step.kind === "content" ? this.children(head, at) : UNUSUAL;
    }
    return UNUSUAL;
  }

  private attribute({ index, base }: Attribute, start: number): number {
    const { bytes } = this.window;
    const end = endOfPlainValue(bytes, start);
    if (end === UNUSUAL || this.values[index] !== null) return UNUSUAL;
    const value =
      base.kind === "aggregate" ? NumberList.read(bytes, start, end, base) : textValue(bytes, start, end, base);
    if (value === undefined) return UNUSUAL;
    this.values[index] = value;
    return end + 1;
  }

  private children(head: Step, start: number): number {
    const { window, lines, values } = this;
    let lastInverse: Inverse | undefined;
    for (let at = start; at !== UNUSUAL; ) {
      const tag = lines.afterBlanks(window.bytes, at);
      const step = head.children.at(window, tag) ?? this.steps.childOf(head, window, tag);
      if (step?.kind === "end") return tag + step.literal.length;
      if (!step || step.kind === "unusual") break;
      const member = step.member as Attribute | Inverse;
      if (member.kind === "inverse") {
        if (member === lastInverse || this.id === 0) break;
        lastInverse = member;
      } else if (values[member.index] !== null) break;
      else if (this.context.statedTypes) this.memberPlaces.push(member.index, lines.line, tag - lines.beforeLine);
      if (step.kind === "wrapper") at = this.wrapper(step, tag + step.literal.length);
      else at = step.kind === "reference" ? this.reference(step, tag, -1) : this.value(step, tag, -1);
      if (member.kind === "attribute") values[member.index] = this.item;
    }
    return UNUSUAL;
  }

  /** Leaves its value in `item`. */
  private wrapper(wrapper: Step, start: number): number {
    const { window, lines } = this;
    const items: Value[] = [];
    for (let at = start; at !== UNUSUAL; items.push(this.item)) {
      const tag = lines.afterBlanks(window.bytes, at);
      const step = wrapper.children.at(window, tag) ?? this.steps.childOf(wrapper, window, tag);
      if (!step || step.kind === "unusual") break;
      if (step.kind === "end") {
        const isSingle = wrapper.member?.kind === "attribute" && wrapper.base?.kind !== "aggregate";
        if (!isSingle) this.item = items;
        return items.length === 0 || (isSingle && items.length > 1) ? UNUSUAL : tag + step.literal.length;
      }
      at = step.kind === "reference" ? this.reference(step, tag, items.length) : this.value(step, tag, items.length);
    }
    return UNUSUAL;
  }

  /** It may state its position, if that is the one that it has. */
  private reference(step: Step, tag: number, position: number): number {
    const { context, window, digits, lines } = this;
    const id = digits.read(window.bytes, tag + step.literal.length);
    let { end } = digits;
    if (id <= 0) return UNUSUAL;
    if (NIL_AND_END.standsAt(window, end)) end += NIL_AND_END.length;
    else {
      const isPlaced = position >= 0 && NIL_AND_POSITION.standsAt(window, end);
      if (!isPlaced || digits.read(window.bytes, end + NIL_AND_POSITION.length) !== position) return UNUSUAL;
      if (!END_OF_EMPTY.standsAt(window, digits.end)) return UNUSUAL;
      end = digits.end + END_OF_EMPTY.length;
    }
    const member = step.member as Attribute | Inverse;
    context.population.claimId(id);
    context.statedTypes?.add(id, step.entity as Entity, member, { line: lines.line, column: tag - lines.beforeLine });
    if (member.kind === "inverse") context.links.add(this.id, member, id);
    this.item = new Ref(id);
    return end;
  }

  private value({ kind, literal, endTag, base, typeName }: Step, tag: number, position: number): number {
    const { window, digits } = this;
    const { bytes } = window;
    let start = tag + literal.length;
    if (kind === "placed-value") {
      if (digits.read(bytes, start) !== position || !window.has('">', digits.end)) return UNUSUAL;
      start = digits.end + 2;
    }
    const end = endOfPlainText(bytes, start);
    const value =
      end !== UNUSUAL && endTag.standsAt(window, end) ? textValue(bytes, start, end, base as BaseType) : undefined;
    if (value === undefined) return UNUSUAL;
    this.item = typeName === undefined ? value : new Typed(typeName, value);
    return end + endTag.length;
  }
}

function textValue(bytes: Uint8Array, start: number, end: number, base: BaseType): Value | undefined {
  return base.kind === "string" ? decodeAscii(bytes, start, end) : plainValue(bytes, start, end, base);
}
