// Units whose definition is at fault, though their meaning is plain.
import { type Dimensions, EXPONENT_NAMES, NAMED_UNIT_TYPES } from "../../ifc/si.js";
import { Enum } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Cure } from "../cure.js";
import { clearIfUnused, isOnlyOf } from "../uses.js";

/** What the standard fixes for a unit. Undefined if it is defined by a unit of another type, as then its type is in doubt. */
function dimensionsOf(unit: InstanceView): Dimensions | undefined {
  const dimensionsIn = (it: InstanceView | undefined) => NAMED_UNIT_TYPES.get(it?.word("UnitType") ?? "")?.dimensions;
  const [own, ofBase] = [dimensionsIn(unit), dimensionsIn(unit.ref("ConversionFactor")?.ref("UnitComponent"))];
  return unit.is("IfcSIUnit") || (ofBase && String(ofBase) !== String(own)) ? undefined : own;
}

const wrongExponents: Cure = {
  mends: "IfcNamedUnit.WR1 missing-attribute",
  summary: "A unit whose Dimensions are wrong or absent gets the exponents of its UnitType.",
  apply(it, edit, { rule, attribute }) {
    const dimensions = (rule !== undefined || attribute === "Dimensions") && dimensionsOf(it);
    if (!dimensions) return undefined;
    const exponents = Object.fromEntries(EXPONENT_NAMES.map((name, i) => [name, BigInt(dimensions[i] ?? 0)]));
    const old = it.ref("Dimensions");
    // Units of other types may share the old ones.
    if (old?.is("IfcDimensionalExponents") && isOnlyOf(old, it)) edit.set(old, exponents);
    else edit.set(it, { Dimensions: edit.add("IfcDimensionalExponents", exponents).reference });
    return "given the exponents of its type";
  },
};

const absentExponent: Cure = {
  mends: "missing-attribute",
  summary: "An absent exponent becomes the one that the type of its units has.",
  apply(it, edit, { attribute = "" }) {
    if (!it.is("IfcDimensionalExponents")) return undefined;
    const wanted = new Set(it.users().map((unit) => dimensionsOf(unit)?.[EXPONENT_NAMES.indexOf(attribute)]));
    const [exponent] = wanted;
    if (exponent === undefined || wanted.size > 1) return undefined;
    edit.set(it, { [attribute]: BigInt(exponent) });
    return "set to what its unit's type has";
  },
};

const absentSiName: Cure = {
  mends: "missing-attribute",
  summary:
    "An SI unit without a Name gets the only one that its type allows. A mass does not, as it may mean kilograms.",
  apply(it, edit, { attribute }) {
    const [name, other] = NAMED_UNIT_TYPES.get(it.word("UnitType") ?? "")?.names ?? [];
    if (!it.is("IfcSIUnit") || attribute !== "Name" || !name || other || name === "GRAM") return undefined;
    edit.set(it, { Name: new Enum(name) });
    return "set to the only SI unit of its type";
  },
};

type Power = [type: string, name: string, exponent: bigint];

/** SI units as products of two others. The first takes the prefix. */
const PRODUCTS: Record<string, Power[]> = {
  PASCAL: [
    ["FORCEUNIT", "NEWTON", 1n],
    ["LENGTHUNIT", "METRE", -2n],
  ],
  JOULE: [
    ["FORCEUNIT", "NEWTON", 1n],
    ["LENGTHUNIT", "METRE", 1n],
  ],
  WATT: [
    ["ENERGYUNIT", "JOULE", 1n],
    ["TIMEUNIT", "SECOND", -1n],
  ],
};

const derivesNothing: Cure = {
  mends: "IfcDerivedUnit.WR1",
  summary:
    "A derived unit that is just one other unit is written as a product of the same size: Pa as N/m², J as N·m, W as J/s, and any other as its square divided by itself.",
  apply(it, edit) {
    const [old] = it.refs("Elements");
    const unit = old?.ref("Unit");
    if (!unit) return undefined;
    const product = unit.is("IfcSIUnit") ? PRODUCTS[unit.word("Name") ?? ""] : undefined;
    const powers = product?.map(([type, name, Exponent], i) => {
      const Prefix = i === 0 ? unit.stored("Prefix") : null;
      return {
        Unit: edit.add("IfcSIUnit", { UnitType: new Enum(type), Prefix, Name: new Enum(name) }).reference,
        Exponent,
      };
    });
    const elements = powers ?? [2n, -1n].map((Exponent) => ({ Unit: unit.reference, Exponent }));
    edit.set(it, { Elements: elements.map((element) => edit.add("IfcDerivedUnitElement", element).reference) });
    for (const unused of [old, unit]) clearIfUnused(unused, edit);
    return "written as a product of the same size";
  },
};

export const units: Cure[] = [wrongExponents, absentExponent, absentSiName, derivesNothing];
