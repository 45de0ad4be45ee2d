import { instancesAsWritten } from "../../model/view/as-written.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { counted, either } from "../rules/phrases.js";
import {
  CANT,
  curveSegmentsFor,
  LAYOUT_KINDS,
  type LayoutKind,
  layoutsOf,
  segmentsOf,
  segmentTypeOf,
  VERTICAL,
} from "./alignment-parts.js";
import { each, ONLY_IFC4X3, type ProfileRule, type RuleContext } from "./rule.js";

/** The curves that can draw each type of layout segment. */
const PARENT_CURVES: Record<string, string[]> = {
  LINE: ["IfcLine", "IfcPolyline"],
  CONSTANTGRADIENT: ["IfcLine"],
  CONSTANTCANT: ["IfcLine"],
  CIRCULARARC: ["IfcCircle"],
  CLOTHOID: ["IfcClothoid"],
  LINEARTRANSITION: ["IfcClothoid"],
  CUBIC: ["IfcPolynomialCurve"],
  PARABOLICARC: ["IfcPolynomialCurve"],
  HELMERTCURVE: ["IfcSecondOrderPolynomialSpiral"],
  BLOSSCURVE: ["IfcThirdOrderPolynomialSpiral"],
  VIENNESEBEND: ["IfcSeventhOrderPolynomialSpiral"],
  SINECURVE: ["IfcSineSpiral"],
  COSINECURVE: ["IfcCosineSpiral"],
};

/** Whether an alignment's layouts and the curves that draw it say the same. */
export const alignmentAgreementRules: ProfileRule[] = [
  {
    code: "ALB021",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary:
      "The curve that draws an alignment suits its layouts: a composite curve for horizontal alone, a gradient curve with vertical, a segmented reference curve with cant.",
    demands: [each("IfcAlignment", checkKindOfCurve)],
  },
  {
    code: "ALB022",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "A layout and the curve that draws it have the same number of segments; a Helmert curve is drawn by two.",
    demands: LAYOUT_KINDS.map((kind) =>
      each("IfcAlignment", (alignment, { fail, model }) => {
        const curve = kind === VERTICAL ? gradientOf(alignment) : curvesOf(alignment)[kind.word];
        const layout = layoutsOf(alignment, kind).at(-1);
        if (!curve || !layout) return;
        const [needed, found] = [model.remember(planOf, layout).length, model.remember(drawingOf, curve).length];
        if (needed !== found)
          fail(layout, `This layout needs ${counted(needed, "curve segment")} to draw it, but ${curve} has ${found}.`);
      }),
    ),
  },
  {
    code: "ALB023",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "Each segment of a layout is drawn by its own kind of curve: a CLOTHOID by an IfcClothoid, and so on.",
    demands: [
      each("IfcAlignment", (alignment, context) => {
        // Of a gradient or reference curve, the official rule looks only at the base.
        const { horizontal, vertical, cant } = curvesOf(alignment);
        const curves = [horizontal, vertical?.ref("BaseCurve"), cant?.ref("BaseCurve")];
        for (const [index, curve] of curves.entries()) {
          const kind = curve && LAYOUT_KINDS.find((it) => curve.isExactly(it.curve));
          const layout = kind && layoutsOf(alignment, kind).at(-1);
          if (layout && curves.findIndex((it) => it?.row === curve.row) === index)
            compareSegments(layout, curve, context);
        }
      }),
      ...LAYOUT_KINDS.map(({ entity, word }) =>
        each(entity, (layout, context) => {
          const curve = curvesOf(layout)[word];
          if (curve) compareSegments(layout, curve, context);
        }),
      ),
      each("IfcAlignmentSegment", (segment, context) => {
        const shape = segment.ref("Representation");
        for (const parent of shape ? context.model.remember(parentCurvesIn, shape) : [])
          checkParentCurve({ segment, type: segmentTypeOf(segment) }, parent, context);
      }),
    ],
  },
];

