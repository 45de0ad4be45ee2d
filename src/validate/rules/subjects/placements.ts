// Points, directions, placements and transformations.

import { cross, vectorOf } from "../../../ifc/vectors.js";
import { dimensionOf, hasDimension } from "../patterns/dimensions.js";
import { inRange, NOT_NEGATIVE, POSITIVE } from "../patterns/numbers.js";
import { bothOrNeither } from "../patterns/presence.js";
import { oneOwner, refIs } from "../patterns/references.js";
import { normalised, spelled, unitVectorOf } from "../patterns/vectors.js";
import type { Bindings, Rule } from "../rule.js";

export const placements = (): Bindings => ({
  IfcCartesianPoint: { "WR1 CP2Dor3D": twoOrThreeCoordinates },
  IfcDirection: { MagnitudeGreaterZero: pointsSomewhere },
  IfcVector: { "WR1 MagGreaterOrEqualZero": inRange("Magnitude", NOT_NEGATIVE) },

  "IfcAxis1Placement IfcAxis2Placement2D IfcAxis2Placement3D": { LocationIsCP: refIs("Location", "IfcCartesianPoint") },
  IfcAxis1Placement: { "WR1 AxisIs3D": hasDimension("Axis", 3), "WR2 LocationIs3D": hasDimension("Location", 3) },
  IfcAxis2Placement2D: {
    "WR1 RefDirIs2D": hasDimension("RefDirection", 2),
    "WR2 LocationIs2D": hasDimension("Location", 2),
  },
  IfcAxis2Placement3D: {
    "WR1 LocationIs3D": hasDimension("Location", 3),
    "WR2 AxisIs3D": hasDimension("Axis", 3),
    "WR3 RefDirIs3D": hasDimension("RefDirection", 3),
    "WR4 AxisToRefDirPosition": axesSpanAPlane,
    "WR5 AxisAndRefDirProvision": bothOrNeither("Axis", "RefDirection"),
  },
  IfcAxis2PlacementLinear: { WR1: refIs("Location", "IfcPointByDistanceExpression"), WR2: axesSpanAPlane },
  IfcLocalPlacement: { WR21: noSpaceWithinAPlane },
  IfcLinearPlacement: { CorrectLinearPlacement: relativeToLocalPlacement },
  IfcGridAxis: {
    WR1: hasDimension("AxisCurve", 2),
    WR2: oneOwner("list of a grid's axes", ["PartOfU", "PartOfV", "PartOfW"]),
  },

  IfcCartesianTransformationOperator: { "WR1 ScaleGreaterZero": inRange("Scale", POSITIVE) },
  IfcCartesianTransformationOperator2D: {
    "WR1 DimEqual2": hasDimension("LocalOrigin", 2),
    "WR2 Axis1Is2D": hasDimension("Axis1", 2),
    "WR3 Axis2Is2D": hasDimension("Axis2", 2),
  },
  IfcCartesianTransformationOperator3D: {
    "WR1 DimIs3D": hasDimension("LocalOrigin", 3),
    "WR2 Axis1Is3D": hasDimension("Axis1", 3),
    "WR3 Axis2Is3D": hasDimension("Axis2", 3),
    "WR4 Axis3Is3D": hasDimension("Axis3", 3),
  },
  IfcCartesianTransformationOperator2DnonUniform: { "WR1 Scale2GreaterZero": furtherScale("Scale2") },
  IfcCartesianTransformationOperator3DnonUniform: {
    "WR1 Scale2GreaterZero": furtherScale("Scale2"),
    "WR2 Scale3GreaterZero": furtherScale("Scale3"),
  },
});

const twoOrThreeCoordinates: Rule = {
  summary: "A point must have two or three coordinates.",
  attribute: "Coordinates",
  check: (it) => (it.count("Coordinates") > 1 ? undefined : "has only one coordinate; it needs two or three"),
};

const pointsSomewhere: Rule = {
  summary: "At least one of a direction's ratios must differ from 0.",
  attribute: "DirectionRatios",
  check: (it) =>
    it.numbers("DirectionRatios").some((ratio) => ratio !== 0)
      ? undefined
      : `is ${spelled(it)}, which points nowhere; at least one ratio must differ from 0`,
};

const axesSpanAPlane: Rule = {
  summary: "Axis and RefDirection must be neither parallel nor opposite.",
  attribute: "RefDirection",
  check(it) {
    const [axis, reference] = [it.ref("Axis"), it.ref("RefDirection")];
    if (!axis || !reference || dimensionOf(axis) === 2 || dimensionOf(reference) === 2) return undefined;
    return normalised(cross(vectorOf(unitVectorOf(axis) ?? []), vectorOf(unitVectorOf(reference) ?? [])))
      ? undefined
      : `has the Axis ${spelled(axis)} and the RefDirection ${spelled(reference)}, which lie on one line; they must span a plane`;
  },
};

const noSpaceWithinAPlane: Rule = {
  summary: "A 3D placement must not be relative to a 2D local placement.",
  attribute: "PlacementRelTo",
  check(it) {
    const parent = it.ref("PlacementRelTo");
    if (!parent?.is("IfcLocalPlacement") || !it.ref("RelativePlacement")?.is("IfcAxis2Placement3D")) return undefined;
    const axes = parent.ref("RelativePlacement");
    return axes && dimensionOf(axes) !== 3
      ? `is 3D, but is relative to ${parent}, which is not; that one must be 3D too`
      : undefined;
  },
};

const relativeToLocalPlacement: Rule = {
  summary: "PlacementRelTo must be given, and be an IfcLocalPlacement.",
  attribute: "PlacementRelTo",
  check(it) {
    const parent = it.ref("PlacementRelTo");
    return parent?.is("IfcLocalPlacement")
      ? undefined
      : `is relative to ${parent ?? "nothing"}; its PlacementRelTo must be an IfcLocalPlacement`;
  },
};

function furtherScale(attribute: string): Rule {
  return {
    summary: `${attribute}, or in its absence Scale, must be greater than 0.`,
    attribute,
    check(it) {
      const scale = it.number(attribute) ?? it.number("Scale") ?? 1;
      return scale > 0
        ? undefined
        : `has ${attribute} ${scale}${it.has(attribute) ? "" : ", taken from Scale"}; it must be greater than 0`;
    },
  };
}
