import type { Value } from "../../../model/value.js";
import { untyped } from "../../../model/view/instance-view.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { dimensionOf, hasDimension, oneDimensionIn, sameDimension } from "../patterns/dimensions.js";
import { haveEqualValues, typeNameOf } from "../patterns/equality.js";
import { inRange, POSITIVE } from "../patterns/numbers.js";
import { noneIs, refIs, refIsNot, sized } from "../patterns/references.js";
import { several } from "../phrases.js";
import type { Bindings, Fault, Rule, Since } from "../rule.js";

export const curves = (since: Since): Bindings => ({
  IfcLine: { "WR1 SameDim": sameDimension("Pnt", "Dir") },
  IfcPolyline: { "WR41 SameDim": oneDimensionIn("Points") },
  IfcIndexedPolyCurve: { Consecutive: segmentsMeet },
  IfcTrimmedCurve: {
    "WR41 Trim1ValuesConsistent": onePointAndOneParameter("Trim1"),
    "WR42 Trim2ValuesConsistent": onePointAndOneParameter("Trim2"),
    "WR43 NoTrimOfBoundedCurves": refIsNot("BasisCurve", "IfcBoundedCurve"),
  },
  IfcOffsetCurve2D: { "WR1 DimIs2D": hasDimension("BasisCurve", 2) },
  IfcOffsetCurve3D: { "WR1 DimIs2D": hasDimension("BasisCurve", 3) },
  IfcPolynomialCurve: { CorrectPositionDim: zOnlyInSpace, ValidCoefficients: twoPolynomials },

  IfcCompositeCurve: { "WR41 CurveContinuous": continuous, "WR42 SameDim": oneDimensionIn("Segments") },
  Ifc2DCompositeCurve: { WR1: closed, WR2: flat },
  IfcBoundaryCurve: { IsClosed: closed },
  IfcCompositeCurveSegment: { "WR1 ParentIsBoundedCurve": refIs("ParentCurve", "IfcBoundedCurve") },
  IfcReparametrisedCompositeCurveSegment: { PositiveLengthParameter: inRange("ParamLength", POSITIVE) },

  IfcCompositeCurveOnSurface: { SameSurface: since("IFC4X3") ? onOneSurface : startsOnASurface },
  IfcPcurve: { DimIs2D: hasDimension("ReferenceCurve", 2) },
  IfcSurfaceCurve: { CurveIs3D: hasDimension("Curve3D", 3), CurveIsNotPcurve: refIsNot("Curve3D", "IfcPcurve") },
  "IfcIntersectionCurve IfcSeamCurve": { TwoPCurves: sized("AssociatedGeometry", 2) },
  IfcIntersectionCurve: { DistinctSurfaces: pcurvesLieOn("two different surfaces", false) },
  IfcSeamCurve: { SameSurface: pcurvesLieOn("the same surface", true) },

  IfcGeometricSet: { "WR21 ConsistentDim": oneDimensionIn("Elements") },
  IfcGeometricCurveSet: { "WR1 NoSurfaces": noneIs("Elements", "IfcSurface") },
});

const segmentsMeet: Rule = {
  summary: "Each segment must start at the point where the one before it ends.",
  attribute: "Segments",
  check(it) {
    const segments = it.list("Segments").map((segment) => untyped(segment) as Value[]);
    const gap = segments.findIndex((segment, i) => i > 0 && segment[0] !== segments[i - 1]?.at(-1));
    return gap < 0
      ? undefined
      : `has a gap: segment ${gap} ends at point ${segments[gap - 1]?.at(-1)}, and the next starts at point ${segments[gap]?.[0]}; they must be the same`;
  },
};

function onePointAndOneParameter(attribute: string): Rule {
  return {
    summary: `If ${attribute} has two values, one must be a point and the other a parameter.`,
    attribute,
    check(it) {
      const [first, second] = it.list(attribute).map((value) => typeNameOf(value, it));
      return first === second
        ? `has two of ${first} in ${attribute}; it may have one point and one parameter`
        : undefined;
    },
  };
}

