import { anyOf, in2D, notNegative, positive, values } from "../parts.js";

const names = (right, wrong) => values("Name", `'${right}'`, `'${wrong}'`);
const atMostOne = (list, entity, other) => values(list, `(#${entity},#${other})`, `(#${entity},#${entity}.2)`);
const item = (right, wrong) => values("Item", `#${right}`, `#${wrong}`);
const [COLOUR, HATCH, TILES, EXTERNAL] = [
  "IfcColourRgb",
  "IfcFillAreaStyleHatching",
  "IfcFillAreaStyleTiles",
  "IfcExternallyDefinedHatchStyle",
];
const terminator = (name, role) => `${name} IfcDimensionCurveTerminator AnnotatedCurve=#it Role=.${role}.`;
const TERMINATORS = `${terminator("start", "ORIGIN")}; ${terminator("end", "TARGET")}`;
const dimension = (attribute) => values(attribute, "#IfcLinearDimension", "#IfcDraughtingCallout");

export const CASES = {
  IfcStyledItem: {
    WR11: values(
      "Styles",
      "(#IfcPresentationStyleAssignment)",
      "(#IfcPresentationStyleAssignment,#IfcPresentationStyleAssignment.2)",
    ),
    "WR12 ApplicableItem": item("line3", "IfcStyledItem"),
  },
  IfcDraughtingPreDefinedColour: { "WR31 PreDefinedColourNames": names("cyan", "teal") },
  IfcCurveStyle: {
    "WR11 MeasureOfWidth": [
      ...values("CurveWidth", "IfcPositiveLengthMeasure(1.)", "IfcRatioMeasure(1.)", "IfcDescriptiveMeasure('thin')"),
      "ok: CurveWidth=IfcDescriptiveMeasure('by layer')",
    ],
    IdentifiableCurveStyle: anyOf(
      "CurveFont=#IfcCurveStyleFont",
      "CurveWidth=IfcPositiveLengthMeasure(1.)",
      `CurveColour=#${COLOUR}`,
    ),
  },
  IfcCurveStyleFontPattern: { "WR01 VisibleLengthGreaterEqualZero": notNegative("VisibleSegmentLength") },
  IfcDraughtingPreDefinedCurveFont: { "WR31 PreDefinedCurveFontNames": names("dashed", "wavy") },
  IfcFillAreaStyle: {
    "WR11 MaxOneColour": [
      ...atMostOne("FillStyles", COLOUR, HATCH),
      `FillStyles=(#${COLOUR},#IfcDraughtingPreDefinedColour)`,
    ],
    "WR12 MaxOneExtHatchStyle": atMostOne("FillStyles", EXTERNAL, COLOUR),
    "WR13 ConsistentHatchStyleDef": [
      ...values(
        "FillStyles",
        `(#${COLOUR},#${HATCH},#${HATCH}.2)`,
        `(#${HATCH},#${TILES})`,
        `(#${EXTERNAL},#${COLOUR})`,
        `(#${COLOUR},#${COLOUR}.2)`,
      ),
      `ok: FillStyles=(#${EXTERNAL})`,
      `ok: FillStyles=(#${COLOUR},#${TILES})`,
    ],
  },
  IfcFillAreaStyleHatching: {
    WR21: values("StartOfNextHatchLine", "#IfcOneDirectionRepeatFactor", "#IfcTwoDirectionRepeatFactor"),
    "WR22 PatternStart2D": in2D("PatternStart", "point"),
    "WR23 RefHatchLine2D": in2D("PointOfReferenceHatchLine", "point"),
  },
  IfcSurfaceStyle: {
    "WR11 MaxOneShading": atMostOne("Styles", "IfcSurfaceStyleShading", "IfcSurfaceStyleLighting"),
    "WR12 MaxOneLighting": atMostOne("Styles", "IfcSurfaceStyleLighting", "IfcSurfaceStyleShading"),
    "WR13 MaxOneRefraction": atMostOne("Styles", "IfcSurfaceStyleRefraction", "IfcSurfaceStyleShading"),
    "WR14 MaxOneTextures": atMostOne("Styles", "IfcSurfaceStyleWithTextures", "IfcSurfaceStyleShading"),
    "WR15 MaxOneExtDefined": atMostOne("Styles", "IfcExternallyDefinedSurfaceStyle", "IfcSurfaceStyleShading"),
  },
  IfcBlobTexture: {
    "WR11 SupportedRasterFormat": values("RasterFormat", "'PNG'", "'TIFF'"),
    RasterCodeByteStream: values("RasterCode", '"0ABCD"', '"0ABC"'),
  },
  IfcPixelTexture: {
    "WR21 MinPixelInS": positive("Width"),
    "WR22 MinPixelInT": positive("Height"),
    "WR23 NumberOfColours": values("ColourComponents", 4, 5, 0),
    "WR24 SizeOfPixelList": ['Width=2 Height=1 Pixel=("0AB","0CD")', "Height=2"],
    PixelAsByteAndSameLength: values("Pixel", '("0AB","0CD")', '("0AB","0CDEF")', '("0A","0C")'),
  },
  IfcTextureMap: {
    WR11: ["surface IfcAnnotationSurface Item=#IfcFacetedBrep TextureCoordinates=#it", "surface Item=#plane"],
  },
  IfcTextStyleFontModel: {
    "WR31 MeasureOfFontSize": values("FontSize", "IfcLengthMeasure(3.)", "IfcLengthMeasure(0.)", "IfcRatioMeasure(3.)"),
  },
  IfcDraughtingPreDefinedTextFont: { WR31: names("ISO 3098-1 font B", "Serif") },
  IfcTextLiteralWithExtent: { WR31: values("Extent", "#IfcPlanarExtent", "#IfcPlanarBox") },

  IfcAnnotationCurveOccurrence: { WR31: item("line2", "point2") },
  IfcAnnotationFillAreaOccurrence: { WR31: item("IfcAnnotationFillArea", "circle2") },
  "IfcAnnotationSurfaceOccurrence IfcAnnotationSurface": { "WR01 WR31": item("plane", "circle3") },
  IfcAnnotationSymbolOccurrence: { WR31: item("IfcDefinedSymbol", "point2") },
  IfcAnnotationTextOccurrence: { WR31: item("IfcTextLiteral", "point2") },
  IfcDimensionCurve: {
    WR51: ["callout IfcDraughtingCallout Contents=(#it)", "callout -"],
    WR52: [TERMINATORS, "end Role=.ORIGIN.", "start Role=.TARGET."],
    WR53: [TERMINATORS, "end IfcTerminatorSymbol AnnotatedCurve=#it"],
  },
  IfcDimensionCurveTerminator: { WR61: values("AnnotatedCurve", "#IfcDimensionCurve", "#IfcProjectionCurve") },
  IfcDimensionCurveDirectedCallout: {
    WR41: values(
      "Contents",
      "(#IfcDimensionCurve,#IfcProjectionCurve)",
      "(#IfcProjectionCurve)",
      "(#IfcDimensionCurve,#IfcDimensionCurve.2)",
    ),
    WR42: values(
      "Contents",
      "(#IfcProjectionCurve,#IfcProjectionCurve.2)",
      "(#IfcProjectionCurve,#IfcProjectionCurve.2,#IfcProjectionCurve.3)",
    ),
  },
  IfcStructuredDimensionCallout: {
    WR31: [
      "Contents=(#text); text IfcAnnotationTextOccurrence Name='unit text'",
      "text Name='remark'",
      "ok: text Name=$",
    ],
  },
  IfcDimensionCalloutRelationship: {
    WR11: names("primary", "chained"),
    WR12: dimension("RelatingDraughtingCallout"),
    WR13: values("RelatedDraughtingCallout", "#IfcDraughtingCallout", "#IfcLinearDimension"),
  },
  IfcDimensionPair: {
    WR11: names("chained", "primary"),
    WR12: dimension("RelatingDraughtingCallout"),
    WR13: dimension("RelatedDraughtingCallout"),
  },
  IfcPreDefinedDimensionSymbol: { WR31: names("radius", "dot") },
  IfcPreDefinedPointMarkerSymbol: { WR31: names("dot", "slash") },
  IfcPreDefinedTerminatorSymbol: { WR31: names("slash", "radius") },
};
