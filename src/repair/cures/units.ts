// Units whose definition is at fault, though their meaning is plain.
import { EXPONENT_NAMES, NAMED_UNIT_TYPES } from "../../ifc/si.js";
import type { Cure } from "../cure.js";

const wrongExponents: Cure = {
  mends: "IfcNamedUnit.WR1",
  summary: "A unit with the wrong Dimensions gets the exponents of its UnitType.",
  apply(it, edit) {
    const dimensions = NAMED_UNIT_TYPES.get(it.word("UnitType") ?? "")?.dimensions;
    if (!dimensions || it.is("IfcSIUnit")) return undefined;
    const exponents = Object.fromEntries(EXPONENT_NAMES.map((name, i) => [name, BigInt(dimensions[i] ?? 0)]));
    const old = it.ref("Dimensions");
    // Units of other types may share the old ones.
    if (old?.is("IfcDimensionalExponents") && old.users().length === 1) edit.set(old, exponents);
    else edit.set(it, { Dimensions: edit.add("IfcDimensionalExponents", exponents).reference });
    return "given the exponents of its type";
  },
};

export const units: Cure[] = [wrongExponents];
