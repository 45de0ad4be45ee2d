import { nestedIn, partsOf, wholesOf } from "../../ifc/relations.js";
import { labelAsWritten } from "../../model/view/as-written.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { spread } from "../../model/view/reach.js";
import { allOf, counted, either } from "../rules/phrases.js";
import { HORIZONTAL, LAYOUT_KINDS, layoutsOf, segmentsOf, VERTICAL, ZERO_LENGTH } from "./alignment-parts.js";
import { each, ONLY_IFC4X3, once, type ProfileRule, type RuleContext } from "./rule.js";
import { rounded } from "./wording.js";

const RADIUS_TOLERANCE = 1e-3;
const NESTABLE = [...LAYOUT_KINDS.map(({ entity }) => entity), "IfcReferent"];

/** How alignments, their layouts and the layouts' segments are put together. */
export const alignmentLayoutRules: ProfileRule[] = [
  {
    code: "ALB002",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "An alignment's parts are alignments, and a layout nests nothing but segments of its own kind.",
    demands: [
      each("IfcAlignment", (alignment, { fail }) => {
        for (const part of partsOf(alignment))
          if (!part.is("IfcAlignment"))
            fail(alignment, `This alignment aggregates ${part}; its parts can only be other alignments.`);
      }),
      ...LAYOUT_KINDS.map(({ entity, word, parameters }) =>
        each([entity, "IsNestedBy", "RelatedObjects"], (nested, { fail }) => {
          if (!nested.is("IfcAlignmentSegment"))
            return fail(nested, `${nested} is nested in a ${word} layout, which can nest only IfcAlignmentSegment.`);
          const found = nested.looseRef("DesignParameters");
          if (found && !found.is(parameters))
            fail(
              nested,
              `This segment of a ${word} layout has ${found}; it needs an ${parameters}.`,
              "DesignParameters",
            );
        }),
      ),
    ],
  },
  {
    code: "ALB003",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "An alignment nests only layouts and referents.",
    demands: [
      each(["IfcAlignment", "IsNestedBy", "RelatedObjects"], (nested, { fail }) => {
        if (!nested.isAny(NESTABLE))
          fail(nested, `${nested} is nested in an alignment, which can nest only ${allOf(NESTABLE)}.`);
      }),
    ],
  },
  {
    code: "ALB004",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "Every alignment is a part of the project, directly or through the wholes that it belongs to.",
    demands: [once(checkAlignmentsBelongToProject)],
  },
  {
    code: "ALB010",
    severity: "warning",
    schemas: ONLY_IFC4X3,
    summary: "An alignment with a horizontal layout has at least one referent, such as its starting station.",
    demands: [
      each("IfcAlignment", (alignment, { fail }) => {
        const nested = nestedIn(alignment);
        if (nested.some((it) => it.is(HORIZONTAL.entity)) && !nested.some((it) => it.is("IfcReferent")))
          fail(alignment, "This alignment has a horizontal layout and no stationing; it should nest an IfcReferent.");
      }),
    ],
  },
  {
    code: "ALB012",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary:
      "Of vertical segments, only arcs have a radius, and that of a parabolic arc follows from its length and gradients.",
    demands: [each([VERTICAL.entity, "IsNestedBy", "RelatedObjects", "DesignParameters"], checkRadius)],
  },
  {
    code: "ALB015",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "Every layout ends with a segment of length 0.",
    demands: LAYOUT_KINDS.map(({ entity, word, length }) =>
      each(entity, (layout, { fail }) => {
        const last = segmentsOf(layout).at(-1);
        const found = last?.ref("DesignParameters")?.number(length) ?? 0;
        if (Math.abs(found) > ZERO_LENGTH)
          fail(
            layout,
            `This ${word} layout ends with ${last}, of length ${found}; it needs a last segment of length 0.`,
          );
      }),
    ),
  },
  {
    code: "ALB030",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "An alignment has a local placement, not one on a grid or along a curve.",
    demands: [
      each("IfcAlignment", (alignment, { fail }) => {
        const placement = alignment.ref("ObjectPlacement");
        if (placement && !placement.is("IfcLocalPlacement"))
          fail(
            alignment,
            `This alignment is placed by ${placement}; it needs an IfcLocalPlacement.`,
            "ObjectPlacement",
          );
      }),
    ],
  },
  {
    code: "ALB031",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary:
      "An alignment with neither parent nor children has one horizontal layout, perhaps one vertical, and with that perhaps one for cant.",
    demands: [
      each("IfcAlignment", (alignment, context) => {
        if (!isParent(alignment) && !isChild(alignment))
          checkLayouts(
            alignment,
            "alignment",
            [
              [1, 0, 0],
              [1, 1, 0],
              [1, 1, 1],
            ],
            context,
          );
      }),
    ],
  },
  {
    code: "ALB032",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary:
      "Where alignments share a horizontal layout, the parent has only that; each child has one vertical layout, perhaps one for cant, and no children.",
    demands: [
      each(["IfcAlignment", isParent], (parent, context) =>
        checkLayouts(parent, "parent alignment", [[1, 0, 0]], context),
      ),
      each(["IfcAlignment", isChild], (child, context) => {
        if (isParent(child))
          context.fail(child, "This child alignment has children of its own; only one level is allowed.");
        checkLayouts(
          child,
          "child alignment",
          [
            [0, 1, 0],
            [0, 1, 1],
          ],
          context,
        );
      }),
    ],
  },
];

