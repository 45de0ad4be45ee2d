import { fromHexBinary, toHexBinary } from "../model/binary.js";
import { Binary, DERIVED, Enum, Ref, sameValue, Typed, type Value } from "../model/value.js";
import type { Schema } from "../schema/schema.js";
import { type AggregateType, type Attribute, type BaseType, baseOf, type Entity, leafOf } from "../schema/types.js";
import { holdsText } from "../schema/xml-names.js";
import { FORBIDDEN, replaceForbidden, WHITE_SPACE } from "./characters.js";
import { clarify } from "./clarify.js";
import { emptyMeansUnset, regroup } from "./lists.js";

/** Why the standard form cannot carry a value: the code of the warning. */
export type Loss = "note-list-item" | "note-character" | "note-no-inverse" | "note-list-shape" | "note-value";

/**
 * Says what the standard form of ifcXML carries of a value: what a reader gets back from it.
 * The writer writes that, with an exact note if it differs. The reader uses it to test a note against its element.
 *
 * Each method gives back its very argument when nothing is lost, and sets `loss` when it knows a specific cause.
 */
export class ClosestForm {
  loss: Loss = "note-value";

  constructor(private readonly schema: Schema) {}

  /** For any attribute but an omitted one. */
  of(value: Value, entity: Entity, attribute: Attribute): Value {
    const closest = this.unclarified(value, entity, attribute);
    if (isUnchanged(closest, value)) return value;
    const clear = clarify(value, attribute.base);
    return isUnchanged(clear, value) ? closest : this.unclarified(clear, entity, attribute);
  }

  /** The same as in format 1, which left out a value of the wrong kind even if its meaning was clear. */
  unclarified(value: Value, entity: Entity, attribute: Attribute): Value {
    if (entity.derived[attribute.index]) return this.lose("note-value", DERIVED);
    if (value === null) return null;
    this.loss = "note-value";
    const { base, form } = attribute;
    if (base.kind !== "aggregate") return this.item(value, base, form !== "attribute");
    if (form === "attribute") {
      const list = this.textList(value, base);
      return list?.length === 0 && emptyMeansUnset(base, attribute.optional)
        ? this.lose(this.lossOfEmpty(value), null)
        : list;
    }
    if (form === "seq-wrappers")
      return mapItems(value, (inner) => this.textList(inner, base.itemBase as AggregateType));
    const list = this.elementList(value, base);
    // In one edition, a set has a single element.
    return form === "element" && list?.length !== 1 ? (list?.length ? list.slice(0, 1) : null) : list;
  }

  /** For an omitted attribute: the references to those owners that `carries` accepts, asked in order. */
  ofOmitted(value: Value, attribute: Attribute, carries: (owner: number) => boolean): Value {
    const carried = (item: Value) => (item instanceof Ref && carries(item.id) ? item : null);
    if (attribute.base.kind !== "aggregate") return carried(value);
    const owners = mapItems(value, carried);
    return owners?.length ? owners : null;
  }

  private lose(loss: Loss, value: Value): Value {
    this.loss = loss;
    return value;
  }

  private lossOfEmpty(value: Value): Loss {
    return Array.isArray(value) && value.length === 0 ? "note-list-shape" : this.loss;
  }

  /** `ownElement`: the value is an element's text, so a binary can have `extraBits`. */
  private item(value: Value, base: BaseType, ownElement: boolean): Value {
    if (value instanceof Typed && base.kind !== "select") return this.item(value.value, base, ownElement);
    switch (base.kind) {
      case "entity":
        return value instanceof Ref ? value : null;
      case "real":
      case "number":
        if (typeof value === "bigint") return sameValue(value, Number(value)) ? value : Number(value);
        return typeof value === "number" ? value : null;
      case "integer":
        return typeof value === "bigint" || typeof value === "number" ? value : null;
      case "string":
        if (typeof value !== "string") return null;
        return FORBIDDEN.test(value) ? this.lose("note-character", replaceForbidden(value)) : value;
      case "enumeration":
        return value instanceof Enum ? value : null;
      case "boolean":
      case "logical":
        return value instanceof Enum && (value.name === "T" || value.name === "F" || value.name === "U") ? value : null;
      case "binary":
        return value instanceof Binary ? closestBinary(value, ownElement) : null;
      case "select":
        if (value instanceof Ref) return base.entities.length > 0 ? value : null;
        return value instanceof Typed ? this.typed(value) : null;
      case "aggregate": {
        const list = this.elementList(value, base);
        return list?.length === 0 ? this.lose("note-list-shape", null) : list;
      }
    }
  }

