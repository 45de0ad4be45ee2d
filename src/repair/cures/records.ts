// Records with too many or too few values, and values that are not in the form of their type.
import { runsInParallel } from "../../ifc/dependence.js";
import { DERIVED, keyOf, sameValue, type Value } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { isSound } from "../../model/view/soundness.js";
import type { Attribute } from "../../schema/types.js";
import { blankFor, spelled } from "../blanks.js";
import type { Action, Cure } from "../cure.js";
import type { Editor } from "../editor.js";
import { fitted, saysNothing } from "../fitting.js";

const wrongCount: Cure = {
  mends: "attribute-count",
  summary:
    "An extra `$` at the end of a record goes, and optional values that are missing at its end become `$`. The other values must all fit their places.",
  apply(it, edit) {
    const { attributes, derived } = it.entity;
    const values = edit.model.valuesAt(it.row);
    const fits = (attribute: Attribute) => {
      const value = values[attribute.index];
      if (value === undefined) return attribute.optional;
      if (derived[attribute.index]) return value === DERIVED || value === null;
      return value === null
        ? blankFor(it, attribute) !== undefined
        : isSound(value, attribute.base, edit.model.population);
    };
    if (!values.slice(attributes.length).every((value) => value === null) || !attributes.every(fits)) return undefined;
    edit.rewrite(
      it,
      attributes.map(({ index }) => (derived[index] ? DERIVED : (values[index] ?? null))),
    );
    return values.length > attributes.length
      ? "extra $ at its end removed"
      : "given $ for the optional values missing at its end";
  },
};

const misplacedStar: Cure = {
  mends: "derived-attribute",
  summary:
    "A `*` where nothing is derived becomes `$`. A derived attribute becomes `*` if it is `$`, or only restates what is derived.",
  apply(it, edit, { attribute: name = "" }) {
    const attribute = it.attribute(name);
    if (!attribute) return undefined;
    if (!it.entity.derived[attribute.index]) return blankOut(it, attribute, edit, "* replaced by");
    const value = it.stored(name);
    const isRestated = it.is("IfcSIUnit") || sameValue(value, it.ref("ParentContext")?.stored(name));
    if (!saysNothing(value) && !isRestated) return undefined;
    edit.set(it, { [name]: DERIVED });
    return "set to *, as it is derived";
  },
};

const misspelt: Cure = {
  mends: "wrong-type",
  summary:
    "A value that plainly means one thing gets the form of its type: an enumeration item written as a string, a whole real for an integer, a single item for a list, a needless or missing wrapper, or a measure for which the select lists a more general one. An empty wrapper such as `IFCTEXT($)` becomes `$`.",
  apply(it, edit, { attribute: name = "" }) {
    const attribute = it.attribute(name);
    if (!attribute || it.entity.derived[attribute.index]) return undefined;
    const value = it.stored(name);
    const fit = value === null ? undefined : fitted(value, attribute.type, edit.model.population);
    if (fit === undefined)
      return saysNothing(value) ? blankOut(it, attribute, edit, "empty value replaced by") : undefined;
    edit.set(it, { [name]: fit });
    return "written in the form of its type";
  },
};

const emptyList: Cure = {
  mends: "aggregate-size",
  summary: "An optional list that is empty becomes `$`.",
  apply(it, edit, { attribute: name = "" }) {
    const attribute = it.attribute(name);
    const value = it.stored(name);
    const isEmpty = value === null || sameValue(value, []);
    return attribute?.optional && isEmpty ? blankOut(it, attribute, edit, "empty list replaced by") : undefined;
  },
};

/** The items of their sets are multiplied or added up, so one that is listed twice may be meant to count twice. */
const COUNTING = ["IfcDerivedUnit", "IfcAppliedValueRelationship", "IfcSectionReinforcementProperties"];

const repeatedItem: Cure = {
  mends: "duplicate-item",
  summary:
    "A set keeps each item once, and so does a list that is no geometry and is paired with no other. A loop loses a point that only repeats its neighbour. Repeats that may be meant to count, as in a derived unit, stay.",
  apply(it, edit, { attribute: name = "" }) {
    const attribute = it.attribute(name);
    const items = it.stored(name);
    if (attribute?.base.kind !== "aggregate" || !Array.isArray(items)) return undefined;
    const { collection, min, itemBase } = attribute.base;
    if (itemBase.kind === "aggregate" || it.isAny(COUNTING)) return undefined;
    const kept: Value[] = [...new Map(items.map((item) => [keyOf(item), item])).values()];
    const isPlain =
      collection === "set" ||
      (it.is("IfcPolyLoop")
        ? items.filter((item, i) => !sameValue(item, items.at(i - 1))).length === kept.length
        : !it.isAny(["IfcRepresentationItem", "IfcPropertyTableValue"]) && !runsInParallel(it, attribute));
    if (!isPlain || kept.length < min) return undefined;
    edit.set(it, { [name]: kept });
    return "repeated items kept only once";
  },
};

function blankOut(it: InstanceView, attribute: Attribute, edit: Editor, words: string): Action {
  const blank = blankFor(it, attribute);
  if (blank === undefined) return undefined;
  edit.set(it, { [attribute.name]: blank });
  return `${words} ${spelled(blank)}`;
}

export const records: Cure[] = [wrongCount, misplacedStar, misspelt, emptyList, repeatedItem];
