// Turns the value that a program gives `setProperty` into the attributes of a property or quantity.
import { fail } from "../diagnostics/error.js";
import { printable } from "../diagnostics/wording.js";
import { type Amount, amountsOf, ownUnitOf, storedUnitOf, unitAttributeFor, unitIn } from "../ifc/amounts.js";
import { measureOf, measureOfUnitType } from "../ifc/measures.js";
import type { Property } from "../ifc/properties.js";
import { converted, projectUnitFor, unitOf } from "../ifc/units.js";
import type { ModelView } from "../model/view/model-view.js";
import { type Attribute, type Entity, leafOf, type Type } from "../schema/types.js";
import { Handle } from "./handles.js";
import type { Fields } from "./plain-objects.js";

/** The entity that a property is to have, and its new attributes as a program would give them to `update`. */
export interface PropertyContent {
  entity: Entity;
  fields: Fields;
}

const LABEL_WIDTH = 255;

/** `like` is the property that the object has under this name so far, itself or through its type. */
export function contentFor(
  model: ModelView,
  subject: string,
  given: unknown,
  like: Property | undefined,
  isQuantity: boolean,
): PropertyContent {
  const refuse = (problem: string): never => fail("unsettable-property", {}, subject, problem);
  if (like && like.fields.length === 0) refuse("it is complex. Change its members with `update`");
  const entity = entityFor(model, given, like, isQuantity) ?? refuse(QUANTITY_NEEDS_MEASURE);
  const kept = entity === like?.instance.entity ? like : undefined;
  const names = kept?.fields.map(({ attribute }) => attribute) ?? [holderIn(entity)];
  const parts = names.length > 1 ? partsOf(given, names, refuse) : { [names[0] as string]: given };
  const fields: Fields = {};
  const staying = kept?.fields.filter(({ attribute, amounts }) => !(attribute in parts) && amounts.length > 0) ?? [];
  /** The attributes with a value that is in the property's own unit, if it has one. */
  const inOwnUnit = staying.map(({ attribute }) => attribute);
  for (const [name, part] of Object.entries(parts)) {
    const attribute = entity.attributes.find((candidate) => candidate.name === name) as Attribute;
    const field = new FieldValue(attribute, kept, model, refuse);
    fields[name] = field.from(part);
    if (field.dropsUnit) fields[unitAttributeFor(name)] = undefined;
    if (field.keepsUnit) inOwnUnit.push(name);
  }
  if (inOwnUnit.some((name) => unitAttributeFor(name) in fields))
    refuse("its values share a unit, so they can change their type only all together");
  return { entity, fields };
}

/** A property keeps its entity. A quantity's follows from the measure that the value names, if it names one. */
function entityFor(model: ModelView, value: unknown, old: Property | undefined, quantity: boolean): Entity | undefined {
  if (old && !quantity) return old.instance.entity;
  if (!quantity) return model.entityNamed(newPropertyEntity(value));
  const named = isTyped(value) ? model.schema.valueType(value.type) : undefined;
  if (!named) return old?.instance.entity;
  const holds = (candidate: Entity) => {
    const type = candidate.attributes.find(({ name }) => name === holderIn(candidate))?.type;
    return type === named || (measureOf(named) !== undefined && measureOf(type) === measureOf(named));
  };
  return model.entityNamed("IfcPhysicalSimpleQuantity")?.subtypes.find(holds);
}

const QUANTITY_NEEDS_MEASURE =
  'a new quantity needs a length, area, volume, mass, time or count, such as { type: "IfcLengthMeasure", value: 2.5 }';

function newPropertyEntity(value: unknown): string {
  if (Array.isArray(value)) return "IfcPropertyListValue";
  return value instanceof Handle ? "IfcPropertyReferenceValue" : "IfcPropertySingleValue";
}

/** The attribute for the value of an entity that has only one. */
function holderIn({ attributes }: Entity): string {
  return attributes.find(({ name }) => /(Values?|^PropertyReference)$/.test(name))?.name ?? "";
}

function isTyped(value: unknown): value is { type: string; value: unknown; unit?: unknown } {
  return (
    typeof value === "object" && value !== null && !(value instanceof Handle) && "type" in value && "value" in value
  );
}

/** A bounded or table value is given as `propertiesOf` gives it. */
function partsOf(given: unknown, names: string[], refuse: (problem: string) => never): Fields {
  if (given === null) return Object.fromEntries(names.map((name) => [name, null]));
  const keys = typeof given === "object" ? Object.keys(given as object) : [];
  if (keys.length === 0 || !keys.every((key) => names.includes(key)))
    refuse(`it needs an object with some of ${names.join(", ")}`);
  return given as Fields;
}

