// What a parameter along a curve or a surface measures.
import type { InstanceView } from "../model/view/instance-view.js";

const [LENGTH, ANGLE] = ["LENGTHUNIT", "PLANEANGLEUNIT"];

/** For each entity with attributes of the type IfcParameterValue, the attribute that names their curve or surface. */
export const PARAMETERS_ALONG: Readonly<Record<string, string | null>> = {
  IfcCurveSegment: "ParentCurve",
  IfcDirectrixCurveSweptAreaSolid: "Directrix",
  IfcFixedReferenceSweptAreaSolid: "Directrix",
  IfcPointByDistanceExpression: "BasisCurve",
  IfcPointOnCurve: "BasisCurve",
  IfcPointOnSurface: "BasisSurface",
  IfcRectangularTrimmedSurface: "BasisSurface",
  IfcSurfaceCurveSweptAreaSolid: "Directrix",
  IfcSweptDiskSolid: "Directrix",
  IfcTrimmedCurve: "BasisCurve",
  // These set a scale of their own, which no unit affects.
  IfcBSplineCurveWithKnots: null,
  IfcBSplineSurfaceWithKnots: null,
  IfcReparametrisedCompositeCurveSegment: null,
  IfcTessellatedFaceSet: null,
  IfcTextureVertex: null,
  IfcTextureVertexList: null,
  IfcTriangulatedFaceSet: null,
};

/** The attributes that lead to the curves from which another curve or a surface takes its parameter. */
const TAKES_FROM = ["BasisCurve", "BasisSurface", "ParentCurve", "Segments", "SweptCurve", "Curve", "Curve3D"];
const BY_ANGLE = [
  "IfcConic",
  "IfcCylindricalSurface",
  "IfcSphericalSurface",
  "IfcSurfaceOfRevolution",
  "IfcToroidalSurface",
];
const BY_LENGTH = ["IfcCurveSegment", "IfcCylindricalSurface", "IfcPlane", "IfcSpiral"];

/**
 * The unit types that the parameters of an instance depend on. A circle's parameter is an angle, and a polyline's
 * counts its points. A curve that is made of others may depend on both length and angle.
 */
export function unitTypesOfParameters(it: InstanceView): Set<string> {
  const along = PARAMETERS_ALONG[it.entity.lineage.findLast(({ name }) => name in PARAMETERS_ALONG)?.name ?? ""];
  const unitTypes = new Set<string>();
  const reached = new Map(it.refs(along ?? "").map((curve) => [curve.row, curve]));
  for (const curve of reached.values()) {
    if (curve.isAny(BY_ANGLE) || (curve.is("IfcIndexedPolyCurve") && curve.has("Segments"))) unitTypes.add(ANGLE);
    if (curve.isAny(BY_LENGTH)) unitTypes.add(LENGTH);
    for (const basis of TAKES_FROM.flatMap((name) => curve.refs(name))) reached.set(basis.row, basis);
  }
  return unitTypes;
}
