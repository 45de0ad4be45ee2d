import { at, axes, BASICS, length, real, reals, segment } from "../../../support/curves.js";
import { shape, usedInContext } from "../../../support/line-parts.js";

const QUARTER = Math.PI / 2;
const MILLIMETRES = `70 IfcProject UnitsInContext=#71; 71 IfcUnitAssignment Units=(#72); 72 IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.`;
const DEGREES = `70 IfcProject UnitsInContext=#71; 71 IfcUnitAssignment Units=(#72); 73 IfcSIUnit UnitType=.PLANEANGLEUNIT. Name=.RADIAN.
  72 IfcConversionBasedUnit UnitType=.PLANEANGLEUNIT. Name='degree' ConversionFactor=#74; 74 IfcMeasureWithUnit ValueComponent=IFCPLANEANGLEMEASURE(0.0174533) UnitComponent=#73`;

/** 100 east, a quarter turn to the right, and the closing segment. */
const PLAN = `${BASICS}; 10 IfcCompositeCurve Segments=(#100,#110,#120); ${segment(100, [0, 0], 100)}
  ${segment(110, [100, 0], -50 * QUARTER, "IfcCircle Radius=50.")}; ${segment(120, [150, -50, -QUARTER], 0)}`;
/** A rise of 3 in 4, and a crest that ends level. */
const RISE = Math.atan2(3, 4);
const HEIGHTS = `${PLAN}; 11 IfcGradientCurve BaseCurve=#10 Segments=(#200,#210,#220); ${segment(200, [0, 0, RISE], 50)}
  ${segment(210, [40, 30, RISE], -100 * RISE, "IfcCircle Radius=100.")}; ${segment(220, [100, 50], 0)}`;
const alignment = (type, item) => `1 IfcAlignment Representation=#2; ${shape(2, "Axis", type, item)}`;

const PLACED = `${HEIGHTS}; 1 IfcLinearPlacement RelativePlacement=#2 CartesianPosition=#4; 2 IfcAxis2PlacementLinear Location=#3
  3 IfcPointByDistanceExpression DistanceAlong=${length(20)} OffsetLateral=2. BasisCurve=#10; 4 IfcAxis2Placement3D Location=#5; ${at(5, 20, 2, 0)}`;

const corners = (id, ...points) => `${id} IfcCartesianPointList2D CoordList=(${points.map(reals)})`;
const polygon = (...points) => corners(12, ...points, points[0]);
const PROFILE = `9 IfcArbitraryProfileDefWithVoids OuterCurve=#11 InnerCurves=(#13); 11 IfcIndexedPolyCurve Points=#12
  ${polygon([0, 0], [4, 0], [4, 4], [0, 4])}; 13 IfcPolyline Points=(#14,#15,#16,#17,#14)
  ${at(14, 1, 1)}; ${at(15, 2, 1)}; ${at(16, 2, 2)}; ${at(17, 1, 2)}`;
const notch = (gap) => polygon([0, 0], [4, 0], [4, 4], [2, gap], [0, 4]);
const withArc = (middle) =>
  `${corners(12, [0, 0], [4, 0], [4, 1], middle, [0, 1])}; 11 Segments=(IFCLINEINDEX((1,2,3)),IFCARCINDEX((3,4,5)),IFCLINEINDEX((5,1)))`;

const part = (id, parent) =>
  `${id} IfcCompositeCurveSegment Transition=.CONTINUOUS. SameSense=.T. ParentCurve=#${parent}`;
const trims = (from, to) => `Trim1=(IFCPARAMETERVALUE(${real(from)})) Trim2=(IFCPARAMETERVALUE(${real(to)}))`;
/** Three sides of a 4 by 1 rectangle, closed by half a circle on top. */
const ARCH = `9 IfcArbitraryClosedProfileDef OuterCurve=#11; 11 IfcCompositeCurve Segments=(#12,#13); ${part(12, 14)}; ${part(13, 20)}
  14 IfcPolyline Points=(#15,#16,#17,#18); ${at(15, 0, 1)}; ${at(16, 0, 0)}; ${at(17, 4, 0)}; ${at(18, 4, 1)}
  20 IfcTrimmedCurve BasisCurve=#21 ${trims(0, Math.PI)} SenseAgreement=.T. MasterRepresentation=.PARAMETER.
  21 IfcCircle Position=#22 Radius=2.; ${axes(22, 2, 1)}`;
const ellipse = (height) => `21 IfcEllipse Position=#22 SemiAxis1=2. SemiAxis2=${height}; 20 SenseAgreement=.F.`;
/** From the right corner to the left one; the curve goes half as far up or down as its middle control point. */
const spline = (entity, rise, more = "") =>
  `20 ${entity} Degree=2 ControlPointsList=(#18,#19,#15) ${more}; ${at(19, 2, 1 + rise)}`;
