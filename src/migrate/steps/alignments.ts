import { Typed, type Value } from "../../model/value.js";
import type { Original } from "../original.js";
import { type Carried, LOST, type Rule, withoutCounterpart } from "../step.js";

/** IFC4X3 describes alignments in another way altogether. Only what lies along an ordinary curve carries over. */
export const ALIGNMENTS: Record<string, Rule> = {
  ...withoutCounterpart(
    "IfcAlignmentCurve",
    "IfcAlignment2DHorizontal",
    "IfcAlignment2DVertical",
    "IfcAlignment2DSegment",
    "IfcCurveSegment2D",
    "IfcOrientationExpression",
    "IfcSectionedSolidHorizontal",
  ),
  IfcLinearPositioningElement: { implied: ["Axis"], set: { Representation: axisAsShape } },
  IfcReferent: { kept: ["RestartDistance"] },
  IfcDistanceExpression: { fold: (old, _, owner) => pointAlong(owner.follow("BasisCurve"), old) },
  IfcLinearPlacement: {
    implied: ["PlacementMeasuredAlong", "Distance"],
    lost: ["Orientation"],
    set: { RelativePlacement: placementAlong },
    variants: [
      {
        // The position that the exporter worked out keeps the object where it is. It is in the world's coordinates.
        when: (old) => old.get("CartesianPosition") !== null && !staysLinear(old),
        to: "IfcLocalPlacement",
        implied: ["CartesianPosition"],
        lost: ["PlacementRelTo"],
        set: { RelativePlacement: (old) => old.get("CartesianPosition") },
      },
    ],
  },
};

function isMeasurable(curve: Original | undefined, distance: Original | undefined): boolean {
  return (
    curve?.is("IfcCurve") === true &&
    !curve.is("IfcAlignmentCurve") &&
    distance?.number("DistanceAlong") !== undefined &&
    distance.item("AlongHorizontal") !== "T"
  );
}

function staysLinear(placement: Original): boolean {
  const [curve, distance] = [placement.follow("PlacementMeasuredAlong"), placement.follow("Distance")];
  return placement.get("Orientation") === null && isMeasurable(curve, distance);
}

function pointAlong(curve: Original | undefined, distance: Original | undefined): Carried {
  if (!curve || !distance || !isMeasurable(curve, distance)) return LOST;
  return distance.absorb().add("IfcPointByDistanceExpression", {
    DistanceAlong: new Typed("IFCLENGTHMEASURE", distance.get("DistanceAlong")),
    OffsetLateral: distance.get("OffsetLateral"),
    OffsetVertical: distance.get("OffsetVertical"),
    OffsetLongitudinal: distance.get("OffsetLongitudinal"),
    BasisCurve: curve.ref,
  });
}

function placementAlong(old: Original): Carried {
  const Location = pointAlong(old.follow("PlacementMeasuredAlong"), old.follow("Distance"));
  return Location === LOST ? LOST : old.add("IfcAxis2PlacementLinear", { Location });
}

function axisAsShape(old: Original): Value {
  const axis = old.follow("Axis");
  const shape = old.follow("Representation");
  const isAxis = (item: Original) => item.row === axis?.row;
  if (shape?.followAll("Representations").some((one) => one.followAll("Items").some(isAxis))) return shape.ref;
  const context = old.model.first("IfcGeometricRepresentationContext");
  if (old.get("Representation") !== null || !context || !axis || axis.is("IfcAlignmentCurve")) {
    old.lose("Axis");
    return old.get("Representation");
  }
  const isFlat = axis.followAll("Points")[0]?.list("Coordinates").length === 2;
  const representation = old.add("IfcShapeRepresentation", {
    ContextOfItems: context.ref,
    RepresentationIdentifier: "Axis",
    RepresentationType: isFlat ? "Curve2D" : "Curve3D",
    Items: [axis.ref],
  });
  return old.add("IfcProductDefinitionShape", { Representations: [representation] });
}
