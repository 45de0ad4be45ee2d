import { below, in2D, in3D, positive, values } from "../parts.js";

const TURNS = "Axis=#axis; axis IfcAxis1Placement Location=#origin3 Axis=#y3";
const closed = (operand) => [
  `${operand}=#mesh; mesh IfcTriangulatedFaceSet Closed=.T.`,
  "mesh Closed=.F.",
  "mesh Closed=$",
];
const sense = (axis) => [
  `BasisSurface=#plane ${axis}1=0 ${axis}2=1 ${axis}sense=.T.`,
  `${axis}sense=.F.`,
  `${axis}1=2`,
  `ok: ${axis}1=2 ${axis}sense=.F.`,
];
const SECTIONS = "CrossSections=(#curveProfile,#other); other IfcCircleProfileDef ProfileType=.CURVE.";
const positions = (entity) => [
  `${SECTIONS}; CrossSectionPositions=(#${entity},#${entity}.2)`,
  `CrossSectionPositions=(#${entity},#${entity}.2,#${entity}.3)`,
];
const STATIONS = `CrossSectionPositions=(#IfcAxis2PlacementLinear,#position)
  position IfcAxis2PlacementLinear Location=#station; station IfcPointByDistanceExpression`;

export const CASES = {
  IfcSweptAreaSolid: { "WR22 SweptAreaType": values("SweptArea", "#areaProfile", "#curveProfile") },
  IfcExtrudedAreaSolid: { "WR31 ValidExtrusionDirection": values("ExtrudedDirection", "#z3", "#x3") },
  IfcRevolvedAreaSolid: {
    "WR31 AxisStartInXY": [
      TURNS,
      "axis Location=#point3 => off the plane",
      "[IFC4X3..] axis Location=#IfcPointOnCurve => must be an IfcCartesianPoint",
    ],
    "WR32 AxisDirectionInXY": [TURNS, "axis Axis=#z3", "axis Axis=$ => the default direction"],
  },
  "IfcExtrudedAreaSolidTapered IfcRevolvedAreaSolidTapered": {
    CorrectProfileAssignment: [
      "SweptArea=#areaProfile EndSweptArea=#end; end IfcCircleProfileDef",
      "end IfcEllipseProfileDef",
      "ok: end IfcDerivedProfileDef ParentProfile=#areaProfile",
      "end IfcDerivedProfileDef ParentProfile=#curveProfile",
    ],
  },
  "IfcFixedReferenceSweptAreaSolid IfcSurfaceCurveSweptAreaSolid IfcDirectrixCurveSweptAreaSolid": {
    "[..IFC4X2] DirectrixBounded": [
      "Directrix=#polyline3",
      "ok: Directrix=#circle3",
      "Directrix=#line3 StartParam=0",
      "ok: Directrix=#line3 StartParam=0 EndParam=1",
    ],
    "[IFC4X3..] DirectrixBounded": [
      "Directrix=#polyline3",
      "Directrix=#line3",
      "ok: Directrix=#line3 StartParam=IfcLengthMeasure(0.) EndParam=IfcLengthMeasure(1.)",
    ],
  },
  IfcSweptDiskSolid: {
    DirectrixBounded: ["Directrix=#line3 StartParam=0 EndParam=1", "EndParam=$", "ok: Directrix=#circle3 EndParam=$"],
    "WR1 DirectrixDim": in3D("Directrix", "polyline"),
    "WR2 InnerRadiusSize": below("Radius=5", "InnerRadius", 5),
  },
  IfcSweptDiskSolidPolygonal: {
    CorrectRadii: ["Radius=5 FilletRadius=5", "FilletRadius=4.5"],
    DirectrixIsPolyline: [
      ...values("Directrix", "#polyline3", "#circle3"),
      "[IFC4_ADD1] Directrix=#IfcIndexedPolyCurve",
      "[IFC4..] ok: Directrix=#IfcIndexedPolyCurve",
      "[IFC4..] Directrix=#bent; bent IfcIndexedPolyCurve Segments=(IfcArcIndex((1,2,3)))",
    ],
  },
  IfcBooleanResult: {
    "WR1 SameDim": ["FirstOperand=#IfcBlock SecondOperand=#IfcHalfSpaceSolid"],
    FirstOperandClosed: closed("FirstOperand"),
    SecondOperandClosed: closed("SecondOperand"),
  },
  IfcBooleanClippingResult: {
    "WR1 FirstOperandType": [
      ...values("FirstOperand", "#IfcExtrudedAreaSolid", "#IfcBlock"),
      "ok: FirstOperand=#IfcBooleanClippingResult",
      "[IFC2X3] FirstOperand=#IfcSweptDiskSolid",
      "[IFC4_FINAL..] ok: FirstOperand=#IfcSweptDiskSolid",
    ],
    "WR2 SecondOperandType": values("SecondOperand", "#IfcHalfSpaceSolid", "#IfcBlock"),
    "WR3 OperatorType": values("Operator", ".DIFFERENCE.", ".UNION."),
  },
  IfcBoxedHalfSpace: { "WR1 UnboundedSurface": values("BaseSurface", "#plane", "#IfcCurveBoundedPlane") },
  IfcPolygonalBoundedHalfSpace: {
    "WR41 BoundaryDim": in2D("PolygonalBoundary", "polyline"),
    "WR42 BoundaryType": [
      ...values("PolygonalBoundary", "#polyline2", "#IfcTrimmedCurve"),
      "ok: PolygonalBoundary=#IfcCompositeCurve",
      "[IFC4_ADD1..IFC4X2] PolygonalBoundary=#IfcIndexedPolyCurve",
      "[IFC4X3..] ok: PolygonalBoundary=#IfcIndexedPolyCurve",
    ],
  },

  IfcToroidalSurface: { MajorLargerMinor: below("MajorRadius=5", "MinorRadius", 5) },
  IfcRectangularTrimmedSurface: {
    "WR1 U1AndU2Different": ["U1=0 U2=1", "U2=0"],
    "WR2 V1AndV2Different": ["V1=0 V2=1", "V2=0"],
    "WR3 UsenseCompatible": [...sense("U"), "ok: BasisSurface=#IfcSurfaceOfRevolution Usense=.F."],
    "WR4 VsenseCompatible": [...sense("V"), "BasisSurface=#IfcSurfaceOfRevolution Vsense=.F."],
  },
  IfcSweptSurface: {
    WR1: values("SweptCurve", "#curveProfile", "#IfcDerivedProfileDef"),
    "WR2 SweptCurveType": values("SweptCurve", "#curveProfile", "#areaProfile"),
  },
  IfcSurfaceOfLinearExtrusion: { "WR41 DepthGreaterZero": positive("Depth") },
  IfcTriangulatedIrregularNetwork: { NotClosed: values("Closed", ".F.", ".T.") },
  IfcSectionedSpine: {
    "WR1 CorrespondingSectionPositions": positions("IfcAxis2Placement3D"),
    "WR3 SpineCurveDim": [
      "SpineCurve=#spine; spine IfcCompositeCurve Segments=(#part); part IfcCompositeCurveSegment ParentCurve=#polyline3",
      "part ParentCurve=#polyline2",
    ],
  },
  "IfcSectionedSpine IfcSectionedSolid": { "WR2 ConsistentProfileTypes": [SECTIONS, "other ProfileType=.AREA."] },
  "IfcSectionedSolid IfcSectionedSurface": {
    DirectrixIs3D: in3D("Directrix", "line"),
    SectionsSameType: [SECTIONS, "other IfcEllipseProfileDef"],
  },
  "IfcSectionedSolidHorizontal IfcSectionedSurface": {
    "[..IFC4X2] CorrespondingSectionPositions": positions("IfcDistanceExpression"),
    "[IFC4X3..] CorrespondingSectionPositions": positions("IfcAxis2PlacementLinear"),
  },
  IfcSectionedSolidHorizontal: {
    "[..IFC4X2] NoLongitudinalOffsets": [
      "CrossSectionPositions=(#IfcDistanceExpression,#station); station IfcDistanceExpression OffsetLateral=1",
      "station OffsetLongitudinal=1",
    ],
    "[IFC4X3..] NoLongitudinalOffsets": [STATIONS, "ok: station OffsetLateral=1", "station OffsetLongitudinal=1"],
  },
  IfcSectionedSurface: {
    AreaProfileTypes: [
      SECTIONS,
      "CrossSections=(#areaProfile,#other); other ProfileType=.AREA.",
      "[IFC4X3] warns: other ProfileType=.AREA.",
      "[IFC4X4] other ProfileType=.AREA.",
    ],
    NoOffsets: [STATIONS, "station OffsetLateral=1", "station OffsetVertical=1", "station OffsetLongitudinal=1"],
  },
};
