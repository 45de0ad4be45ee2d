// Values that are sound, but outside what their type allows.
import { Enum, Typed, type Value } from "../../model/value.js";
import { leafOf } from "../../schema/types.js";
import { DATE_FORMATS } from "../../validate/structure/formats.js";
import { blankFor, spelled } from "../blanks.js";
import type { Cure } from "../cure.js";
import { moreGeneralIn } from "../fitting.js";

const NARROW_MEASURES = `IfcPositiveLengthMeasure.WR1 IfcPositivePlaneAngleMeasure.WR1 IfcPositiveRatioMeasure.WR1
  IfcNormalisedRatioMeasure.WR1 IfcNonNegativeLengthMeasure.NotNegative IfcPositiveInteger.WR1`;
/** Those whose values need agree only with each other. An enumerated value must match its enumeration. */
const FREE_PROPERTIES = [
  "IfcPropertySingleValue",
  "IfcPropertyBoundedValue",
  "IfcPropertyListValue",
  "IfcPropertyTableValue",
];

const tooNarrowMeasure: Cure = {
  mends: NARROW_MEASURES.split(/\s+/).join(" "),
  summary:
    "A property's value that is outside the range of its measure keeps its number, and gets the general measure, such as IfcRatioMeasure.",
  apply(it, edit, { rule = "", attribute = "" }) {
    const declared = it.attribute(attribute);
    const select = declared && leafOf(declared.type);
    const narrow = edit.model.schema.valueType(rule.replace(/\..*/, ""));
    const general = select?.kind === "select" && it.isAny(FREE_PROPERTIES) && moreGeneralIn(select, narrow);
    if (!narrow || !general) return undefined;
    // A property's bounds, or the items of its list, must all have one type.
    edit.rewrite(
      it,
      edit.model.valuesAt(it.row).map((value) => retyped(value, narrow.name, general.name)),
    );
    return `${narrow.name} replaced by ${general.name}, with the same number`;
  },
};

const zeroForNone: Cure = {
  mends: "IfcPositiveLengthMeasure.WR1",
  summary: "An optional radius of a profile or pipe, or the overall size of a door or window, becomes `$` if it is 0.",
  apply(it, edit, { attribute = "" }) {
    const meansNone = it.isAny(["IfcProfileDef", "IfcSweptDiskSolid"]) ? /Radius$/ : /^Overall(Height|Width)$/;
    if (!it.attribute(attribute)?.optional || it.number(attribute) !== 0 || !meansNone.test(attribute))
      return undefined;
    // Unset, this one would be the bottom flange's.
    if (attribute === "TopFlangeFilletRadius" && it.number("FilletRadius")) return undefined;
    edit.set(it, { [attribute]: null });
    return "0 replaced by $";
  },
};

const longLabel: Cure = {
  mends: "string-width",
  summary: "A property's IfcLabel or IfcIdentifier that is too long becomes an IfcText. No text is ever cut.",
  apply(it, edit, { attribute = "" }) {
    const value = it.stored(attribute);
    if (!it.isAny(["IfcPropertySingleValue", "IfcPropertyListValue"]) || !attribute.includes("Value")) return undefined;
    edit.set(it, { [attribute]: retyped(retyped(value, "IfcLabel", "IfcText"), "IfcIdentifier", "IfcText") });
    return "made an IfcText, which has no limit";
  },
};

const otherDateForm: Cure = {
  mends: "invalid-date",
  summary:
    "An optional date that is `''` becomes `$`. A date such as `23.04.2018` or `2018/04/23 09:30:00` is written as ISO 8601, unless its day could be its month.",
  apply(it, edit, { attribute = "" }) {
    const [declared, text] = [it.attribute(attribute), it.stored(attribute)];
    if (declared?.type.kind !== "defined" || typeof text !== "string") return undefined;
    const mended = text.trim() === "" && declared.optional ? null : asIso(text.trim());
    if (mended !== null && !DATE_FORMATS.get(declared.type.name)?.test(mended)) return undefined;
    edit.set(it, { [attribute]: mended });
    return mended === null ? "empty date replaced by $" : "written as ISO 8601";
  },
};

const unlistedItem: Cure = {
  mends: "unknown-enumeration-value",
  summary:
    "A PredefinedType that the schema lacks becomes USERDEFINED, with its word as ObjectType or ElementType if that is free. NOTDEFINED, where the schema lacks it, becomes the attribute's own way to say nothing.",
  apply(it, edit, { attribute = "" }) {
    const [declared, value] = [it.attribute(attribute), it.stored(attribute)];
    if (declared?.base.kind !== "enumeration" || !(value instanceof Enum)) return undefined;
    const blank = /^(NOT_?DEFINED|UNDEFINED)$/.test(value.name) ? blankFor(it, declared) : undefined;
    if (blank !== undefined) {
      edit.set(it, { [attribute]: blank });
      return `set to ${spelled(blank)}, for no information`;
    }
    const text = ["ObjectType", "ElementType"].find((name) => it.attribute(name) && !it.has(name));
    if (attribute !== "PredefinedType" || !text || !declared.base.items.has("USERDEFINED")) return undefined;
    edit.set(it, { PredefinedType: new Enum("USERDEFINED"), [text]: value.name });
    return `made USERDEFINED, with its word in ${text}`;
  },
};

function retyped(value: Value, from: string, to: string): Value {
  if (Array.isArray(value)) return value.map((item) => retyped(item, from, to));
  return value instanceof Typed && value.type === from.toUpperCase() ? new Typed(to.toUpperCase(), value.value) : value;
}

/** The text as it is if its date has no one reading. */
function asIso(text: string): string {
  const [, first = "", mark, month = "", last = "", time] =
    /^(\d{1,4})([-./])(\d\d?)\2(\d{1,4})(?:[ T](\d\d:.*))?$/.exec(text) ?? [];
  // Only the day-first order is written with points.
  const isDayFirst = last.length === 4 && (mark === "." || Number(first) > 12 || first === month);
  if (first.length !== 4 && !isDayFirst) return text;
  const [year, day] = isDayFirst ? [last, first] : [first, last];
  return `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}${time ? `T${time}` : ""}`;
}

export const values: Cure[] = [tooNarrowMeasure, zeroForNone, longLabel, otherDateForm, unlistedItem];
