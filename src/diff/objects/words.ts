// Objects and values, in the words of someone who knows the building and not the schema.
import { printable, quote } from "../../diagnostics/wording.js";
import type { Amount } from "../../ifc/amounts.js";
import type { Property } from "../../ifc/properties.js";
import type { Vector } from "../../ifc/vectors.js";
import { Binary, Enum, Typed, type Value } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { SHOWN_ITEMS } from "../side.js";
import { unitOfNumbers } from "./meaning.js";

/** A sentence that takes a search to word is a function, which is called only if its object is listed. */
export type Sentence = string | (() => string);

const TRUTH: Record<string, string> = { T: "true", F: "false", U: "unknown" };
const OTHER_NOUNS: Record<string, string> = { IfcBuildingStorey: "storey", IfcOpeningElement: "opening" };

/** `wall type` for IfcWallType. */
export function nounFor({ entity: { name } }: InstanceView): string {
  const words = name.replace(/^Ifc|StandardCase$/g, "").replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return OTHER_NOUNS[name] ?? printable(words.toLowerCase());
}

/** `the storey "Ground"`. */
export function theOne(it: InstanceView): string {
  const labels = ["Name", "LongName", "Identification", "ItemReference", "Location", "GlobalId"];
  const label = labels.map((name) => it.text(name)).find(Boolean);
  return `the ${nounFor(it)}${label ? ` ${quote(label)}` : ""}`;
}

/** Text is quoted only where it could otherwise be misread. */
export function spoken(value: Value, holder: InstanceView): string {
  if (value instanceof Typed) return spoken(value.value, holder);
  if (typeof value === "string")
    return /^[\p{L}\p{N}][\p{L}\p{N}._/-]{0,40}$/u.test(value) && value !== "unset" ? value : quote(value);
  if (value instanceof Enum) return TRUTH[value.name] ?? printable(value.name);
  if (Array.isArray(value)) return `(${listed(value.map((item, i) => (i < SHOWN_ITEMS ? spoken(item, holder) : "")))})`;
  if (value instanceof Binary) return "binary data";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  const target = holder.resolve(value);
  return target ? theOne(target) : "unset";
}

export function listed(items: readonly string[]): string {
  const more = items.length - SHOWN_ITEMS;
  return items.slice(0, SHOWN_ITEMS).join(", ") + (more > 0 ? `, and ${more} more` : "");
}

/** With its unit, and with its type if that is what differs. */
export function spokenAmount(amount: Amount, withType = false): string {
  const unit = unitOfNumbers(amount)?.name;
  const type = withType && amount.type && "name" in amount.type ? ` (${amount.type.name})` : "";
  return `${spoken(amount.value, amount.holder)}${unit ? ` ${printable(unit)}` : ""}${type}`;
}

export function spokenProperty({ fields, members }: Property, withTypes = false): string {
  if (members)
    return `(${listed(members.map((member) => `${printable(member.name)} ${spokenProperty(member, withTypes)}`))})`;
  const parts = fields
    .filter(({ amounts }) => amounts.length > 0)
    .map(({ attribute, amounts }) => {
      const values = listed(amounts.map((amount) => spokenAmount(amount, withTypes)));
      return fields.length > 1 ? `${attribute} ${values}` : values;
    });
  return parts.join("; ") || "unset";
}

/** Without the digits that only come from multiplying placements. */
export function spokenPoint(point: Vector): string {
  return `(${point.map((number) => Number(number.toFixed(9)) + 0).join(", ")})`;
}

/** Two objects of one name are told apart by their GlobalIds. */
export function fromTo(before: InstanceView | undefined, after: InstanceView | undefined, nothing: string): string {
  const areNamesakes = before && after && theOne(before) === theOne(after);
  const said = (it: InstanceView | undefined) => {
    const globalId = areNamesakes && it?.text("GlobalId");
    return it ? theOne(it) + (globalId ? ` (GlobalId ${printable(globalId)})` : "") : nothing;
  };
  return `from ${said(before)} to ${said(after)}`;
}

/** `said` words one side, with its types if they are all that differs. A long text or list may differ only past what is shown. */
export function wentFromTo<Side>(
  label: string,
  before: Side,
  after: Side,
  said: (side: Side, withTypes: boolean) => string,
): string {
  const withTypes = said(before, false) === said(after, false);
  const [from, to] = [said(before, withTypes), said(after, withTypes)];
  return from === to ? `${label} changed` : `${label} went from ${from} to ${to}`;
}

export function withDetails(sentence: string, find: () => string[]): Sentence {
  return () => {
    const details = find();
    return sentence + (details.length > 0 ? `: ${details.join("; ")}` : "");
  };
}