function isParent(alignment: InstanceView): boolean {
  return partsOf(alignment).some((part) => part.is("IfcAlignment"));
}

function isChild(alignment: InstanceView): boolean {
  return wholesOf(alignment).some((whole) => whole.is("IfcAlignment"));
}

/** `allowed` counts the layouts in the order of `LAYOUT_KINDS`. An alignment that nests nothing is only geometry. */
function checkLayouts(alignment: InstanceView, role: string, allowed: number[][], { fail }: RuleContext): void {
  if (alignment.looseRefs("IsNestedBy").length === 0) return;
  const found = LAYOUT_KINDS.map((kind) => layoutsOf(alignment, kind).length);
  if (allowed.some((counts) => counts.join() === found.join())) return;
  const kindsIn = (counts: number[]) => LAYOUT_KINDS.filter((_, kind) => counts[kind]).map(({ word }) => word);
  const has = LAYOUT_KINDS.flatMap(({ word }, kind) => (found[kind] ? counted(found[kind], `${word} layout`) : []));
  const needs = either(allowed.map((counts) => kindsIn(counts).join(" + ")));
  fail(alignment, `This ${role} nests ${allOf(has) || "no layout"}; it needs ${needs}, with one layout of a kind.`);
}

function checkAlignmentsBelongToProject({ model, fail }: RuleContext): void {
  const alignments = [...model.all("IfcAlignment")];
  if (alignments.length === 0) return;
  // A whole that is missing from the file may have been the way up to the project.
  const cutOff = [...model.all("IfcRelAggregates")]
    .filter((relation) => relation.looseRefs("RelatingObject").length === 0)
    .flatMap((relation) => relation.looseRefs("RelatedObjects").map(({ row }) => row));
  const inDoubt = alignments.map(({ row }) => row).filter((row) => model.mayLackReferrers(row));
  const belongs = new Uint8Array(model.population.rows);
  spread(belongs, [...model.rowsOf("IfcProject"), ...cutOff, ...inDoubt], (row, visit) => {
    for (const part of partsOf(model.instanceAt(row))) visit(part.row);
  });
  for (const alignment of alignments)
    if (!belongs[alignment.row])
      fail(alignment, "This alignment is no part of the project; aggregate it, or its parent, into the IfcProject.");
}

function checkRadius(segment: InstanceView, { fail }: RuleContext): void {
  if (!segment.is(VERTICAL.parameters)) return;
  const type = labelAsWritten(segment, "PredefinedType");
  const radius = segment.number("RadiusOfCurvature");
  const failRadius = (sentence: string) => fail(segment, sentence, "RadiusOfCurvature");
  if (type === "PARABOLICARC") {
    const change = (segment.number("EndGradient") ?? 0) - (segment.number("StartGradient") ?? 0);
    const expected = (segment.number("HorizontalLength") ?? 0) / change;
    if (change === 0) failRadius("This parabolic arc starts and ends with the same gradient, so no radius fits it.");
    else if (radius !== undefined && Math.abs(radius - expected) > RADIUS_TOLERANCE)
      failRadius(
        `This parabolic arc has the radius ${radius}; its length and gradients give ${rounded(expected, 12)}.`,
      );
  } else if (type !== "CIRCULARARC" && radius !== undefined)
    failRadius(`This ${type} segment has the radius ${radius}; only a circular or parabolic arc may have one.`);
}
