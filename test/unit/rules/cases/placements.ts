import { in2D, in3D, notNegative, positive, values } from "../parts.js";

const SPANS_A_PLANE = ["Axis=#z3 RefDirection=#x3", "RefDirection=#z3", "x3 DirectionRatios=(0,0,-2)"];
const furtherScale = (scale) => [...positive(scale), `${scale}=$ Scale=-1 => taken from Scale`];
const unitOf = (attribute, right, wrong) => values(attribute, `#${right}`, `#${wrong}`);

const TWO_WORLDS = `IfcGeometricRepresentationContext WorldCoordinateSystem=#axes3 Precision=0.001
  other IfcGeometricRepresentationContext WorldCoordinateSystem=#world Precision=0.001; world IfcAxis2Placement3D Location=#origin3`;

export const CASES = {
  IfcCartesianPoint: { "WR1 CP2Dor3D": values("Coordinates", "(1,2)", "(1)") },
  IfcDirection: { MagnitudeGreaterZero: values("DirectionRatios", "(0,0,-1)", "(0,0,0)") },
  IfcVector: { "WR1 MagGreaterOrEqualZero": notNegative("Magnitude") },
  "IfcAxis1Placement IfcAxis2Placement2D IfcAxis2Placement3D": {
    LocationIsCP: values("Location", "#point3", "#IfcPointOnCurve"),
  },
  IfcAxis1Placement: { "WR1 AxisIs3D": in3D("Axis", "x"), "WR2 LocationIs3D": in3D("Location", "point") },
  IfcAxis2Placement2D: { "WR1 RefDirIs2D": in2D("RefDirection", "x"), "WR2 LocationIs2D": in2D("Location", "point") },
  IfcAxis2Placement3D: {
    "WR1 LocationIs3D": in3D("Location", "point"),
    "WR2 AxisIs3D": in3D("Axis", "x"),
    "WR3 RefDirIs3D": in3D("RefDirection", "x"),
    "WR4 AxisToRefDirPosition": SPANS_A_PLANE,
    "WR5 AxisAndRefDirProvision": [
      "Axis=#z3 RefDirection=#x3",
      "Axis=$",
      "RefDirection=$",
      "ok: Axis=$ RefDirection=$",
    ],
  },
  IfcAxis2PlacementLinear: { WR1: values("Location", "#IfcPointByDistanceExpression", "#point3"), WR2: SPANS_A_PLANE },
  IfcLocalPlacement: {
    WR21: [
      "RelativePlacement=#axes3 PlacementRelTo=#parent; parent IfcLocalPlacement RelativePlacement=#axes3",
      "parent RelativePlacement=#axes2",
      "ok: RelativePlacement=#axes2",
    ],
  },
  IfcLinearPlacement: {
    CorrectLinearPlacement: values("PlacementRelTo", "#IfcLocalPlacement", "$", "#IfcGridPlacement"),
  },
  IfcGridAxis: {
    WR1: in2D("AxisCurve", "line"),
    WR2: ["grid IfcGrid UAxes=(#it)", "grid -", "grid VAxes=(#it)", "warns: grid VAxes=(#it) WAxes=(#it)"],
  },
  IfcCartesianTransformationOperator: { "WR1 ScaleGreaterZero": positive("Scale") },
  IfcCartesianTransformationOperator2D: {
    "WR1 DimEqual2": in2D("LocalOrigin", "point"),
    "WR2 Axis1Is2D": in2D("Axis1", "x"),
    "WR3 Axis2Is2D": in2D("Axis2", "y"),
  },
  IfcCartesianTransformationOperator3D: {
    "WR1 DimIs3D": in3D("LocalOrigin", "point"),
    "WR2 Axis1Is3D": in3D("Axis1", "x"),
    "WR3 Axis2Is3D": in3D("Axis2", "y"),
    "WR4 Axis3Is3D": in3D("Axis3", "y"),
  },
  "IfcCartesianTransformationOperator2DnonUniform IfcCartesianTransformationOperator3DnonUniform": {
    "WR1 Scale2GreaterZero": furtherScale("Scale2"),
    "WR2 Scale3GreaterZero": furtherScale("Scale3"),
  },

  IfcGeometricRepresentationContext: { "WR11 North2D": in2D("TrueNorth", "y") },
  IfcGeometricRepresentationSubContext: {
    "WR31 ParentNoSub": values(
      "ParentContext",
      "#IfcGeometricRepresentationContext",
      "#IfcGeometricRepresentationSubContext",
    ),
    "WR32 UserTargetProvided": ["TargetView=.USERDEFINED. UserDefinedTargetView='Exploded'", "UserDefinedTargetView=$"],
    NoCoordOperation: ["", "conversion IfcMapConversion SourceCRS=#it"],
  },
  IfcCoordinateReferenceSystem: {
    NameOrWKT: ["Name='EPSG:25832'", "Name=$", "ok: Name=$; text IfcWellKnownText CoordinateReferenceSystem=#it"],
  },
  IfcProjectedCRS: { "WR11 IsLengthUnit MapUnitIsLength": unitOf("MapUnit", "metre", "radian") },
  IfcGeographicCRS: {
    AngleUnitIsPlaneAngle: unitOf("AngleUnit", "radian", "metre"),
    HeightUnitIsLength: unitOf("HeightUnit", "metre", "radian"),
  },
  IfcMapConversion: {
    "TargetCRSOnlyProjected TargetCRSProjected": values("TargetCRS", "#IfcProjectedCRS", "#IfcGeographicCRS"),
    ValidXAxis: ["XAxisAbscissa=0 XAxisOrdinate=1", "warns: XAxisOrdinate=0", "ok: XAxisAbscissa=$ XAxisOrdinate=$"],
  },
  IfcRigidOperation: {
    "SameCoordinateType CoordinateType": [
      "FirstCoordinate=IfcLengthMeasure(1.) SecondCoordinate=IfcLengthMeasure(1.)",
      "SecondCoordinate=IfcPlaneAngleMeasure(1.)",
      "ok: FirstCoordinate=IfcPlaneAngleMeasure(1.) SecondCoordinate=IfcPlaneAngleMeasure(1.)",
    ],
  },

  IfcSingleProjectInstance: { WR1: ["IfcProject", "second IfcProject"] },
  IfcRepresentationContextSameWCS: {
    WR1: [
      TWO_WORLDS,
      "other Precision=0.01 => has the Precision",
      "world Axis=#z3 RefDirection=#y3 => is turned",
      "[..IFC4X2] warns: world Location=#point3 => has its origin",
      "[IFC4X3..] world Location=#point3 => has its origin",
    ],
  },
};
