import { instancesOf } from "../../support/lines.js";

/** Instances that any fixture may refer to by name. A final 2 or 3 is the dimension. */
export const STOCK = instancesOf(`
  origin2 IfcCartesianPoint Coordinates=(0,0)
  origin3 IfcCartesianPoint Coordinates=(0,0,0)
  point2 IfcCartesianPoint Coordinates=(4,1)
  point3 IfcCartesianPoint Coordinates=(4,1,2)
  x2 IfcDirection DirectionRatios=(1,0)
  y2 IfcDirection DirectionRatios=(0,1)
  x3 IfcDirection DirectionRatios=(1,0,0)
  y3 IfcDirection DirectionRatios=(0,1,0)
  z3 IfcDirection DirectionRatios=(0,0,1)
  vector2 IfcVector Orientation=#x2
  vector3 IfcVector Orientation=#x3
  axes2 IfcAxis2Placement2D Location=#origin2
  axes3 IfcAxis2Placement3D Location=#origin3
  line2 IfcLine Pnt=#origin2 Dir=#vector2
  line3 IfcLine Pnt=#origin3 Dir=#vector3
  polyline2 IfcPolyline Points=(#origin2,#point2)
  polyline3 IfcPolyline Points=(#origin3,#point3)
  circle2 IfcCircle Position=#axes2
  circle3 IfcCircle Position=#axes3
  plane IfcPlane Position=#axes3
  otherPlane IfcPlane Position=#otherAxes
  otherAxes IfcAxis2Placement3D Location=#point3
  pcurve IfcPcurve BasisSurface=#plane ReferenceCurve=#polyline2
  otherPcurve IfcPcurve BasisSurface=#otherPlane ReferenceCurve=#circle2
  areaProfile IfcCircleProfileDef ProfileType=.AREA.
  curveProfile IfcCircleProfileDef ProfileType=.CURVE.
  metre IfcSIUnit UnitType=.LENGTHUNIT. Name=.METRE.
  radian IfcSIUnit UnitType=.PLANEANGLEUNIT. Name=.RADIAN.
`);