const KNOTS = "Knots=(0.,1.) KnotMultiplicities=(3,3)";

export const CASES = {
  ALS016: [
    `${PLAN}; ${alignment("Curve2D", "#10")}`,
    [`100 SegmentLength=${length(99.9)}`, "ends at (99.9, 0), 0.1 away from where IfcCurveSegment #110 starts"],
    [`100 SegmentLength=${length(99.9)} Transition=.DISCONTINUOUS.`],
    [`100 SegmentLength=${length(99.995)}; 3 ContextOfItems=#60; 60 IfcGeometricRepresentationContext Precision=0.01`],
    [`110 SegmentLength=${length(50 * QUARTER)}`, ["ends at (150, 50), 100 away", "an angle of 3.14 radians"]],
    [axes(121, 150, -50, 0.001 - QUARTER), "an angle of 0.001 radians"],
    [`${axes(121, 150, -50, 0.001 - QUARTER)}; 110 Transition=.CONTINUOUS.`],
    [`110 SegmentStart=IFCPARAMETERVALUE(1.) SegmentLength=IFCPARAMETERVALUE(${real(-QUARTER)})`],
    [`100 SegmentLength=${length(99.9)}; 1 -`],
  ],
  ALS017: [
    `${HEIGHTS}; ${alignment("Curve3D", "#11")}`,
    [`200 SegmentLength=${length(40)}`, "ends at (32, 24), 10 away"],
    [axes(221, 100, 50, Math.atan(0.02)), "a gradient of 0, which is 0.02 off the 0.02"],
    [`${axes(221, 100, 50, 0.02)}; 210 Transition=.CONTINUOUS.`],
    [`${at(222, 100, 51)}; 3 Items=(#12); 12 IfcSegmentedReferenceCurve BaseCurve=#11`, "1 away"],
  ],
  LIP002: [
    PLACED,
    ["1 CartesianPosition=$", "has no CartesianPosition"],
    [at(5, 20, -2, 0), "leads to (20, 2), which is 4 away"],
    [at(5, 20.00009, 2, 7)],
    [at(5, 20.0002, 2, 0), "0.0002 away"],
    [`${at(5, 20.09, 2, 0)}; ${MILLIMETRES}`],
    [`3 BasisCurve=#11 OffsetVertical=5.; ${at(5, 17, 2, 19)}`],
    ["3 BasisCurve=#11 OffsetVertical=5.", "leads to (17, 2)"],
    [`3 DistanceAlong=${length(500)}`, "runs only from 0 to 178.5398163"],
  ],
  "SWE001 IFC4": [
    PROFILE,
    [polygon([0, 0], [4, 0], [0, 4], [4, 4]), "crosses itself at (2, 2)"],
    ["13 Points=(#14,#15,#17,#16,#14)", "crosses itself at (1.5, 1.5)"],
    [notch(0.000001), "touches itself at (2, 0.000001)"],
    [notch(0.005)],
    [`${notch(0.005)}; ${usedInContext(5)}; 5 IfcExtrudedAreaSolid SweptArea=#9`, "within the precision of 0.01"],
    [polygon([0, 0], [6, 0], [4, 0], [4, 4]), "runs back over itself at (4, 0)"],
    [polygon([0, 0], [2, 0], [2, 0], [4, 0], [4, 4])],
    [withArc([2, 0.01])],
    [withArc([2, -0.01]), "crosses itself"],
  ],
  SWE001: [
    ARCH,
    ["20 SenseAgreement=.F.", "itself at"],
    [`20 ${trims(0, 180)}; ${DEGREES}`],
    [`20 ${trims(0, 180)} SenseAgreement=.F.; ${DEGREES}`, "itself at"],
    ["20 Trim1=(#18) Trim2=(#15) MasterRepresentation=.CARTESIAN."],
    ["20 Trim1=(#15) Trim2=(#18) MasterRepresentation=.CARTESIAN.; 13 SameSense=.F.", "itself at"],
    ["12 SameSense=.F."],
    [ellipse("0.9")],
    [ellipse("1.1"), "crosses itself"],
    [spline("IfcBSplineCurveWithKnots", -1.9, KNOTS)],
    [spline("IfcBSplineCurveWithKnots", -2.1, KNOTS), "crosses itself"],
    [spline("IfcRationalBSplineCurveWithKnots", -1.9, `${KNOTS} WeightsData=(1.,2.,1.)`), "crosses itself"],
    ["13 ParentCurve=#11"],
  ],
  "SWE001 IFC2X3": [ARCH, [spline("IfcBezierCurve", -1.9)], [spline("IfcBezierCurve", -2.1), "crosses itself"]],
};
