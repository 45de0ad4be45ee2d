import { DERIVED, Enum, sameValue, Typed, type Value } from "../model/value.js";
import { TYPE_NAMES } from "../repair/cures/typing.js";
import type { Attribute, Entity } from "../schema/types.js";
import type { CarriedAttribute, Carriers } from "./carry.js";
import type { Ledger } from "./ledger.js";
import type { Mapping } from "./mapping.js";
import type { Original } from "./original.js";
import type { Field, Plan } from "./plan.js";
import { keepAsProperties, type Leftover } from "./properties.js";
import { type Carried, LOST } from "./step.js";

const NOTDEFINED = new Enum("NOTDEFINED");
const LABEL_WIDTH = 255;

/** The making of one instance's values for the target schema. */
export class Rewrite implements CarriedAttribute {
  readonly values: Value[] = [];
  /** Whether the values differ from the record's. */
  changed: boolean;
  private field!: Field;
  private readonly leftovers: Leftover[] = [];
  private readonly names: { field: Field; item: string }[] = [];

  constructor(
    readonly old: Original,
    private readonly plan: Plan,
    private readonly target: Entity,
    private readonly tools: { mapping: Mapping; carriers: Carriers; ledger: Ledger; origin: string },
  ) {
    this.changed = plan.moves;
  }

  /** False if the instance cannot be kept, which is then already recorded. */
  run(): boolean {
    const { old, plan, target } = this;
    const { ledger } = this.tools;
    for (const field of plan.fields) {
      const value = this.valueFor(field);
      if (value === LOST) return false;
      this.values.push(value);
    }
    if (plan.rule.named) this.nameOriginal();
    else for (const { field, item } of this.names) this.placeName(item, field.from as Attribute, field.to.name);
    for (const attribute of plan.implied) if (this.says(attribute)) this.imply(attribute);
    for (const attribute of plan.lost) if (this.says(attribute)) ledger.dropAttribute(old, attribute);
    for (const attribute of plan.kept) if (this.says(attribute)) this.keep(attribute);
    if (this.leftovers.length > 0) {
      keepAsProperties(old, this.leftovers, target, this.values, this.tools);
      this.changed = true;
    }
    return this.settleRequired();
  }

  losePart(): void {
    this.tools.ledger.dropValue(this.old, this.field.from, "part");
  }

  keepName(item: string): void {
    this.names.push({ field: this.field, item });
  }

  private valueFor(field: Field): Carried {
    const { old } = this;
    const { to, from, carry, set } = field;
    const before = from ? (old.values[from.index] as Value) : this.target.derived[to.index] ? DERIVED : null;
    this.field = field;
    const byDefault = before === null ? field.byDefault?.(old) : undefined;
    if (byDefault !== undefined) {
      this.tools.ledger.count("default", `${this.target.name}.${to.name}`);
      this.changed = true;
      return byDefault;
    }
    const value = set ? set(old) : carry && before !== null ? carry(before, this) : before;
    if (value === LOST) {
      this.tools.ledger.dropValue(old, from, to.optional ? "value" : "instance");
      this.changed = true;
      return to.optional ? null : LOST;
    }
    if (value !== before) {
      this.changed = true;
      this.countValue(field, before, value);
    } else if (from && from.name !== to.name && value !== null) {
      this.tools.ledger.count("attribute", `${old.entity.name}.${from.name}`, to.name);
    }
    return value;
  }

  private countValue({ from, to }: Field, before: Value, value: Value): void {
    const { ledger, mapping } = this.tools;
    const subject = `${this.old.entity.name}.${(from ?? to).name}`;
    if (before instanceof Enum && value instanceof Enum) ledger.count("item", `${subject} ${before.name}`, value.name);
    else if (value instanceof Typed) ledger.count("value", subject, mapping.target.valueType(value.type)?.name);
    else ledger.count("value", subject, from && from.name !== to.name ? to.name : undefined);
  }

  /** Unset and NOTDEFINED say nothing, so nothing is lost with them. */
  private says({ index }: Attribute): boolean {
    const value = this.old.values[index];
    return value !== null && value !== DERIVED && !sameValue(value, NOTDEFINED);
  }

  private imply(attribute: Attribute): void {
    const text = attribute.name === this.plan.rule.typeName ? this.old.text(attribute.name) : undefined;
    if (text !== undefined) this.placeName(text, attribute, "PredefinedType");
    this.tools.ledger.count("implied", `${this.old.entity.name}.${attribute.name}`);
  }

  private keep(attribute: Attribute): void {
    this.leftovers.push({ attribute, value: this.old.values[attribute.index] as Value });
  }

  /** Puts the name of a USERDEFINED item where the standard looks for it. If that place is taken, it is a property. */
  private placeName(name: string, source: Attribute, attribute: string): void {
    const at = this.indexOfAny(attribute === "PredefinedType" ? TYPE_NAMES : [`UserDefined${attribute}`]);
    const present = this.values[at];
    if (present === name) return;
    if ((present === null || present === "") && name.length <= LABEL_WIDTH) this.values[at] = name;
    else this.keep(source);
  }

  private nameOriginal(): void {
    const { old, values } = this;
    const at = this.indexOfAny(TYPE_NAMES);
    const item = old.word("PredefinedType");
    const kind = item && item !== "NOTDEFINED" && item !== "USERDEFINED" ? `.${item}` : "";
    const name = old.entity.name + kind;
    const present = values[at] ?? "";
    const both = typeof present === "string" ? `${name}: ${present}` : undefined;
    const fits = both !== undefined && both.length <= LABEL_WIDTH;
    if (present !== "" && !fits) this.keep(this.plan.fields[at]?.from as Attribute);
    values[at] = present !== "" && fits ? both : name;
    this.changed = true;
  }

  private indexOfAny(names: readonly string[]): number {
    return this.target.attributes.findIndex(({ name }) => names.includes(name));
  }

  /** NOTDEFINED is the only value that is made up. Any other that is missing stays so, for the checks to report. */
  private settleRequired(): boolean {
    const { old, values, target } = this;
    const { ledger } = this.tools;
    for (const { to, demands } of this.plan.fields) {
      if (!demands || values[to.index] !== null) continue;
      const subject = `${target.name}.${to.name}`;
      if (to.base.kind === "enumeration" && to.base.items.has(NOTDEFINED.name)) {
        values[to.index] = NOTDEFINED;
        this.changed = true;
        ledger.count("filled", subject, NOTDEFINED.name);
      } else if (this.tools.mapping.step.stricter?.includes(`${to.owner.name}.${to.name}`)) {
        ledger.count("missing", subject);
      } else {
        ledger.dropIncomplete(old, to);
        return false;
      }
    }
    return true;
  }
}
