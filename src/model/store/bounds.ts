import { fail } from "../../diagnostics/error.js";
import type { Schema } from "../../schema/schema.js";
import { type Attribute, type BaseType, baseOf, type Entity } from "../../schema/types.js";
import { describeBounds, describeType } from "../describe.js";
import { Typed, type Value } from "../value.js";
import type { Tally } from "./open-records.js";

/** Fails if a required attribute has no value, or if a list at any depth has too many or too few items. */
export function checkBounds(schema: Schema, entity: Entity, values: Value[] | Map<number, Value>): void {
  values.forEach((value: Value, position: number) => {
    checkValue(schema, entity, entity.attributes[position] as Attribute, value);
  });
}

function checkValue(schema: Schema, entity: Entity, attribute: Attribute, value: Value): void {
  if (value === null ? attribute.optional : !Array.isArray(value) && !(value instanceof Typed)) return;
  const place = { entity: entity.name, attribute: attribute.name };
  const subject = `${entity.name}.${attribute.name}`;
  if (value === null) fail("missing-attribute", place, subject, describeType(attribute.type));
  const check = (inner: Value, base: BaseType | undefined): void => {
    if (inner instanceof Typed) check(inner.value, contentType(schema, inner));
    if (!Array.isArray(inner) || base?.kind !== "aggregate") return;
    if (inner.length < base.min || inner.length > base.max)
      fail("aggregate-size", place, subject, inner.length, describeBounds(base.min, base.max));
    for (const item of inner) check(item, base.itemBase);
  };
  check(value, attribute.base);
}

/** The references that one value loses when their targets are removed, and whether it can spare them. */
export class Cut {
  readonly ids = new Set<number>();
  private left: number;
  private readonly min: number;

  /** `attribute` is undefined where the schema does not know the value. `value` is asked for only in a select. */
  constructor(
    schema: Schema,
    readonly attribute: Attribute | undefined,
    private readonly tally: Tally,
    value: () => Value,
  ) {
    const member = attribute?.base.kind === "select" ? value() : null;
    const base = member instanceof Typed ? contentType(schema, member) : attribute?.base;
    this.left = tally.size;
    // The lists within a list are the rows of a grid, which must stay equally long.
    this.min = base?.kind !== "aggregate" ? 1 : base.itemBase.kind === "aggregate" ? Infinity : base.min;
  }

  add(id: number): void {
    this.ids.add(id);
    this.left -= this.tally.countOf(id);
  }

  /** Whether nothing is left of the value. */
  get empties(): boolean {
    return this.left <= 0 && this.min !== Infinity;
  }

  /** What stands for a value of which nothing is left. */
  get emptyValue(): Value {
    return this.attribute?.optional === false ? [] : null;
  }

  /** Whether what is left is within the attribute's bounds. */
  get fits(): boolean {
    return this.left >= this.min || (this.empties && this.attribute?.optional !== false);
  }
}

function contentType(schema: Schema, { type }: Typed): BaseType | undefined {
  const named = schema.valueType(type);
  return named && baseOf(named);
}
