import { quote } from "../../diagnostics/wording.js";
import { Typed } from "../../model/value.js";
import { instancesAsWritten, labelAsWritten, numberAsWritten, rowsAsWritten } from "../../model/view/as-written.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { forEachTarget, spread } from "../../model/view/reach.js";
import { allOf, counted, either, several } from "../rules/phrases.js";
import { CANT, curveSegmentsFor, HORIZONTAL, segmentTypeOf, VERTICAL, ZERO_LENGTH } from "./alignment-parts.js";
import {
  type Demand,
  each,
  ONLY_IFC4X3,
  once,
  type Path,
  type ProfileRule,
  type RuleContext,
  rowsAlong,
} from "./rule.js";
import { described } from "./wording.js";

const SHAPES = ["Representation", "Representations"];
const ALIGNMENT_SHAPES: Path = ["IfcAlignment", ...SHAPES];
const ALIGNMENT_ITEMS: Path = [...ALIGNMENT_SHAPES, "Items"];
const POLYLINES = ["IfcIndexedPolyCurve", "IfcPolyline"];
const ANY_DIMENSION = [...POLYLINES, "IfcOffsetCurveByDistances"];
const RAISED_CURVES = [VERTICAL.curve, CANT.curve];

/** The representations of alignments, layouts and segments, and the composite curves that they are made of. */
export const alignmentRepresentationRules: ProfileRule[] = [
  axisRule("ALS004", "IfcAlignmentSegment", "an alignment segment", "Segment", ["IfcCurveSegment"]),
  axisRule("ALS006", HORIZONTAL.entity, "a horizontal layout", "Curve2D", [HORIZONTAL.curve, ...POLYLINES]),
  axisRule("ALS007", VERTICAL.entity, "a vertical layout", "Curve3D", [VERTICAL.curve]),
  axisRule("ALS008", CANT.entity, "a cant layout", "Curve3D", [CANT.curve]),
  {
    code: "ALS005",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary:
      "An alignment is represented as an Axis, or as a FootPrint of type Curve2D, by alignment curves, polylines or offset curves that suit the type.",
    demands: [each(ALIGNMENT_SHAPES, checkAlignmentRepresentation)],
  },
  {
    code: "ALS010",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "A representation of an alignment segment has one item, or two for a Helmert curve.",
    demands: [1, 2].map((needed) =>
      each(
        ["IfcAlignmentSegment", (segment) => curveSegmentsFor(segmentTypeOf(segment)) === needed, ...SHAPES],
        (representation, { fail }) => {
          const found = rowsAsWritten(representation, "Items").length;
          const subject = needed === 2 ? "a Helmert curve" : "an alignment segment";
          if (found !== needed)
            fail(
              representation,
              `This representation of ${subject} has ${counted(found, "item")}; it needs ${needed}.`,
              "Items",
            );
        },
      ),
    ),
  },
  {
    code: "ALS011",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary:
      "All segments of an alignment's curve, or of its base, are of one entity: in a gradient or reference curve, IfcCurveSegment.",
    demands: [
      each(ALIGNMENT_ITEMS, checkSegmentEntities),
      each([...ALIGNMENT_ITEMS, "BaseCurve", (base) => base.isExactly(HORIZONTAL.curve)], checkSegmentEntities),
    ],
  },
  {
    code: "GEM011",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary:
      "Outside alignments too, all segments of a composite curve are of one entity: in a gradient or reference curve, IfcCurveSegment.",
    demands: [each(["IfcProduct", (product) => !product.is("IfcAlignment"), ...SHAPES, "Items"], checkSegmentEntities)],
  },
  {
    code: "ALS012",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "The curve segments of an alignment give their start and length as lengths, not as parameter values.",
    demands: [once(checkSegmentMeasures)],
  },
  {
    code: "ALS015",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "Each composite curve that draws an alignment ends with a DISCONTINUOUS segment of length 0.",
    demands: [each([...ALIGNMENT_ITEMS, (item) => item.is("IfcCompositeCurve")], checkLastSegment)],
  },
];

