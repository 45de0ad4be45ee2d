import type { Code, Details, DropCode } from "../../diagnostics/codes.js";
import type { Collector } from "../../diagnostics/collector.js";
import { bitLength } from "../../model/binary.js";
import { describeBounds, describePart, describeRow, describeType, describeValue } from "../../model/describe.js";
import { isGlobalId } from "../../model/global-id.js";
import type { SourceMap } from "../../model/source-map.js";
import { Binary, DERIVED, Enum, forEachRef, keyOf, Ref, Typed, type Value } from "../../model/value.js";
import {
  type AggregateType,
  type Attribute,
  admits,
  type BaseType,
  baseOf,
  type Entity,
  type PrimitiveType,
  type SelectType,
  type Type,
} from "../../schema/types.js";
import { DATE_FORMATS } from "./formats.js";
import { hintForMember, hintForMisfit } from "./hints.js";

type AfterSubject<C extends Code> = Details<C> extends [string, ...infer Rest] ? Rest : never;

/** Looking for a near miss takes time, which a flood of findings is not worth. */
const MOST_HINTS = 10_000;

/** Checks attribute values against their types. Each kind of fault is reported once for an attribute. */
export class ValueChecker {
  private row = 0;
  private attribute!: Attribute;
  private readonly reported: Code[] = [];
  /** The way from the attribute to the value being checked: the index in each list, and the name of each typed value. */
  private readonly path: (number | string)[] = [];

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {}

  check(row: number, entity: Entity, attribute: Attribute, value: Value): void {
    this.row = row;
    this.attribute = attribute;
    if (this.reported.length > 0) this.reported.length = 0;
    const derived = entity.derived[attribute.index] === true;
    if (derived !== (value === DERIVED)) {
      this.report("derived-attribute", derived, this.describe(value));
      if (derived && value !== null && this.collector.ignores("derived-attribute"))
        this.value(value, attribute.type, attribute.base);
    } else if (value === null && !attribute.optional) this.missing();
    else if (value !== null && !derived) this.value(value, attribute.type, attribute.base);
  }

  private missing(): void {
    const { sourceMap, row, attribute } = this;
    const { population } = sourceMap;
    const follows = sourceMap.unread?.explainUnset(population.idAt(row), attribute) ?? false;
    this.pass(follows, "missing-attribute", describeType(attribute.type));
  }

  private report<C extends Exclude<Code, DropCode>>(code: C, ...details: AfterSubject<C>): void {
    if (this.reported.includes(code)) return;
    this.reported.push(code);
    this.pass(false, code, ...details);
  }

  private pass<C extends Exclude<Code, DropCode>>(follows: boolean, code: C, ...details: AfterSubject<C>): void {
    const { sourceMap, row, attribute } = this;
    const isAboutId = code === "dangling-reference" || code === "wrong-reference-type";
    const subject = describePart(sourceMap.population.nameAt(row), attribute, isAboutId ? [] : this.path);
    const all = [subject, ...details] as unknown as Details<C>;
    const site = sourceMap.placeOf(row, attribute);
    site.follows = follows;
    this.collector.report(code, site, ...all);
  }

  private describe(value: Value): string {
    return describeValue(this.sourceMap, value);
  }

  private wrongType(value: Value, type: Type, hint = ""): void {
    if (!this.reported.includes("wrong-type"))
      this.report("wrong-type", this.describe(value), describeType(type), hint);
    if (this.collector.ignores("wrong-type")) this.passOver(value);
  }

  /** For a misfit that is ignored. What it holds has no type to be judged by, but its references must lead somewhere. */
  private passOver(value: Value): void {
    if (!(value instanceof Ref || value instanceof Typed || Array.isArray(value))) return;
    this.collector.unchecked.add("structure", this.row);
    forEachRef(value, (id) => this.reference(id, undefined));
  }

  private value(value: Value, type: Type, base: BaseType): void {
    if (this.fits(value, type, base)) return;
    // Only an attribute's first misfit is reported, so the others need no hint.
    if (this.reported.includes("wrong-type")) {
      this.wrongType(value, type);
      return;
    }
    const isWrapped = typeof this.path.at(-1) === "string";
    this.wrongType(value, type, hintForMisfit(this.sourceMap.population.schema, value, base, isWrapped));
  }

