import { below, in2D, notNegative, positive, upTo, values } from "../parts.js";

const BOX = "XDim=20 YDim=10";
const CHANNEL = "Depth=20 Width=10";
const BEAM = "OverallDepth=40 OverallWidth=20";
const RAIL = "OverallDepth=40 BottomFlangeWidth=20 TopFlangeWidth=10";
const FLANGED = "Depth=20 FlangeWidth=10";

export const CASES = {
  IfcArbitraryClosedProfileDef: {
    WR1: in2D("OuterCurve", "circle"),
    WR2: values("OuterCurve", "#circle2", "#line2"),
    WR3: values("OuterCurve", "#circle2", "#IfcOffsetCurve2D"),
  },
  IfcArbitraryProfileDefWithVoids: {
    WR1: values("ProfileType", ".AREA.", ".CURVE."),
    WR2: values("InnerCurves", "(#circle2)", "(#circle2,#circle3)"),
    WR3: values("InnerCurves", "(#circle2)", "(#circle2,#line2)"),
  },
  IfcArbitraryOpenProfileDef: {
    WR11: [...values("ProfileType", ".CURVE.", ".AREA."), "ok: IfcCenterLineProfileDef ProfileType=.AREA."],
    WR12: in2D("Curve", "polyline"),
  },
  IfcCompositeProfileDef: {
    "WR1 InvariantProfileType": [
      "Profiles=(#areaProfile,#other); other IfcEllipseProfileDef ProfileType=.AREA.",
      "other ProfileType=.CURVE.",
    ],
    "WR2 NoRecursion": values("Profiles", "(#areaProfile,#curveProfile)", "(#areaProfile,#IfcCompositeProfileDef)"),
  },
  IfcDerivedProfileDef: {
    "WR1 InvariantProfileType": ["ProfileType=.AREA. ParentProfile=#areaProfile", "ParentProfile=#curveProfile"],
  },
  IfcOpenCrossProfileDef: {
    CorrectProfileType: values("ProfileType", ".CURVE.", ".AREA."),
    CorrespondingSlopeWidths: ["Slopes=(0,1) Widths=(3,3)", "Widths=(3)"],
    CorrespondingTags: ["Slopes=(0,1) Tags=('a','b','c')", "Tags=('a','b')", "ok: Tags=$"],
  },
  IfcCircleHollowProfileDef: { WR1: below("Radius=5", "WallThickness", 5) },
  IfcRoundedRectangleProfileDef: { "WR31 ValidRadius": [...upTo(BOX, "RoundingRadius", 5), "XDim=9"] },
  IfcRectangleHollowProfileDef: {
    "WR31 ValidWallThickness": [...below(BOX, "WallThickness", 5), "XDim=9"],
    "WR32 ValidOuterRadius": [...upTo(BOX, "OuterFilletRadius", 5), "XDim=9"],
    "WR33 ValidInnerRadius": [...upTo(`${BOX} WallThickness=2`, "InnerFilletRadius", 3), "XDim=9"],
  },
  IfcCShapeProfileDef: {
    "WR1 ValidGirth": below(CHANNEL, "Girth", 10),
    WR2: [...upTo(CHANNEL, "InternalFilletRadius", 5), "Depth=9"],
    ValidInternalFilletRadius: [...upTo(`${CHANNEL} WallThickness=2`, "InternalFilletRadius", 3), "Depth=9"],
    "WR3 ValidWallThickness": [...below(CHANNEL, "WallThickness", 5), "Depth=9"],
  },
  IfcIShapeProfileDef: {
    "WR1 ValidFlangeThickness": below(BEAM, "FlangeThickness", 20),
    "WR2 ValidWebThickness": below(BEAM, "WebThickness", 20),
    "WR3 ValidFilletRadius": [
      ...upTo(`${BEAM} WebThickness=4 FlangeThickness=12`, "FilletRadius", 8),
      "FlangeThickness=13 => between the flanges",
      "WebThickness=5 => beside the web",
    ],
  },
  IfcAsymmetricIShapeProfileDef: {
    ValidFlangeThickness: below(`${RAIL} BottomFlangeThickness=30`, "TopFlangeThickness", 10),
    ValidWebThickness: [...below(RAIL, "WebThickness", 10), "BottomFlangeWidth=9"],
    ValidBottomFilletRadius: upTo(`${RAIL} WebThickness=4`, "BottomFlangeFilletRadius", 8),
    ValidTopFilletRadius: upTo(`${RAIL} WebThickness=4`, "TopFlangeFilletRadius", 3),
  },
  IfcLShapeProfileDef: {
    WR21: below(CHANNEL, "Thickness", 20),
    WR22: below(CHANNEL, "Thickness", 10),
    ValidThickness: [...below(CHANNEL, "Thickness", 10), "Depth=9"],
  },
  IfcTShapeProfileDef: {
    "WR1 ValidFlangeThickness": below(FLANGED, "FlangeThickness", 20),
    "WR2 ValidWebThickness": below(FLANGED, "WebThickness", 10),
  },
  "IfcUShapeProfileDef IfcZShapeProfileDef": {
    "WR21 ValidFlangeThickness": below(FLANGED, "FlangeThickness", 10),
    "WR22 ValidWebThickness": below(FLANGED, "WebThickness", 10),
  },
  IfcGeneralProfileProperties: { WR1: positive("CrossSectionArea") },
  IfcStructuralProfileProperties: {
    WR21: notNegative("ShearDeformationAreaY"),
    WR22: notNegative("ShearDeformationAreaZ"),
  },
  IfcStructuralSteelProfileProperties: { WR31: notNegative("ShearAreaY"), WR32: notNegative("ShearAreaZ") },
};
