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
  IfcDistanceExpression: { fold: (old, _, owner) => pointAlong(owner.ref("BasisCurve"), old) },
  IfcLinearPlacement: {
    implied: ["PlacementMeasuredAlong", "Distance"],
    lost: ["Orientation"],
    set: { RelativePlacement: placementAlong },
    variants: [
      {
        // The position that the exporter worked out keeps the object where it is. It is in the world's coordinates.
        when: (old) => old.stored("CartesianPosition") !== null && !staysLinear(old),
        to: "IfcLocalPlacement",
        implied: ["CartesianPosition"],
        lost: ["PlacementRelTo"],
        set: { RelativePlacement: (old) => old.stored("CartesianPosition") },
      },
    ],
  },
};

function isMeasurable(curve: Original | undefined, distance: Original | undefined): boolean {
  return (
    curve?.is("IfcCurve") === true &&
    !curve.is("IfcAlignmentCurve") &&
    distance?.number("DistanceAlong") !== undefined &&
    distance.word("AlongHorizontal") !== "T"
  );
}

function staysLinear(placement: Original): boolean {
  const [curve, distance] = [placement.ref("PlacementMeasuredAlong"), placement.ref("Distance")];
  return placement.stored("Orientation") === null && isMeasurable(curve, distance);
}

function pointAlong(curve: Original | undefined, distance: Original | undefined): Carried {
  if (!curve || !distance || !isMeasurable(curve, distance)) return LOST;
  return distance.absorb().add("IfcPointByDistanceExpression", {
    DistanceAlong: new Typed("IFCLENGTHMEASURE", distance.stored("DistanceAlong")),
    OffsetLateral: distance.stored("OffsetLateral"),
    OffsetVertical: distance.stored("OffsetVertical"),
    OffsetLongitudinal: distance.stored("OffsetLongitudinal"),
    BasisCurve: curve.reference,
  });
}

function placementAlong(old: Original): Carried {
  const Location = pointAlong(old.ref("PlacementMeasuredAlong"), old.ref("Distance"));
  return Location === LOST ? LOST : old.add("IfcAxis2PlacementLinear", { Location });
}

function axisAsShape(old: Original): Value {
  const axis = old.ref("Axis");
  const shape = old.ref("Representation");
  const isAxis = (item: Original) => item.row === axis?.row;
  if (shape?.refs("Representations").some((one) => one.refs("Items").some(isAxis))) return shape.reference;
  const context = old.model.first("IfcGeometricRepresentationContext");
  if (old.stored("Representation") !== null || !context || !axis || axis.is("IfcAlignmentCurve")) {
    old.lose("Axis");
    return old.stored("Representation");
  }
  const isFlat = axis.refs("Points")[0]?.list("Coordinates").length === 2;
  const representation = old.add("IfcShapeRepresentation", {
    ContextOfItems: context.reference,
    RepresentationIdentifier: "Axis",
    RepresentationType: isFlat ? "Curve2D" : "Curve3D",
    Items: [axis.reference],
  });
  return old.add("IfcProductDefinitionShape", { Representations: [representation] });
}