  private typed(value: Typed): Value {
    const type = this.schema.valueType(value.type);
    const base = type && baseOf(type);
    if (!base || base.kind === "select" || base.kind === "entity") return null;
    const content =
      base.kind !== "aggregate"
        ? this.item(value.value, base, true)
        : holdsText(base, this.schema.style)
          ? this.textList(value.value, base)
          : this.elementList(value.value, base);
    if (content === null) return null;
    return isUnchanged(content, value.value) ? value : new Typed(value.type, content);
  }

  private elementList(value: Value, type: AggregateType): Value[] | null {
    return mapItems(value, (item) => this.item(item, type.itemBase, true));
  }

  /** A list that is flattened into one text. */
  private textList(value: Value, type: AggregateType): Value[] | null {
    if (Array.isArray(value) && this.isRegular(value, type)) return value;
    const leaf = leafOf(type);
    const items = flatten(value).flatMap((original): Value[] => {
      const item = this.item(original, leaf, false);
      if (item instanceof Binary && item.text === "0") return [];
      if (typeof item !== "string" || isToken(item)) return item === null ? [] : [item];
      this.loss = "note-list-item";
      return item.split(WHITE_SPACE).filter(Boolean);
    });
    if (!Array.isArray(value) && items.length === 0) return null;
    const list = regroup(items, type);
    if (sameValue(list, value)) return value as Value[];
    if (sameValue(items, flatten(value))) this.loss = "note-list-shape";
    return list;
  }

  /** The usual case, told without copying a list that may have millions of items. */
  private isRegular(list: Value[], { itemBase }: AggregateType): boolean {
    for (const item of list) {
      if (itemBase.kind === "aggregate") {
        const sized = Array.isArray(item) && item.length === itemBase.min && item.length === itemBase.max;
        if (!sized || !this.isRegular(item, itemBase)) return false;
      } else if (item === null || item instanceof Binary || this.item(item, itemBase, false) !== item) return false;
      else if (typeof item === "string" && !isToken(item)) return false;
    }
    return true;
  }
}

/** Whether a closest form is the very value that was given, NaN included. Much faster than `Object.is` alone. */
export function isUnchanged(closest: Value, given: Value): boolean {
  return closest === given || Object.is(closest, given);
}

/** Leaves out the items that become null. A value that is no list counts as a list of one, or as null. */
function mapItems(value: Value, convert: (item: Value) => Value): Value[] | null {
  if (!Array.isArray(value)) {
    const item = convert(value);
    return item === null ? null : [item];
  }
  let changed: Value[] | undefined;
  for (let i = 0; i < value.length; i++) {
    const item = convert(value[i] as Value);
    if (item === null || !isUnchanged(item, value[i] as Value)) changed ??= value.slice(0, i);
    if (item !== null) changed?.push(item);
  }
  return changed ?? value;
}

function flatten(value: Value): Value[] {
  if (value instanceof Typed && Array.isArray(value.value)) return flatten(value.value);
  return Array.isArray(value) ? value.flatMap(flatten) : [value];
}

function isToken(text: string): boolean {
  return text !== "" && !WHITE_SPACE.test(text);
}

function closestBinary(value: Binary, withExtraBits: boolean): Binary {
  const { hex, extraBits } = toHexBinary(value);
  const back = fromHexBinary(hex, withExtraBits ? extraBits : 0);
  return back.text === value.text ? value : back;
}
