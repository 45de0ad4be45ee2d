// How an attribute says "no information".
import { Enum, UNKNOWN, type Value } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import type { Attribute, Type } from "../schema/types.js";

const FREE_TEXTS = ["IfcLabel", "IfcText", "IfcIdentifier"];
/** What means nothing without its text, or is looked up by it. */
const NEEDS_ITS_TEXT = `IfcProperty IfcPhysicalQuantity IfcMonetaryUnit IfcPreDefinedItem IfcImageTexture IfcBlobTexture
  IfcCoordinateReferenceSystem IfcTextureCoordinateGenerator`.split(/\s+/);
/** Enumerations that have no NOTDEFINED, with the item that the standard assumes where nothing is said. */
const NEUTRAL_ITEMS: Record<string, string> = {
  IfcChangeActionEnum: "NOCHANGE",
  IfcElementCompositionEnum: "ELEMENT",
};

/** `$`, or for a required attribute '', NOTDEFINED, UNKNOWN or an empty list. Undefined if it must have a real value. */
export function blankFor(it: InstanceView, attribute: Attribute): Value | undefined {
  const { optional, base, type, owner } = attribute;
  if (optional) return null;
  if (base.kind === "logical") return UNKNOWN;
  if (base.kind === "aggregate") return base.min === 0 ? [] : undefined;
  if (base.kind === "enumeration") {
    const item = base.items.has("NOTDEFINED") ? "NOTDEFINED" : NEUTRAL_ITEMS[base.name];
    return item === undefined ? undefined : new Enum(item);
  }
  return isFreeText(type) && !NEEDS_ITS_TEXT.includes(owner.name) && !wouldClash(it, attribute) ? "" : undefined;
}

/** A blank as SPF writes it, for the words of an action. */
export function spelled(blank: Value): string {
  return blank instanceof Enum ? `.${blank.name}.` : blank === null ? "$" : blank === "" ? "''" : "()";
}

function isFreeText(type: Type): boolean {
  return type.kind === "defined" ? FREE_TEXTS.includes(type.name) : type.kind === "string";
}

/** An unset value passes a UNIQUE rule, and two empty ones do not. */
function wouldClash(it: InstanceView, attribute: Attribute): boolean {
  const ruled = it.entity.lineage.find(({ unique }) => unique.some(({ attributes }) => attributes.includes(attribute)));
  if (!ruled) return false;
  for (const other of it.model.all(ruled.name)) if (other.row !== it.row && !other.text(attribute.name)) return true;
  return false;
}
