// Whether the values of one property meet a facet, for single, enumerated, list, table and bounded values.
import type { Amount } from "../../../ifc/amounts.js";
import type { Property } from "../../../ifc/properties.js";
import type { Constraint } from "../constraint.js";
import type { FacetOf } from "../specification.js";
import { dataTypeOf, isAllowed, isEmpty, isFilledIn, scalarOf, showAmount } from "../values.js";
import { listOf, showAllowed, showName } from "../wording.js";

type Wanted = Pick<FacetOf<"property">, "dataType" | "value">;

const BOUNDED_FIELDS = { LowerBoundValue: "from", UpperBoundValue: "up to", SetPointValue: "set to" };

/** IDS has no way to check a complex property, or one that refers to an instance. */
function isSupported({ instance, fields }: Property): boolean {
  return fields.length > 0 && !instance.is("IfcPropertyReferenceValue");
}

export function isUnset({ fields }: Property): boolean {
  return fields.length > 0 && fields.every(({ amounts }) => amounts.length === 0);
}

/** Its values, but for empty and faulty ones. */
export function amountsIn({ fields }: Property): Amount[] {
  const all = fields.length === 1 ? (fields[0]?.amounts ?? []) : fields.flatMap(({ amounts }) => amounts);
  return all.filter(isFilledIn);
}

/** Whether it is unset, or all its values are empty. */
export function isBlank({ fields }: Property): boolean {
  return fields.length > 0 && fields.every(({ amounts }) => amounts.every(isEmpty));
}

function ofType(amounts: Amount[], dataType: string | undefined): Amount[] {
  return dataType === undefined ? amounts : amounts.filter((amount) => dataTypeOf(amount) === dataType);
}

/** Of several values, one that is allowed is enough, but a range must hold them all. */
export function meets(property: Property, { dataType, value }: Wanted): boolean {
  const amounts = ofType(amountsIn(property), dataType);
  if (amounts.length === 0 || !isSupported(property)) return false;
  if (!value) return true;
  const isBounded = property.instance.is("IfcPropertyBoundedValue");
  const { bounds } = value.parts;
  if (bounds.length === 0)
    return amounts.some((amount) => isAllowed(amount, value)) || (isBounded && spans(property, value));
  // A bounded value that is open at one end reaches past any limit there.
  if (isBounded && bounds.some(({ isLower }) => !fieldOf(property, isLower ? "LowerBoundValue" : "UpperBoundValue")))
    return false;
  return amounts.every((amount) => isAllowed(amount, value));
}

/** Whether an allowed number lies between the bounds. With a set point, only the stated numbers count. */
function spans(property: Property, { parts }: Constraint): boolean {
  if (fieldOf(property, "SetPointValue") || parts.patterns.length > 0) return false;
  const limit = (attribute: string, open: number) => {
    const amount = fieldOf(property, attribute);
    const scalar = amount ? scalarOf(amount) : open;
    return typeof scalar === "number" || typeof scalar === "bigint" ? Number(scalar) : Number.NaN;
  };
  const [lower, upper] = [limit("LowerBoundValue", -Infinity), limit("UpperBoundValue", Infinity)];
  return parts.choices.some(({ real }) => real !== undefined && real >= lower && real <= upper);
}

function fieldOf({ fields }: Property, name: string): Amount | undefined {
  return fields.find(({ attribute }) => attribute === name)?.amounts[0];
}

/** Such as `the FireRating "EI15" in Pset_DoorCommon`. */
export function showFound(property: Property, setName: string): string {
  const [name, where] = [showName(property.name), `in ${showName(setName)}`];
  if (!isSupported(property)) return `${name} ${where} as an ${property.instance.entity.name}`;
  if (amountsIn(property).length === 0) return `${isBlank(property) ? "an empty" : "a faulty"} ${name} ${where}`;
  if (!property.instance.is("IfcPropertyBoundedValue"))
    return `the ${name} ${listOf(amountsIn(property).map(showAmount), "and")} ${where}`;
  const limits = Object.entries(BOUNDED_FIELDS).flatMap(([attribute, words]) => {
    const amount = fieldOf(property, attribute);
    return amount ? `${words} ${showAmount(amount)}` : [];
  });
  return `the ${name} ${limits.join(" ")} ${where}`;
}

/** What a property has, and what it should have. */
export function showMismatch(property: Property, setName: string, { dataType, value }: Wanted): string {
  const found = showFound(property, setName);
  if (!isSupported(property)) return `${found}, which IDS cannot check`;
  const amounts = amountsIn(property);
  const [typed] = ofType(amounts, dataType);
  if (typed || amounts.length === 0 || dataType === undefined)
    return value ? `${found}; it must be ${showAllowed(value, typed)}` : found;
  const types = listOf([...new Set(amounts.map(dataTypeOf))], "and");
  const alsoValue = value && !meets(property, { dataType: undefined, value }) ? `, and ${showAllowed(value)}` : "";
  return `${found} as ${types}; it must be ${showName(dataType)}${alsoValue}`;
}