/** The items of a shape that draw each kind of layout. `axis` is a horizontal one that is offered as the Axis. */
type Curves = Partial<Record<LayoutKind["word"] | "axis", InstanceView>>;

/** The layout segment that one curve segment is to draw. */
interface Planned {
  segment: InstanceView;
  type: string;
}

function curvesOf(product: InstanceView): Curves {
  const shape = product.ref("Representation");
  return shape ? product.model.remember(curvesIn, shape) : {};
}

function curvesIn(shape: InstanceView): Curves {
  const curves: Curves = {};
  for (const representation of shape.looseRefs("Representations"))
    for (const item of representation.looseRefs("Items")) {
      const word = LAYOUT_KINDS.find(({ curve }) => item.isExactly(curve))?.word;
      if (word) curves[word] = item;
      if (word === "horizontal" && representation.text("RepresentationIdentifier") === "Axis") curves.axis = item;
    }
  return curves;
}

/** An alignment's gradient curve, which may be only the base of its reference curve. */
function gradientOf(alignment: InstanceView): InstanceView | undefined {
  const { vertical, cant } = curvesOf(alignment);
  const curve = vertical ?? cant?.ref("BaseCurve");
  return curve?.is("IfcCompositeCurve") ? curve : undefined;
}

function planOf(layout: InstanceView): Planned[] {
  return segmentsOf(layout).flatMap((segment) => {
    const type = segmentTypeOf(segment);
    return Array.from({ length: curveSegmentsFor(type) }, () => ({ segment, type }));
  });
}

/** The parent curve of each of a curve's segments. */
function drawingOf(curve: InstanceView): (InstanceView | undefined)[] {
  return instancesAsWritten(curve, "Segments").map((segment) => segment.looseRefs("ParentCurve")[0]);
}

/** One of each entity among the parent curves of a shape's items. */
function parentCurvesIn(shape: InstanceView): InstanceView[] {
  const items = shape.looseRefs("Representations").flatMap((representation) => representation.looseRefs("Items"));
  const parents = items.flatMap((item) => item.looseRefs("ParentCurve"));
  return [...new Map(parents.map((parent) => [parent.entity, parent])).values()];
}

function checkKindOfCurve(alignment: InstanceView, { fail }: RuleContext): void {
  const has = (kind: LayoutKind) => layoutsOf(alignment, kind).length > 0;
  if (!LAYOUT_KINDS.some(has)) return;
  const { axis, vertical, cant } = curvesOf(alignment);
  const gradient = gradientOf(alignment);
  const mismatch = (curve: InstanceView, problem: string) =>
    fail(alignment, `This alignment is drawn by ${curve}, ${problem}.`, "Representation");
  if (cant && !has(CANT)) mismatch(cant, "which needs a cant layout, and it has none");
  if (gradient && !has(VERTICAL)) mismatch(gradient, "which needs a vertical layout, and it has none");
  if (vertical && has(CANT)) mismatch(vertical, `but its cant layout calls for an ${CANT.curve}`);
  const highest = [CANT, VERTICAL].find(has);
  if (axis && highest) mismatch(axis, `but as its Axis, its ${highest.word} layout calls for an ${highest.curve}`);
}

function compareSegments(layout: InstanceView, curve: InstanceView, context: RuleContext): void {
  const plan = context.model.remember(planOf, layout);
  const drawing = context.model.remember(drawingOf, curve);
  if (plan.length !== drawing.length) {
    const counts = `it needs ${counted(plan.length, "curve segment")}, and the curve has ${drawing.length}`;
    context.fail(layout, `The segments of this layout do not pair up with those of ${curve}: ${counts}.`);
    return;
  }
  for (const [index, parent] of drawing.entries())
    if (parent) checkParentCurve(plan[index] as Planned, parent, context);
}

function checkParentCurve({ segment, type }: Planned, parent: InstanceView, { fail }: RuleContext): void {
  const expected = PARENT_CURVES[type];
  if (expected && !parent.isExactly(...expected))
    fail(segment, `This ${type} segment is drawn by ${parent}; it needs an ${either(expected)}.`);
}
