import type { InstanceView } from "../../../model/view/model-view.js";
import { dimensionOf, hasDimension, sameDimension } from "../patterns/dimensions.js";
import { lessThan, noLessThan, whole } from "../patterns/numbers.js";
import { refHasWord, wordIs } from "../patterns/presence.js";
import { refIs, refIsNot } from "../patterns/references.js";
import { spelled, unitVectorOf } from "../patterns/vectors.js";
import type { Bindings, Rule, Since } from "../rule.js";

export const solids = (since: Since): Bindings => ({
  IfcSweptAreaSolid: { "WR22 SweptAreaType": refHasWord("SweptArea", "ProfileType", "AREA") },
  IfcExtrudedAreaSolid: { "WR31 ValidExtrusionDirection": leavesThePlane },
  IfcRevolvedAreaSolid: { "WR31 AxisStartInXY": axisStartsInThePlane, "WR32 AxisDirectionInXY": axisStaysInThePlane },
  "IfcExtrudedAreaSolidTapered IfcRevolvedAreaSolidTapered": { CorrectProfileAssignment: endFollowsFromStart },
  "IfcFixedReferenceSweptAreaSolid IfcSurfaceCurveSweptAreaSolid IfcDirectrixCurveSweptAreaSolid IfcSweptDiskSolid": {
    DirectrixBounded: sweepHasEnds,
  },
  IfcSweptDiskSolid: {
    "WR1 DirectrixDim": hasDimension("Directrix", 3),
    "WR2 InnerRadiusSize": lessThan("InnerRadius", whole("Radius")),
  },
  IfcSweptDiskSolidPolygonal: {
    CorrectRadii: noLessThan("FilletRadius", whole("Radius")),
    DirectrixIsPolyline: since("IFC4") ? straightDirectrix : refIs("Directrix", "IfcPolyline"),
  },

  IfcBooleanResult: {
    "WR1 SameDim": sameDimension("FirstOperand", "SecondOperand"),
    FirstOperandClosed: closedIfTessellated("FirstOperand"),
    SecondOperandClosed: closedIfTessellated("SecondOperand"),
  },
  IfcBooleanClippingResult: {
    WR1: refIs("FirstOperand", "IfcSweptAreaSolid", "IfcBooleanClippingResult"),
    FirstOperandType: {
      ...refIs("FirstOperand", "IfcSweptAreaSolid", "IfcSweptDiskSolid", "IfcBooleanClippingResult"),
      ...(!since("IFC4X4") && {
        erratum: "As published, it misspells IfcSweptDiskSolid, and so refuses one. That passes.",
      }),
    },
    "WR2 SecondOperandType": refIs("SecondOperand", "IfcHalfSpaceSolid"),
    "WR3 OperatorType": wordIs("Operator", "DIFFERENCE"),
  },
  IfcBoxedHalfSpace: { "WR1 UnboundedSurface": refIsNot("BaseSurface", "IfcCurveBoundedPlane") },
  IfcPolygonalBoundedHalfSpace: {
    "WR41 BoundaryDim": hasDimension("PolygonalBoundary", 2),
    "WR42 BoundaryType": refIs(
      "PolygonalBoundary",
      "IfcPolyline",
      "IfcCompositeCurve",
      ...(since("IFC4X3") ? ["IfcIndexedPolyCurve"] : []),
    ),
  },
});

const leavesThePlane: Rule = {
  summary: "ExtrudedDirection must not lie in the plane of the profile: its z must differ from 0.",
  attribute: "ExtrudedDirection",
  check(it) {
    const direction = it.ref("ExtrudedDirection");
    return direction && dimensionOf(direction) === 3 && unitVectorOf(direction)?.[2] === 0
      ? `is extruded along ${spelled(direction)}, within the plane of its profile; the z of that direction must differ from 0`
      : undefined;
  },
};

const axisStartsInThePlane: Rule = {
  summary: "The Axis must start at an IfcCartesianPoint in the plane of the profile: its z must be 0.",
  attribute: "Axis",
  check(it) {
    const start = it.ref("Axis")?.ref("Location");
    if (!start?.is("IfcCartesianPoint"))
      return `has an Axis that starts at ${start}; that must be an IfcCartesianPoint`;
    return (start.numbers("Coordinates")[2] ?? 0) === 0
      ? undefined
      : `has an Axis that starts at ${spelled(start)}, off the plane of its profile; the z of that point must be 0`;
  },
};

const axisStaysInThePlane: Rule = {
  summary: "The Axis must run in the plane of the profile: it must have a direction, whose z is 0.",
  attribute: "Axis",
  check(it) {
    const direction = it.ref("Axis")?.ref("Axis");
    const [, , z = 0] = (direction && unitVectorOf(direction)) ?? [0, 0, 1];
    return z === 0
      ? undefined
      : `turns about ${direction ? spelled(direction) : "the default direction, (0, 0, 1)"}, which leaves the plane of its profile; the z of that direction must be 0`;
  },
};

const endFollowsFromStart: Rule = {
  summary:
    "EndSweptArea must be an IfcDerivedProfileDef of SweptArea, or both must be parameterized profiles of one entity.",
  attribute: "EndSweptArea",
  check(it) {
    const [start, end] = [it.ref("SweptArea"), it.ref("EndSweptArea")];
    const fits = end?.is("IfcDerivedProfileDef")
      ? end.ref("ParentProfile")?.row === start?.row
      : start?.is("IfcParameterizedProfileDef") && start.entity === end?.entity;
    return fits
      ? undefined
      : `tapers from ${start} to ${end}; the end must be derived from the start, or both be parameterized profiles of one entity`;
  },
};

const sweepHasEnds: Rule = {
  summary: "StartParam and EndParam must be given, unless the Directrix is a bounded curve or a conic.",
  attribute: "Directrix",
  check(it) {
    const directrix = it.ref("Directrix");
    return (it.has("StartParam") && it.has("EndParam")) || directrix?.isAny(["IfcConic", "IfcBoundedCurve"])
      ? undefined
      : `is swept along ${directrix}, which has no ends; it needs both StartParam and EndParam, or a bounded Directrix`;
  },
};

const straightDirectrix: Rule = {
  summary: "Directrix must be an IfcPolyline, or an IfcIndexedPolyCurve without Segments.",
  attribute: "Directrix",
  check(it) {
    const directrix = it.ref("Directrix");
    const isPlain = directrix?.is("IfcIndexedPolyCurve") && !it.model.remember(hasSegments, directrix);
    return isPlain || directrix?.is("IfcPolyline")
      ? undefined
      : `has ${directrix} as its Directrix; that must be an IfcPolyline, or an IfcIndexedPolyCurve without Segments`;
  },
};

const hasSegments = (curve: InstanceView) => curve.has("Segments");

function closedIfTessellated(attribute: string): Rule {
  return {
    summary: `If ${attribute} is a tessellated face set, it must say that it is Closed.`,
    attribute,
    check(it) {
      const operand = it.ref(attribute);
      return operand?.is("IfcTessellatedFaceSet") && operand.word("Closed") !== "T"
        ? `has ${operand} as its ${attribute}, which does not say that it is a solid; its Closed must be true`
        : undefined;
    },
  };
}