/** The new value of one attribute of a property. */
class FieldValue {
  /** Whether the property's own unit no longer fits. */
  dropsUnit = false;
  /** Whether a number is stored in that unit. */
  keepsUnit = false;
  /** A value that the property has so far, whose type and unit the new ones keep. */
  private readonly old: Amount | undefined;
  private readonly hasUnit: boolean;
  /** The values that its enumeration allows, if it has one. */
  private readonly allowed: unknown[] | undefined;

  constructor(
    private readonly attribute: Attribute,
    private readonly kept: Property | undefined,
    private readonly model: ModelView,
    private readonly refuse: (problem: string) => never,
  ) {
    const own = kept?.fields.find((field) => field.attribute === attribute.name)?.amounts ?? [];
    const list = kept?.instance.ref("EnumerationReference");
    // The bounds of a range have one type, and the values of an enumerated property have that of its list.
    const others = kept?.instance.is("IfcPropertyBoundedValue") ? kept.fields.flatMap(({ amounts }) => amounts) : [];
    this.old = own[0] ?? others[0] ?? (list && amountsOf(list, "EnumerationValues")[0]);
    this.hasUnit = kept !== undefined && !list && ownUnitOf(kept.instance, attribute.name) !== undefined;
    this.allowed = list && amountsOf(list, "EnumerationValues").map(({ value }) => value);
  }

  from(given: unknown): unknown {
    if (given === null || given === undefined) return undefined;
    if (this.attribute.type.kind !== "aggregate") return this.item(given);
    return (Array.isArray(given) ? given : [given]).map((item) => this.item(item));
  }

  private item(given: unknown): unknown {
    const { attribute, old, model } = this;
    const leaf = leafOf(attribute.type);
    if (given instanceof Handle || leaf.kind === "entity" || (leaf.kind === "select" && leaf.values.size === 0))
      return given;
    const plain = isTyped(given) ? given.value : given;
    const declared = leaf.kind === "select" ? undefined : attribute.type;
    const named = isTyped(given) ? model.schema.valueType(given.type) : undefined;
    if (isTyped(given) && !named && !declared)
      this.refuse(`${model.schema.name} has no type ${printable(String(given.type))}`);
    const type = declared ?? named ?? old?.type ?? model.schema.valueType(usualTypeOf(plain));
    if (declared && named && measureOf(named) !== measureOf(declared)) this.refuse(`it cannot hold an ${named.name}`);
    const value = typeof plain === "number" ? this.stored(plain, type, isTyped(given) ? given.unit : undefined) : plain;
    if (typeof plain !== "number" && type !== old?.type) this.dropUnit();
    if (
      this.allowed &&
      !this.allowed.some((item) => item === value || (typeof item === "bigint" && Number(item) === value))
    )
      this.refuse(`its enumeration has only ${printable(this.allowed.join(", "))}`);
    return declared ? value : { type: type && "name" in type ? type.name : "", value };
  }

  /** A program's number is in the project's unit. A property that has a unit of its own keeps it, if it keeps its type. */
  private stored(number: number, type: Type | undefined, unitName: unknown): number {
    const { model } = this;
    const old = this.old ?? this.amountInOwnUnit(type);
    const keepsType = old !== undefined && type === old.type;
    const measure = measureOf(type);
    const expected = keepsType ? unitIn(old, "project") : measure && projectUnitFor(model, measure);
    if (unitName !== undefined && unitName !== expected?.name)
      this.refuse(
        `the value is in ${printable(String(unitName))}, and must be ${expected ? `in ${printable(expected.name)}` : "without a unit"}`,
      );
    const own = keepsType ? storedUnitOf(old) : undefined;
    const result = own && expected ? converted(number, expected, own) : number;
    if (!keepsType || Number.isNaN(result)) {
      this.dropUnit();
      return number;
    }
    this.keepsUnit = true;
    return result;
  }

  /** A property without a value may still have a unit. That says what a plain number measures. */
  private amountInOwnUnit(type: Type | undefined): Amount | undefined {
    const holder = this.kept?.instance;
    const unit = holder && ownUnitOf(holder, this.attribute.name);
    if (!holder || !unit) return undefined;
    const ownUnit = unitOf(unit);
    const measure = measureOfUnitType(ownUnit.unitType);
    const fits = type === this.model.schema.valueType("IfcReal") || (measure && measure === measureOf(type));
    return fits ? { value: 0, type, measure, ownUnit, holder } : undefined;
  }

  private dropUnit(): void {
    this.dropsUnit = this.hasUnit;
  }
}

function usualTypeOf(value: unknown): string {
  if (typeof value === "number") return "IfcReal";
  if (typeof value === "boolean") return "IfcBoolean";
  return typeof value === "string" && value.length > LABEL_WIDTH ? "IfcText" : "IfcLabel";
}
