import { in2D, in3D, positive, values } from "../parts.js";

const trim = (list) =>
  values(
    list,
    "(#point2,IfcParameterValue(0.))",
    "(#point2,#origin2)",
    "(IfcParameterValue(0.),IfcParameterValue(1.))",
  );
const segments = (first, last) => `Segments=(#first,#last)
  first IfcCompositeCurveSegment Transition=.CONTINUOUS. ParentCurve=#${first}
  last IfcCompositeCurveSegment Transition=.CONTINUOUS. ParentCurve=#${last}`;
const RING = segments("polyline2", "polyline2");

/** A spline of degree 2 through four points, in the attributes of a curve or of one direction of a surface. */
const knots = (points, degree, repeats, places) => [
  `ControlPointsList=${points} ${degree}=2 ${repeats}=(3,1,3) ${places}=(0,1,2)`,
  `${degree}=0 => must be at least 1`,
  `${degree}=4 => needs at least 5`,
  `${repeats}=(3,2,3) => must add up to 7`,
  `${places}=(0,1,1) => must be greater than the last`,
  `${repeats}=(2,3,2) => must be from 1 to 2`,
  `${repeats}=(4,1,2) => must be from 1 to 3`,
];
const paired = (repeats, places) => [`${repeats}=(2,2) ${places}=(0,1)`, `${places}=(0,1,2)`];
const TWO = "(#origin3,#point3)";
const FOUR = "(#origin3,#point3,#origin3,#point3)";
const WEIGHTED_CURVE = `ControlPointsList=${TWO} WeightsData=(1,2)`;
const WEIGHTED_SURFACE = `ControlPointsList=(${TWO},${TWO}) WeightsData=((1,2),(1,2))`;

export const CASES = {
  IfcLine: { "WR1 SameDim": ["Pnt=#point2 Dir=#vector2", "Dir=#vector3", "ok: Pnt=#point3 Dir=#vector3"] },
  IfcPolyline: { "WR41 SameDim": values("Points", "(#origin2,#point2)", "(#origin2,#point2,#point3)") },
  IfcIndexedPolyCurve: {
    Consecutive: values(
      "Segments",
      "(IfcLineIndex((1,2)),IfcArcIndex((2,3,4)))",
      "(IfcLineIndex((1,2)),IfcArcIndex((3,4,5)))",
    ),
  },
  IfcTrimmedCurve: {
    "WR41 Trim1ValuesConsistent": trim("Trim1"),
    "WR42 Trim2ValuesConsistent": trim("Trim2"),
    "WR43 NoTrimOfBoundedCurves": values("BasisCurve", "#circle2", "#polyline2"),
  },
  IfcOffsetCurve2D: { "WR1 DimIs2D": in2D("BasisCurve", "line") },
  IfcOffsetCurve3D: { "WR1 DimIs2D": in3D("BasisCurve", "line") },
  IfcPolynomialCurve: {
    CorrectPositionDim: [
      "Position=#axes3 CoefficientsZ=(1,2)",
      "Position=#axes2",
      "ok: Position=#axes2 CoefficientsZ=$",
    ],
    ValidCoefficients: [
      "CoefficientsX=(0,1) CoefficientsY=(1,2)",
      "CoefficientsY=$",
      "ok: CoefficientsY=$ CoefficientsZ=(1,2)",
    ],
  },
  IfcCompositeCurve: {
    "WR41 CurveContinuous": [RING, "first Transition=.DISCONTINUOUS.", "ok: last Transition=.DISCONTINUOUS."],
    "WR42 SameDim": [RING, "last ParentCurve=#polyline3"],
  },
  "Ifc2DCompositeCurve IfcBoundaryCurve": {
    "WR1 IsClosed": [RING, "last Transition=.DISCONTINUOUS."],
    WR2: [RING, segments("polyline3", "polyline3")],
  },
  IfcCompositeCurveSegment: { "WR1 ParentIsBoundedCurve": values("ParentCurve", "#polyline2", "#line2") },
  IfcReparametrisedCompositeCurveSegment: { PositiveLengthParameter: positive("ParamLength") },
  IfcCompositeCurveOnSurface: {
    SameSurface: [
      segments("pcurve", "pcurve"),
      "first ParentCurve=#polyline3",
      "[..IFC4X2] warns: last ParentCurve=#otherPcurve",
      "[IFC4X3..] last ParentCurve=#otherPcurve",
    ],
  },
  IfcPcurve: { DimIs2D: in2D("ReferenceCurve", "line") },
  IfcSurfaceCurve: { CurveIs3D: in3D("Curve3D", "line"), CurveIsNotPcurve: values("Curve3D", "#line3", "#pcurve") },
  "IfcIntersectionCurve IfcSeamCurve": {
    TwoPCurves: values("AssociatedGeometry", "(#pcurve,#otherPcurve)", "(#pcurve)"),
  },
  IfcIntersectionCurve: {
    DistinctSurfaces: [
      "AssociatedGeometry=(#pcurve,#otherPcurve)",
      "otherPcurve BasisSurface=#plane",
      "otherAxes Location=#origin3",
    ],
  },
  IfcSeamCurve: {
    SameSurface: [
      "AssociatedGeometry=(#pcurve,#otherPcurve); otherPcurve BasisSurface=#plane",
      "otherPcurve BasisSurface=#otherPlane",
    ],
  },
  IfcGeometricSet: { "WR21 ConsistentDim": values("Elements", "(#point2,#circle2)", "(#point2,#circle3)") },
  IfcGeometricCurveSet: { "WR1 NoSurfaces": values("Elements", "(#point3,#line3)", "(#line3,#plane)") },

  IfcBSplineCurve: { "WR41 SameDim": values("ControlPointsList", TWO, "(#origin3,#point2)") },
  IfcBSplineCurveWithKnots: {
    ConsistentBSpline: knots(FOUR, "Degree", "KnotMultiplicities", "Knots"),
    CorrespondingKnotLists: paired("KnotMultiplicities", "Knots"),
  },
  "IfcRationalBezierCurve IfcRationalBSplineCurveWithKnots": {
    "WR1 SameNumOfWeightsAndPoints": [WEIGHTED_CURVE, "WeightsData=(1,2,1)"],
    "WR2 WeightsGreaterZero": [WEIGHTED_CURVE, "WeightsData=(1,0)"],
  },
  IfcBSplineSurfaceWithKnots: {
    UDirectionConstraints: knots(`(${TWO},${TWO},${TWO},${TWO})`, "UDegree", "UMultiplicities", "UKnots"),
    VDirectionConstraints: knots(`(${FOUR},${FOUR})`, "VDegree", "VMultiplicities", "VKnots"),
    CorrespondingULists: paired("UMultiplicities", "UKnots"),
    CorrespondingVLists: paired("VMultiplicities", "VKnots"),
  },
  IfcRationalBSplineSurfaceWithKnots: {
    CorrespondingWeightsDataLists: [
      WEIGHTED_SURFACE,
      "WeightsData=((1,2),(1,2),(1,2))",
      "WeightsData=((1,2,1),(1,2,1))",
    ],
    WeightValuesGreaterZero: [WEIGHTED_SURFACE, "WeightsData=((1,2),(1,0))"],
  },
};