const zOnlyInSpace: Rule = {
  summary: "With CoefficientsZ, the Position must be 3D.",
  attribute: "Position",
  check(it) {
    const position = it.ref("Position");
    return position && dimensionOf(position) === 2 && it.has("CoefficientsZ")
      ? `has CoefficientsZ, but its Position ${position} is 2D; that must be 3D`
      : undefined;
  },
};

const twoPolynomials: Rule = {
  summary: "At least two of CoefficientsX, CoefficientsY and CoefficientsZ must be given.",
  check(it) {
    const given = ["CoefficientsX", "CoefficientsY", "CoefficientsZ"].filter((name) => it.has(name));
    return given.length > 1
      ? undefined
      : `has ${given[0] ? `only ${given[0]}` : "no coefficients"}; it needs them for at least two of x, y and z`;
  },
};

const endsInGap = (segment: InstanceView) => segment.word("Transition") === "DISCONTINUOUS";

const continuous: Rule = {
  summary: "Only the last segment may have the Transition DISCONTINUOUS, which makes the curve an open one.",
  attribute: "Segments",
  check(it) {
    const gaps = it.refs("Segments").slice(0, -1).filter(endsInGap);
    return gaps.length > 0 ? `is DISCONTINUOUS after ${several(gaps)}; only its last segment may be` : undefined;
  },
};

const closed: Rule = {
  summary: "The curve must be closed: the Transition of its last segment must not be DISCONTINUOUS.",
  attribute: "Segments",
  check(it) {
    const last = it.refs("Segments").at(-1);
    return last && endsInGap(last)
      ? `is open, as its last segment, ${last}, has the Transition DISCONTINUOUS; it must be closed`
      : undefined;
  },
};

const flat: Rule = {
  summary: "The curve must be 2D.",
  attribute: "Segments",
  check: (it) => (dimensionOf(it) === 3 ? "is 3D; it must be 2D" : undefined),
};

/** The rows of the surfaces that a whole curve lies on. */
function surfacesOf(curve: InstanceView): number[] {
  if (!curve.is("IfcCompositeCurveOnSurface")) return ownSurfacesOf(curve).map(({ row }) => row);
  return curve
    .refs("Segments")
    .map((segment) => curve.model.remember(surfacesOf, segment.ref("ParentCurve") as InstanceView))
    .reduce((common, rows) => common.filter((row) => rows.includes(row)));
}

function ownSurfacesOf(curve: InstanceView): InstanceView[] {
  const pcurves = curve.is("IfcPcurve") ? [curve] : curve.refs("AssociatedGeometry");
  return pcurves.flatMap((pcurve) => pcurve.refs("BasisSurface"));
}

function startsOnSurface(curve: InstanceView): boolean {
  if (!curve.is("IfcCompositeCurveOnSurface")) return ownSurfacesOf(curve).length > 0;
  return curve.model.remember(startsOnSurface, curve.refs("Segments")[0]?.ref("ParentCurve") as InstanceView);
}

const NO_SURFACE = "has no surface that all its segments lie on; each must be a curve on one and the same surface";
const offSurface = (it: InstanceView): Fault => (surfacesOf(it).length > 0 ? undefined : NO_SURFACE);

const onOneSurface: Rule = {
  summary: "All segments must be curves on a surface, such as an IfcPcurve, and on the same one.",
  attribute: "Segments",
  check: offSurface,
};

const startsOnASurface: Rule = {
  ...onOneSurface,
  check: (it) => (startsOnSurface(it) ? undefined : NO_SURFACE),
  erratum: "As published, it looks only at the first segment. A later one on another surface is a warning.",
  overlooked: offSurface,
};

function pcurvesLieOn(where: string, same: boolean): Rule {
  return {
    summary: `The two pcurves must lie on ${where}.`,
    attribute: "AssociatedGeometry",
    check(it) {
      const [first, second] = ownSurfacesOf(it);
      return !first || !second || haveEqualValues(first, second) === same
        ? undefined
        : `has pcurves on ${first} and ${second}, which ${same ? "differ" : "are equal"}; they must lie on ${where}`;
    },
  };
}
