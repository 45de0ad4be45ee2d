// The header of an SPF file.
import { type HeaderRecord, headerRecords } from "../../model/header.js";
import { sameValue, type Value } from "../../model/value.js";
import type { Cure } from "../cure.js";
import { saysNothing } from "../fitting.js";

const faultyHeader: Cure = {
  mends: "invalid-header",
  summary:
    "A field or record that is missing, `$` or `()` becomes an empty one. A text that should be a list, or the other way round, gets the right form. Records are put in order, and an exact repeat goes.",
  applyToHeader(edit, { entity }) {
    const { header, schema } = edit.model.population;
    const blanks = headerRecords({}, schema.edition.spfName);
    const blank = blanks.find(({ type }) => type === entity);
    const [given = blank, ...repeats] = header.filter(({ type }) => type === entity);
    if (!blank || !given || !repeats.every(({ values }) => sameValue(values, given.values))) return undefined;
    const values = blank.values.map((empty, i) => fieldLike(empty, given.values[i] ?? null));
    if (!values.every((value) => value !== undefined)) return undefined;
    if (!given.values.slice(values.length).every(saysNothing)) return undefined;
    const rank = ({ type }: HeaderRecord) => (blanks.findIndex((other) => other.type === type) + 4) % 4;
    const mended = [...header.filter(({ type }) => type !== entity), { ...given, values }];
    edit.setHeader(mended.sort((a, b) => rank(a) - rank(b)));
    return "given the form that the header needs, with '' for no information";
  },
};

/** Undefined if the field holds anything but text. */
function fieldLike(empty: Value, given: Value): Value | undefined {
  const texts = (Array.isArray(given) ? given : [given]).filter((item) => item === "" || !saysNothing(item));
  if (texts.length === 0) return empty;
  if (!texts.every((item) => typeof item === "string")) return undefined;
  return Array.isArray(empty) ? texts : texts.join(", ");
}

export const header: Cure[] = [faultyHeader];
