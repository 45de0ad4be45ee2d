import { nestedIn } from "../../ifc/relations.js";
import { labelAsWritten } from "../../model/view/as-written.js";
import type { InstanceView } from "../../model/view/model-view.js";

/** A segment shorter than this has no length. */
export const ZERO_LENGTH = 1e-12;

export interface LayoutKind {
  entity: string;
  word: "horizontal" | "vertical" | "cant";
  /** The entity of its segments' design parameters, and the attribute that has their length. */
  parameters: string;
  length: string;
  /** The entity of the curve that draws it. */
  curve: string;
}

export const HORIZONTAL: LayoutKind = {
  entity: "IfcAlignmentHorizontal",
  word: "horizontal",
  parameters: "IfcAlignmentHorizontalSegment",
  length: "SegmentLength",
  curve: "IfcCompositeCurve",
};

export const VERTICAL: LayoutKind = {
  entity: "IfcAlignmentVertical",
  word: "vertical",
  parameters: "IfcAlignmentVerticalSegment",
  length: "HorizontalLength",
  curve: "IfcGradientCurve",
};

export const CANT: LayoutKind = {
  entity: "IfcAlignmentCant",
  word: "cant",
  parameters: "IfcAlignmentCantSegment",
  length: "HorizontalLength",
  curve: "IfcSegmentedReferenceCurve",
};

export const LAYOUT_KINDS = [HORIZONTAL, VERTICAL, CANT];

/** The layouts of one kind that an alignment nests. */
export function layoutsOf(alignment: InstanceView, { entity }: LayoutKind): InstanceView[] {
  return nestedIn(alignment).filter((nested) => nested.is(entity));
}

export function segmentsOf(layout: InstanceView): InstanceView[] {
  return nestedIn(layout).filter((nested) => nested.is("IfcAlignmentSegment"));
}

/** `LINE`, `CLOTHOID` and so on. */
export function segmentTypeOf(segment: InstanceView): string {
  return labelAsWritten(segment.ref("DesignParameters") ?? segment, "PredefinedType") ?? "";
}

/** A Helmert curve is drawn in two halves. */
export function curveSegmentsFor(segmentType: string): number {
  return segmentType === "HELMERTCURVE" ? 2 : 1;
}
