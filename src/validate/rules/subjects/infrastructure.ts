// Alignments and voxel data, whose rules only the IFC4X4 draft has.

import type { InstanceView } from "../../../model/view/model-view.js";
import { haveEqualValues, onceEach } from "../patterns/equality.js";
import { either, several } from "../phrases.js";
import type { Bindings, Fault, Rule } from "../rule.js";

const SOLE_CURVES = new Map([
  ["Curve2D", ["IfcCompositeCurve", "IfcOffsetCurveByDistances", "IfcPolyline"]],
  ["Curve3D", ["IfcGradientCurve", "IfcSegmentedReferenceCurve", "IfcOffsetCurveByDistances", "IfcPolyline"]],
]);

export const infrastructure = (): Bindings => ({
  IfcAlignment: { AlignmentRepresentation: shapedAsAlignment },
  IfcVoxelData: {
    IsAssignedToProduct: assignedToOneProduct,
    VoxelGridRepresentation: hasOneGrid,
    SameRepresentation: sharesTheGrid,
  },
});

const representationsOf = (product: InstanceView | undefined) =>
  product?.ref("Representation")?.refs("Representations") ?? [];

const shapedAsAlignment: Rule = {
  summary:
    'An alignment may have one representation, which holds one curve, or two: a "Curve2D" with one IfcCompositeCurve, and a "Curve3D" with one IfcGradientCurve that is based on it. With cant, an IfcSegmentedReferenceCurve stands in for the curve that it is based on.',
  attribute: "Representation",
  check(it) {
    const representations = onceEach(representationsOf(it));
    if (representations.length > 2) return `has ${representations.length} representations; it may have one or two`;
    return representations.length === 2 ? faultInPair(representations) : undefined;
  },
  erratum:
    "As published, it lacks the case of an alignment with cant, as its own comment says; that passes. And it cannot be evaluated for an alignment with one representation; a fault there is a warning.",
  isExcused(it) {
    const representations = onceEach(representationsOf(it));
    const inSpace = representations.find((one) => one.text("RepresentationType") === "Curve3D")?.refs("Items") ?? [];
    return representations.length === 2 && inSpace.length > 0 && !inSpace.some((item) => item.is("IfcGradientCurve"));
  },
  overlooked(it) {
    const [only, second] = onceEach(representationsOf(it));
    if (!only || second) return undefined;
    const curves = SOLE_CURVES.get(only.text("RepresentationType") ?? "");
    if (!curves) return `has only the representation ${only}; its RepresentationType must be "Curve2D" or "Curve3D"`;
    const items = only.refs("Items");
    return items.length === 1 && items[0]?.isAny(curves)
      ? undefined
      : `has ${several(items)} in its only representation; that must hold one ${either(curves)}`;
  },
};

function withoutCant(curve: InstanceView): InstanceView {
  return (curve.is("IfcSegmentedReferenceCurve") && curve.ref("BaseCurve")) || curve;
}

function faultInPair(representations: InstanceView[]): Fault {
  const curves: (InstanceView | undefined)[] = [];
  for (const [type, entity] of [
    ["Curve2D", "IfcCompositeCurve"],
    ["Curve3D", "IfcGradientCurve"],
  ] as const) {
    const representation = representations.find((candidate) => candidate.text("RepresentationType") === type);
    const items = representation?.refs("Items");
    const own = items?.filter((item) => item.is(entity));
    const found = own?.length === 0 ? items?.map(withoutCant).filter((item) => item.is(entity)) : own;
    if (found && found.length !== 1)
      return `has ${found.length} of ${entity} in its "${type}" representation, ${representation}; it needs exactly one`;
    curves.push(found?.[0]);
  }
  const [plan, gradient] = curves;
  const base = gradient?.ref("BaseCurve");
  return plan && base && plan.row !== base.row
    ? `has ${gradient}, which is based on ${base}; it must be based on the alignment's own ${plan}`
    : undefined;
}

const assignedToOneProduct: Rule = {
  summary: "It must have exactly one assignment, an IfcRelAssignsToProduct.",
  check(it) {
    const assignments = it.refs("HasAssignments");
    return assignments.length === 1 && assignments[0]?.is("IfcRelAssignsToProduct")
      ? undefined
      : `is assigned by ${several(assignments) || "nothing"}; it needs exactly one assignment, an IfcRelAssignsToProduct`;
  },
};

function isGrid(representation: InstanceView): boolean {
  const items = representation.refs("Items");
  return items.length === 1 && items[0]?.is("IfcVoxelGrid") === true;
}

const hasOneGrid: Rule = {
  summary: "It must have exactly one representation whose only item is an IfcVoxelGrid.",
  attribute: "Representation",
  check(it) {
    const { length } = representationsOf(it).filter((representation) => it.model.remember(isGrid, representation));
    return length === 1
      ? undefined
      : `has ${length} representations that are just an IfcVoxelGrid; it needs exactly one`;
  },
};

const sharesTheGrid: Rule = {
  summary: "Its first representation must also be one of the product that it is assigned to.",
  attribute: "Representation",
  check(it) {
    const product = it.ref("HasAssignments")?.ref("RelatingProduct");
    const [theirs, [own]] = [representationsOf(product), representationsOf(it)];
    if (theirs.length === 0) return undefined;
    const { length } = theirs.filter((representation) => own && haveEqualValues(representation, own));
    return length === 1
      ? undefined
      : `is assigned to ${product}, which has ${length} representations equal to ${own ?? "one of its own"}; it must have exactly one`;
  },
};
