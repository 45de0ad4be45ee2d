import { Enum, integerOf } from "../../../model/value.js";
import type { Original } from "../../original.js";
import { type Carried, LOST, type Rule, withoutCounterpart } from "../../step.js";
import { WITHOUT_STYLE } from "../old-forms.js";

/** Shapes, styles and draughting. */
export const GEOMETRY: Record<string, Rule> = {
  Ifc2DCompositeCurve: { to: "IfcCompositeCurve" },
  IfcBezierCurve: {
    to: "IfcBSplineCurveWithKnots",
    set: {
      KnotMultiplicities: knots((i, last, degree) => integerOf(i === 0 || i === last ? degree + 1 : degree)),
      Knots: knots((i) => i),
      KnotSpec: () => new Enum("PIECEWISE_BEZIER_KNOTS"),
    },
  },
  IfcRationalBezierCurve: { to: "IfcRationalBSplineCurveWithKnots" },
  IfcProductRepresentation: { to: "IfcProductDefinitionShape" },
  IfcRepresentation: { to: "IfcShapeRepresentation" },

  IfcAnnotationOccurrence: { to: "IfcStyledItem" },
  IfcAnnotationFillAreaOccurrence: {
    lost: ["FillStyleTarget", "GlobalOrLocal"],
    // Global coordinates are the default, and all that later schemas have.
    variants: [
      WITHOUT_STYLE,
      { when: (old) => old.word("GlobalOrLocal") === "GLOBAL_COORDS", implied: ["GlobalOrLocal"] },
    ],
  },
  IfcOneDirectionRepeatFactor: {
    fold: (old) => (old.is("IfcTwoDirectionRepeatFactor") ? LOST : old.stored("RepeatFactor")),
  },
  IfcDraughtingPreDefinedTextFont: { to: "IfcExternallyDefinedTextFont" },
  IfcTextStyleFontModel: { set: { FontFamily: (old) => old.stored("FontFamily") ?? [old.stored("Name")] } },
  IfcSurfaceTexture: { renamed: { TextureType: "Mode" } },
  IfcImageTexture: { renamed: { UrlReference: "URLReference" } },

  ...withoutCounterpart(
    "IfcAnnotationSurface",
    "IfcAnnotationSymbolOccurrence",
    // IFC2X3 declares its picture as a boolean, so no file has one.
    "IfcBlobTexture",
    "IfcBoundedSurface",
    "IfcConnectionPortGeometry",
    "IfcCraneRailAShapeProfileDef",
    "IfcCraneRailFShapeProfileDef",
    "IfcDefinedSymbol",
    "IfcDraughtingCallout",
    "IfcDraughtingCalloutRelationship",
    "IfcExternallyDefinedSymbol",
    "IfcFillAreaStyleTiles",
    "IfcFillAreaStyleTileSymbolWithStyle",
    "IfcPreDefinedSymbol",
    "IfcRepresentationContext",
    "IfcSymbolStyle",
    "IfcTextStyleWithBoxCharacteristics",
    "IfcTextureCoordinateGenerator",
    "IfcTextureMap",
    "IfcVertexBasedTextureMap",
  ),
};

/** A Bézier curve is a B-spline with a knot at each end of each of its pieces. */
function knots(knot: (index: number, last: number, degree: number) => number | bigint): (old: Original) => Carried {
  return (old) => {
    const degree = old.number("Degree") ?? 0;
    const pieces = (old.list("ControlPointsList").length - 1) / degree;
    if (!Number.isInteger(degree) || !Number.isInteger(pieces) || degree < 1 || pieces < 1) return LOST;
    return Array.from({ length: pieces + 1 }, (_, i) => knot(i, pieces, degree));
  };
}
