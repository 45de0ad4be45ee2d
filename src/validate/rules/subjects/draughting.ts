// Annotations and dimensions, which only IFC2X3 has.

import { textIn } from "../patterns/presence.js";
import { atMost, each, eachIs, refIs, refIsNot } from "../patterns/references.js";
import { either, several } from "../phrases.js";
import type { Bindings, Rule } from "../rule.js";

const SURFACES = ["IfcSurface", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcSolidModel"];
const DIMENSIONS = ["IfcAngularDimension", "IfcDiameterDimension", "IfcLinearDimension", "IfcRadiusDimension"];
const TEXT_ROLES = ["dimension value", "tolerance value", "unit text", "prefix text", "suffix text"];

export const draughting = (): Bindings => ({
  IfcAnnotationCurveOccurrence: { WR31: refIs("Item", "IfcCurve") },
  IfcAnnotationFillAreaOccurrence: { WR31: refIs("Item", "IfcAnnotationFillArea") },
  IfcAnnotationSurfaceOccurrence: { WR31: refIs("Item", ...SURFACES) },
  IfcAnnotationSymbolOccurrence: { WR31: refIs("Item", "IfcDefinedSymbol") },
  IfcAnnotationTextOccurrence: { WR31: refIs("Item", "IfcTextLiteral") },
  IfcAnnotationSurface: { WR01: refIs("Item", ...SURFACES, "IfcBooleanResult", "IfcCsgPrimitive3D") },

  IfcDimensionCurve: {
    WR51: inACallout,
    WR52: oneTerminatorAtEachEnd,
    WR53: eachIs("AnnotatedBySymbols", "IfcDimensionCurveTerminator"),
  },
  IfcDimensionCurveTerminator: { WR61: refIs("AnnotatedCurve", "IfcDimensionCurve") },
  IfcDimensionCurveDirectedCallout: { WR41: oneDimensionCurve, WR42: atMost(2, "Contents", "IfcProjectionCurve") },
  IfcStructuredDimensionCallout: {
    WR31: each(
      "Contents",
      `be named ${either(TEXT_ROLES.map((role) => `"${role}"`))}, if it is a text with a Name`,
      (member) =>
        !member.is("IfcAnnotationTextOccurrence") ||
        !member.has("Name") ||
        TEXT_ROLES.includes(member.text("Name") ?? ""),
    ),
  },
  IfcDimensionCalloutRelationship: {
    WR11: textIn("Name", "primary, secondary"),
    WR12: refIs("RelatingDraughtingCallout", ...DIMENSIONS),
    WR13: refIsNot("RelatedDraughtingCallout", "IfcDimensionCurveDirectedCallout"),
  },
  IfcDimensionPair: {
    WR11: textIn("Name", "chained, parallel"),
    WR12: refIs("RelatingDraughtingCallout", ...DIMENSIONS),
    WR13: refIs("RelatedDraughtingCallout", ...DIMENSIONS),
  },

  IfcPreDefinedDimensionSymbol: {
    WR31: textIn(
      "Name",
      "arc length, conical taper, counterbore, countersink, depth, diameter, plus minus, radius, slope, spherical diameter, spherical radius, square",
    ),
  },
  IfcPreDefinedPointMarkerSymbol: { WR31: textIn("Name", "asterisk, circle, dot, plus, square, triangle, x") },
  IfcPreDefinedTerminatorSymbol: {
    WR31: textIn(
      "Name",
      "blanked arrow, blanked box, blanked dot, dimension origin, filled arrow, filled box, filled dot, integral symbol, open arrow, slash, unfilled arrow",
    ),
  },
});

const inACallout: Rule = {
  summary: "It must be among the Contents of an IfcDraughtingCallout.",
  check: (it) =>
    it.usedBy("IfcDraughtingCallout", "Contents").length > 0
      ? undefined
      : "is in no IfcDraughtingCallout; it must be among the Contents of one",
};

const oneTerminatorAtEachEnd: Rule = {
  summary: "It may have one terminator with the Role ORIGIN, and one with the Role TARGET.",
  check(it) {
    for (const role of ["ORIGIN", "TARGET"]) {
      const terminators = it.refs("AnnotatedBySymbols").filter((symbol) => symbol.word("Role") === role);
      if (terminators.length > 1) return `has ${several(terminators)} at its ${role}; it may have only one there`;
    }
    return undefined;
  },
};

const oneDimensionCurve: Rule = {
  summary: "Contents must hold exactly one IfcDimensionCurve.",
  attribute: "Contents",
  check(it) {
    const { length } = it.refs("Contents").filter((member) => member.is("IfcDimensionCurve"));
    return length === 1 ? undefined : `has ${length} of IfcDimensionCurve in Contents; it needs exactly one`;
  },
};