function axisRule(code: string, entity: string, subject: string, type: string, items: string[]): ProfileRule {
  const demand: Demand = each([entity, ...SHAPES], (representation, context) => {
    checkLabel(representation, subject, "RepresentationIdentifier", ["Axis"], context);
    checkLabel(representation, subject, "RepresentationType", [type], context);
    checkItems(representation, subject, items, context);
  });
  const summary = `A representation of ${subject} is an Axis of type ${type}, made of ${either(items)}.`;
  return { code, severity: "error", schemas: ONLY_IFC4X3, summary, demands: [demand] };
}

function checkAlignmentRepresentation(representation: InstanceView, context: RuleContext): void {
  const identifier = representation.text("RepresentationIdentifier");
  const type = representation.text("RepresentationType");
  checkLabel(representation, "an alignment", "RepresentationIdentifier", ["Axis", "FootPrint"], context);
  if (identifier === "FootPrint")
    checkLabel(representation, "an alignment's footprint", "RepresentationType", ["Curve2D"], context);
  const curves = [
    ...(identifier === "Axis" && type === "Curve3D" ? [] : [HORIZONTAL.curve]),
    ...(identifier === "Axis" && type === "Curve2D" ? [] : RAISED_CURVES),
  ];
  checkItems(representation, "an alignment", [...curves, ...ANY_DIMENSION], context);
}

function checkLabel(
  it: InstanceView,
  subject: string,
  attribute: string,
  allowed: string[],
  { fail }: RuleContext,
): void {
  const found = it.text(attribute);
  if (found !== undefined && allowed.includes(found)) return;
  const needed = either(allowed.map(quote));
  fail(it, `This representation of ${subject} has ${described(attribute, found)}; it needs ${needed}.`, attribute);
}

function checkItems(representation: InstanceView, subject: string, allowed: string[], { fail }: RuleContext): void {
  const wrong = representation.looseRefs("Items").filter((item) => !item.isExactly(...allowed));
  if (wrong.length > 0)
    fail(
      representation,
      `This representation of ${subject} has ${several(wrong)}; it needs ${either(allowed)}.`,
      "Items",
    );
}

function checkSegmentEntities(curve: InstanceView, { fail }: RuleContext): void {
  if (!curve.isExactly(HORIZONTAL.curve, ...RAISED_CURVES)) return;
  const found = [...new Set(curve.looseRefs("Segments").map(({ entity }) => entity.name))];
  const isRaised = curve.isAny(RAISED_CURVES);
  if (isRaised ? found.some((name) => name !== "IfcCurveSegment") : found.length > 1)
    fail(
      curve,
      `This curve is made of ${allOf(found)}; all its segments must be ${isRaised ? "IfcCurveSegment" : "of one entity"}.`,
      "Segments",
    );
}

function checkSegmentMeasures(context: RuleContext): void {
  const { model, fail } = context;
  const isUsed = new Uint8Array(model.population.rows);
  spread(isUsed, rowsAlong(model, ALIGNMENT_SHAPES), (row, visit) => forEachTarget(model, row, visit));
  for (const row of rowsAlong(model, ["IfcCompositeCurve", (curve) => isUsed[curve.row] === 1, "Segments"]))
    for (const attribute of ["SegmentStart", "SegmentLength"]) {
      const segment = model.instanceAt(row);
      const value = segment.stored(attribute);
      const type = value instanceof Typed ? model.schema.valueType(value.type)?.name : undefined;
      if (type && type !== "IfcLengthMeasure")
        fail(segment, `${attribute} is an ${type}; in an alignment it must be an IfcLengthMeasure.`, attribute);
    }
}

function checkLastSegment(curve: InstanceView, { fail }: RuleContext): void {
  const last = instancesAsWritten(curve, "Segments").at(-1) as InstanceView;
  const length = numberAsWritten(last, "SegmentLength") ?? 0;
  const transition = labelAsWritten(last, "Transition") ?? "DISCONTINUOUS";
  const problems = [
    ...(Math.abs(length) > ZERO_LENGTH ? [`has the length ${length}`] : []),
    ...(transition === "DISCONTINUOUS" ? [] : [`is ${transition}`]),
  ];
  if (problems.length > 0)
    fail(
      curve,
      `This curve ends with ${last}, which ${allOf(problems)}; it needs a DISCONTINUOUS last segment of length 0.`,
      "Segments",
    );
}
