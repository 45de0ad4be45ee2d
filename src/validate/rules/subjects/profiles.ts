// Cross sections, and their properties in IFC2X3.

import { eachHasDimension, hasDimension } from "../patterns/dimensions.js";
import { half, inRange, type Limit, lessThan, NOT_NEGATIVE, noMoreThan, POSITIVE, whole } from "../patterns/numbers.js";
import { wordIs } from "../patterns/presence.js";
import { alike, noneIs, refIsNot, sameLength } from "../patterns/references.js";
import { counted } from "../phrases.js";
import type { Bindings, Rule } from "../rule.js";

export const profiles = (): Bindings => ({
  IfcArbitraryClosedProfileDef: {
    WR1: hasDimension("OuterCurve", 2),
    WR2: refIsNot("OuterCurve", "IfcLine"),
    WR3: refIsNot("OuterCurve", "IfcOffsetCurve2D"),
  },
  IfcArbitraryProfileDefWithVoids: {
    WR1: wordIs("ProfileType", "AREA"),
    WR2: eachHasDimension("InnerCurves", 2),
    WR3: noneIs("InnerCurves", "IfcLine"),
  },
  IfcArbitraryOpenProfileDef: { WR11: curveUnlessThick, WR12: hasDimension("Curve", 2) },
  IfcCompositeProfileDef: {
    "WR1 InvariantProfileType": alike("Profiles", "ProfileType", (profile) => profile.word("ProfileType")),
    "WR2 NoRecursion": noneIs("Profiles", "IfcCompositeProfileDef"),
  },
  IfcDerivedProfileDef: { "WR1 InvariantProfileType": typeOfParent },
  IfcOpenCrossProfileDef: {
    CorrectProfileType: isCurve,
    CorrespondingSlopeWidths: sameLength("Slopes", "Widths"),
    CorrespondingTags: tagForEachPoint,
  },

  IfcCircleHollowProfileDef: { WR1: lessThan("WallThickness", whole("Radius")) },
  IfcRoundedRectangleProfileDef: { "WR31 ValidRadius": noMoreThan("RoundingRadius", half("XDim"), half("YDim")) },
  IfcRectangleHollowProfileDef: {
    "WR31 ValidWallThickness": lessThan("WallThickness", half("XDim"), half("YDim")),
    "WR32 ValidOuterRadius": noMoreThan("OuterFilletRadius", half("XDim"), half("YDim")),
    "WR33 ValidInnerRadius": noMoreThan("InnerFilletRadius", halfWithinWall("XDim"), halfWithinWall("YDim")),
  },
  IfcCShapeProfileDef: {
    "WR1 ValidGirth": lessThan("Girth", half("Depth")),
    WR2: noMoreThan("InternalFilletRadius", half("Width"), half("Depth")),
    ValidInternalFilletRadius: noMoreThan("InternalFilletRadius", halfWithinWall("Width"), halfWithinWall("Depth")),
    "WR3 ValidWallThickness": lessThan("WallThickness", half("Width"), half("Depth")),
  },
  IfcIShapeProfileDef: {
    "WR1 ValidFlangeThickness": lessThan("FlangeThickness", half("OverallDepth")),
    "WR2 ValidWebThickness": lessThan("WebThickness", whole("OverallWidth")),
    "WR3 ValidFilletRadius": noMoreThan("FilletRadius", overhang("OverallWidth"), halfBetweenFlanges),
  },
  IfcAsymmetricIShapeProfileDef: {
    ValidFlangeThickness: flangesLeaveAWeb,
    ValidWebThickness: lessThan("WebThickness", whole("BottomFlangeWidth"), whole("TopFlangeWidth")),
    ValidBottomFilletRadius: noMoreThan("BottomFlangeFilletRadius", overhang("BottomFlangeWidth")),
    ValidTopFilletRadius: noMoreThan("TopFlangeFilletRadius", overhang("TopFlangeWidth")),
  },
  IfcLShapeProfileDef: {
    WR21: lessThan("Thickness", whole("Depth")),
    WR22: lessThan("Thickness", whole("Width")),
    ValidThickness: lessThan("Thickness", whole("Depth"), whole("Width")),
  },
  IfcTShapeProfileDef: {
    "WR1 ValidFlangeThickness": lessThan("FlangeThickness", whole("Depth")),
    "WR2 ValidWebThickness": lessThan("WebThickness", whole("FlangeWidth")),
  },
  "IfcUShapeProfileDef IfcZShapeProfileDef": {
    "WR21 ValidFlangeThickness": lessThan("FlangeThickness", half("Depth")),
  },
  IfcUShapeProfileDef: { "WR22 ValidWebThickness": lessThan("WebThickness", whole("FlangeWidth")) },

  IfcGeneralProfileProperties: { WR1: inRange("CrossSectionArea", POSITIVE) },
  IfcStructuralProfileProperties: {
    WR21: inRange("ShearDeformationAreaY", NOT_NEGATIVE),
    WR22: inRange("ShearDeformationAreaZ", NOT_NEGATIVE),
  },
  IfcStructuralSteelProfileProperties: {
    WR31: inRange("ShearAreaY", NOT_NEGATIVE),
    WR32: inRange("ShearAreaZ", NOT_NEGATIVE),
  },
});

function halfWithinWall(side: string): Limit {
  return { words: `half of ${side} less WallThickness`, of: (size) => size(side) / 2 - size("WallThickness") };
}

function overhang(flange: string): Limit {
  return {
    words: `half of what ${flange} leaves beside the web`,
    of: (size) => (size(flange) - size("WebThickness")) / 2,
  };
}

const halfBetweenFlanges: Limit = {
  words: "half of the depth between the flanges",
  of: (size) => (size("OverallDepth") - 2 * size("FlangeThickness")) / 2,
};

const isCurve = wordIs("ProfileType", "CURVE");

const curveUnlessThick: Rule = {
  ...isCurve,
  summary: "ProfileType must be CURVE, except in an IfcCenterLineProfileDef.",
  check: (it) => (it.is("IfcCenterLineProfileDef") ? undefined : isCurve.check(it)),
};

const typeOfParent: Rule = {
  summary: "ProfileType must be that of the ParentProfile.",
  attribute: "ProfileType",
  check(it) {
    const parent = it.ref("ParentProfile");
    const [own, inherited] = [it.word("ProfileType"), parent?.word("ProfileType")];
    return own === inherited
      ? undefined
      : `has ProfileType ${own}; it must be ${inherited}, as in its parent ${parent}`;
  },
};

const tagForEachPoint: Rule = {
  summary: "If there are Tags, there must be one more than there are Slopes.",
  attribute: "Tags",
  check(it) {
    const [tags, slopes] = [it.list("Tags").length, it.list("Slopes").length];
    return !it.has("Tags") || tags === slopes + 1
      ? undefined
      : `has ${counted(tags, "tag")} for ${counted(slopes, "slope")}; it needs ${slopes + 1}, one for each point`;
  },
};

const flangesLeaveAWeb: Rule = {
  summary: "The two flanges together must be thinner than OverallDepth.",
  attribute: "TopFlangeThickness",
  check(it) {
    const size = (attribute: string) => it.number(attribute) ?? Number.NaN;
    const flanges = size("BottomFlangeThickness") + size("TopFlangeThickness");
    return flanges >= size("OverallDepth")
      ? `has flanges that are ${flanges} thick together; that must be less than OverallDepth, which is ${size("OverallDepth")}`
      : undefined;
  },
};