  /** False if the value is of another kind altogether. Finer faults are reported on the way. */
  private fits(value: Value, type: Type, base: BaseType): boolean {
    switch (base.kind) {
      case "entity":
      case "select":
        if (value instanceof Ref) this.reference(value.id, base);
        else if (value instanceof Typed && base.kind === "select") this.typed(value, base);
        else return false;
        return true;
      case "real":
        if (typeof value === "bigint") this.report("integer-for-real", String(value).slice(0, 40));
        return typeof value === "number" || typeof value === "bigint";
      case "number":
        return typeof value === "number" || typeof value === "bigint";
      case "integer":
        return typeof value === "bigint";
      case "aggregate":
        if (Array.isArray(value)) this.aggregate(value, base);
        return Array.isArray(value);
      case "string":
        if (typeof value === "string") this.string(value, type, base);
        return typeof value === "string";
      case "enumeration":
        if (value instanceof Enum && !base.items.has(value.name)) {
          this.report("unknown-enumeration-value", value.name, base.name, [...base.items]);
        }
        return value instanceof Enum;
      case "boolean":
      case "logical":
        return (
          value instanceof Enum &&
          (value.name === "T" || value.name === "F" || (value.name === "U" && base.kind === "logical"))
        );
      case "binary":
        if (!(value instanceof Binary && /^(?:0|[1-3].)/.test(value.text))) return false;
        this.width(bitLength(value), "bits", base);
        return true;
    }
  }

  private reference(id: number, expected: Entity | SelectType | undefined): void {
    const { sourceMap } = this;
    const { population } = sourceMap;
    const target = population.rowOf(id);
    const entity = population.entityAt(target);
    // An instance of an unknown entity is one finding of its own, not one for each reference to it.
    if (target < 0 && sourceMap.unread?.missing.has(id))
      this.pass(true, "dangling-reference", sourceMap.label(id) ?? "");
    else if (target < 0) this.report("dangling-reference", sourceMap.label(id) ?? "");
    else if (entity && expected && !admits(expected, entity))
      this.report("wrong-reference-type", describeRow(sourceMap, target), describeType(expected));
  }

  private typed(value: Typed, select: SelectType): void {
    const member = select.values.get(value.type);
    if (member) this.part(member.name, value.value, member, baseOf(member));
    else if (this.collector.count("wrong-type") >= MOST_HINTS) this.wrongType(value, select);
    else this.wrongType(value, select, hintForMember(this.sourceMap.population.schema, value, select));
  }

  private part(step: number | string, value: Value, type: Type, base: BaseType): void {
    this.path.push(step);
    this.value(value, type, base);
    this.path.pop();
  }

  private aggregate(items: Value[], { min, max, unique, item, itemBase }: AggregateType): void {
    if (items.length < min || items.length > max)
      this.report(
        "aggregate-size",
        items.length,
        describeBounds(min, max),
        this.attribute.optional && this.path.length === 0,
      );
    for (let i = 0; i < items.length; i++) this.part(i, items[i] as Value, item, itemBase);
    const repeated = unique && items.length > 1 ? firstRepeat(items) : undefined;
    if (repeated !== undefined)
      this.report("duplicate-item", this.describe(repeated instanceof Typed ? repeated.value : repeated));
  }

  private string(text: string, type: Type, base: PrimitiveType): void {
    const name = type.kind === "defined" ? type.name : "";
    const format = DATE_FORMATS.get(name);
    if (name === "IfcGloballyUniqueId") {
      if (!isGlobalId(text)) this.report("invalid-global-id", text);
    } else if (format && !format.test(text)) this.report("invalid-date", text, format.example);
    else if (base.width !== undefined && (base.fixed || text.length > base.width)) {
      this.width(text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, "x").length, "characters", base);
    }
  }

  private width(length: number, unit: string, { width = Infinity, fixed }: PrimitiveType): void {
    if (fixed ? length !== width : length > width)
      this.report("string-width", `${length} ${unit}`, describeBounds(fixed ? width : 0, width));
  }
}

function firstRepeat(items: Value[]): Value | undefined {
  if (!items.every((item) => item instanceof Ref)) {
    const seen = new Set<string>();
    return items.find((item) => seen.size === seen.add(keyOf(item)).size);
  }
  if (items.length > 16) {
    const ids = Float64Array.from(items, ({ id }) => id).sort();
    const id = ids.find((candidate, i) => candidate === ids[i + 1]);
    return id === undefined ? undefined : new Ref(id);
  }
  for (let i = 1; i < items.length; i++) {
    for (let j = 0; j < i; j++) if ((items[i] as Ref).id === (items[j] as Ref).id) return items[i];
  }
  return undefined;
}
