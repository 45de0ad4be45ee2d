import { values } from "../parts.js";

/** Two edges from `a` to `b`. The second is walked backwards, so they make a ring. */
const RING = `a IfcVertex; b IfcVertex
  upper IfcEdgeCurve EdgeStart=#a EdgeEnd=#b EdgeGeometry=#circle3; lower IfcEdgeCurve EdgeStart=#a EdgeEnd=#b EdgeGeometry=#line3
  there IfcOrientedEdge EdgeElement=#upper Orientation=.T.; back IfcOrientedEdge EdgeElement=#lower Orientation=.F.`;
const PATH = `EdgeList=(#there,#back); ${RING}`;
const FACE = `Bounds=(#bound); bound IfcFaceBound Bound=#loop; loop IfcEdgeLoop EdgeList=(#there,#back); ${RING}`;
const SHELLS =
  "smooth IfcClosedShell CfsFaces=(#IfcAdvancedFace); mixed IfcClosedShell CfsFaces=(#IfcAdvancedFace,#IfcFace)";

export const CASES = {
  IfcOrientedEdge: { "WR1 EdgeElementNotOriented": values("EdgeElement", "#IfcEdge", "#IfcOrientedEdge") },
  IfcPolyLoop: {
    "WR21 AllPointsSameDim": values("Polygon", "(#origin3,#point3,#IfcCartesianPoint)", "(#origin3,#point3,#point2)"),
  },
  IfcEdgeLoop: {
    "WR1 IsClosed": [PATH, "lower EdgeStart=#IfcVertex", "EdgeList=(#there)"],
    "WR2 IsContinuous": [PATH, "back Orientation=.T.", "lower EdgeEnd=#IfcVertex"],
  },
  IfcPath: {
    "WR1 IsContinuous": [PATH, "back Orientation=.T.", "lower EdgeEnd=#IfcVertex", "ok: lower EdgeStart=#IfcVertex"],
  },
  IfcFace: {
    "WR1 HasOuterBound": values(
      "Bounds",
      "(#IfcFaceOuterBound,#IfcFaceBound)",
      "(#IfcFaceOuterBound,#IfcFaceOuterBound.2)",
    ),
  },
  IfcAdvancedFace: {
    ApplicableSurface: [
      ...values("FaceSurface", "#plane", "#IfcCurveBoundedPlane"),
      "ok: FaceSurface=#IfcSweptSurface",
      "ok: FaceSurface=#IfcBSplineSurface",
    ],
    RequiresEdgeCurve: [FACE, "lower IfcEdge EdgeStart=#a EdgeEnd=#b"],
    ApplicableEdgeCurves: [FACE, "lower EdgeGeometry=#IfcTrimmedCurve", "ok: lower EdgeGeometry=#polyline3"],
  },
  IfcAdvancedBrep: { HasAdvancedFaces: [`Outer=#smooth; ${SHELLS}`, "Outer=#mixed"] },
  IfcAdvancedBrepWithVoids: {
    VoidsHaveAdvancedFaces: [`Voids=(#smooth); ${SHELLS}`, "Voids=(#smooth,#mixed)", "warns: Voids=(#mixed)"],
  },
};
