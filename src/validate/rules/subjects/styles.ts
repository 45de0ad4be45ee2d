// Colours, line and fill styles, fonts and textures.
import { bitLength } from "../../../model/binary.js";
import type { Binary } from "../../../model/value.js";
import { hasDimension } from "../patterns/dimensions.js";
import { isOfType, typeNameOf } from "../patterns/equality.js";
import { between, inRange, NOT_NEGATIVE, POSITIVE } from "../patterns/numbers.js";
import { atLeastOneOf, textIn } from "../patterns/presence.js";
import { atMost, refIsNot, sized } from "../patterns/references.js";
import { counted, either, several } from "../phrases.js";
import type { Bindings, Rule } from "../rule.js";

const COLOURS = ["IfcColourSpecification", "IfcPreDefinedColour"];
const EXTERNAL_HATCH = "IfcExternallyDefinedHatchStyle";
const FACETED = ["IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcFacetedBrep", "IfcFacetedBrepWithVoids"];

export const styles = (): Bindings => ({
  IfcStyledItem: { WR11: sized("Styles", 1), "WR12 ApplicableItem": refIsNot("Item", "IfcStyledItem") },
  IfcDraughtingPreDefinedColour: {
    "WR31 PreDefinedColourNames": textIn("Name", "black, red, green, blue, yellow, magenta, cyan, white, by layer"),
  },

  IfcCurveStyle: {
    "WR11 MeasureOfWidth": widthIsALength,
    IdentifiableCurveStyle: atLeastOneOf("CurveFont", "CurveWidth", "CurveColour"),
  },
  IfcCurveStyleFontPattern: { "WR01 VisibleLengthGreaterEqualZero": inRange("VisibleSegmentLength", NOT_NEGATIVE) },
  IfcDraughtingPreDefinedCurveFont: {
    "WR31 PreDefinedCurveFontNames": textIn("Name", "continuous, chain, chain double dash, dashed, dotted, by layer"),
  },

  IfcFillAreaStyle: {
    "WR11 MaxOneColour": atMost(1, "FillStyles", ...COLOURS),
    "WR12 MaxOneExtHatchStyle": atMost(1, "FillStyles", EXTERNAL_HATCH),
    "WR13 ConsistentHatchStyleDef": fillsGoTogether,
  },
  IfcFillAreaStyleHatching: {
    WR21: refIsNot("StartOfNextHatchLine", "IfcTwoDirectionRepeatFactor"),
    "WR22 PatternStart2D": hasDimension("PatternStart", 2),
    "WR23 RefHatchLine2D": hasDimension("PointOfReferenceHatchLine", 2),
  },

  IfcSurfaceStyle: {
    "WR11 MaxOneShading": atMost(1, "Styles", "IfcSurfaceStyleShading"),
    "WR12 MaxOneLighting": atMost(1, "Styles", "IfcSurfaceStyleLighting"),
    "WR13 MaxOneRefraction": atMost(1, "Styles", "IfcSurfaceStyleRefraction"),
    "WR14 MaxOneTextures": atMost(1, "Styles", "IfcSurfaceStyleWithTextures"),
    "WR15 MaxOneExtDefined": atMost(1, "Styles", "IfcExternallyDefinedSurfaceStyle"),
  },
  IfcBlobTexture: {
    "WR11 SupportedRasterFormat": textIn("RasterFormat", "BMP, JPG, GIF, PNG"),
    RasterCodeByteStream: rasterOfBytes,
  },
  IfcPixelTexture: {
    "WR21 MinPixelInS": inRange("Width", POSITIVE),
    "WR22 MinPixelInT": inRange("Height", POSITIVE),
    "WR23 NumberOfColours": inRange("ColourComponents", between(1, 4)),
    "WR24 SizeOfPixelList": pixelsFillTheImage,
    PixelAsByteAndSameLength: pixelsOfEqualBytes,
  },
  IfcTextureMap: { WR11: onFacets },

  IfcTextStyleFontModel: { "WR31 MeasureOfFontSize": fontSizeIsALength },
  IfcDraughtingPreDefinedTextFont: { WR31: textIn("Name", "ISO 3098-1 font A, ISO 3098-1 font B") },
  IfcTextLiteralWithExtent: { WR31: refIsNot("Extent", "IfcPlanarBox") },
});

const widthIsALength: Rule = {
  summary: 'CurveWidth must be an IfcPositiveLengthMeasure, or the IfcDescriptiveMeasure "by layer".',
  attribute: "CurveWidth",
  check(it) {
    const width = it.value("CurveWidth");
    return width === null || isOfType(width, "IfcPositiveLengthMeasure", it) || it.text("CurveWidth") === "by layer"
      ? undefined
      : `has an ${typeNameOf(width, it)} as its CurveWidth; that must be an IfcPositiveLengthMeasure, or the words "by layer"`;
  },
};

const fontSizeIsALength: Rule = {
  summary: "FontSize must be a length greater than 0.",
  attribute: "FontSize",
  check(it) {
    const size = it.value("FontSize");
    if (!isOfType(size, "IfcLengthMeasure", it))
      return `has an ${typeNameOf(size, it)} as its FontSize; that must be a length, such as an IfcPositiveLengthMeasure`;
    return (it.number("FontSize") as number) > 0
      ? undefined
      : `has FontSize ${it.number("FontSize")}; it must be greater than 0`;
  },
};

const FILLS = "an external hatch style alone, or at most one colour with either hatching or tiles";

const fillsGoTogether: Rule = {
  summary: `FillStyles must be ${FILLS}.`,
  attribute: "FillStyles",
  check(it) {
    const fills = it.refs("FillStyles");
    const count = (...entities: string[]) => fills.filter((fill) => fill.isAny(entities)).length;
    const clash =
      (count(EXTERNAL_HATCH) > 0 && fills.length > 1) ||
      count(...COLOURS) > 1 ||
      (count("IfcFillAreaStyleHatching") > 0 && count("IfcFillAreaStyleTiles") > 0);
    return clash ? `combines ${several(fills)}; it may have ${FILLS}` : undefined;
  },
};

const rasterOfBytes: Rule = {
  summary: "RasterCode must be a whole number of bytes.",
  attribute: "RasterCode",
  check(it) {
    const bits = bitLength(it.value("RasterCode") as Binary);
    return bits % 8 === 0 ? undefined : `has a RasterCode of ${counted(bits, "bit")}; that must be a multiple of 8`;
  },
};

const pixelsFillTheImage: Rule = {
  summary: "There must be Width times Height pixels.",
  attribute: "Pixel",
  check(it) {
    const [width, height] = [it.number("Width"), it.number("Height")] as [number, number];
    const { length } = it.list("Pixel");
    return length === width * height
      ? undefined
      : `has ${counted(length, "pixel")}; an image of ${width} by ${height} needs ${width * height}`;
  },
};

const pixelsOfEqualBytes: Rule = {
  summary: "All pixels must be the same whole number of bytes.",
  attribute: "Pixel",
  check(it) {
    const sizes = [...new Set((it.list("Pixel") as Binary[]).map(bitLength))];
    return sizes.length > 1 || sizes.some((bits) => bits % 8 !== 0)
      ? `has pixels of ${several(sizes)} bits; all must have one size, a multiple of 8`
      : undefined;
  },
};

const onFacets: Rule = {
  summary: `The surface that it is mapped on must be an ${either(FACETED)}.`,
  check(it) {
    const item = it.ref("AnnotatedSurface")?.ref("Item");
    return item?.isAny(FACETED) ? undefined : `is mapped on ${item ?? "nothing"}; that must be an ${either(FACETED)}`;
  },
};
