// The global rules.

import { cross, dot, vectorOf } from "../../../ifc/vectors.js";
import type { InstanceView, ModelView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";
import { normalised, type Ratios, spelled, unitVectorOf } from "../patterns/vectors.js";
import { several } from "../phrases.js";
import type { Bindings, GlobalRule, PlacedFault, Since } from "../rule.js";

/** Two precisions count as one if the larger is at most this many times the smaller. */
const PRECISION_SPREAD = 1.001;
const DEFAULT_PRECISION = 1e-6;
const DEFAULT_PRECISION_OF_SUBCONTEXT = 1e-5;

export const wholeModel = (since: Since): Bindings<GlobalRule> => ({
  IfcSingleProjectInstance: { WR1: oneProject },
  IfcRepresentationContextSameWCS: {
    WR1: {
      summary:
        "All geometric representation contexts must have the same world coordinate system. Where they do not share one placement, they must also have the same Precision, between 0 and 1.",
      check: (model) => againstFirstContext(model, since("IFC4X3") ? [precision, axes, origin] : [precision, axes]),
      ...(!since("IFC4X3") && {
        erratum: "As published, it compares an origin with itself. Origins that differ are a warning.",
        overlooked: (model) => againstFirstContext(model, [origin]),
      }),
    },
  },
});

const oneProject: GlobalRule = {
  summary: "A model may have at most one IfcProject.",
  check(model) {
    const [first, second, ...others] = model.all("IfcProject");
    if (!first || !second) return [];
    return [
      { instance: second, fault: `is a project beside ${several([first, ...others])}; a model may have only one` },
    ];
  },
};

interface WorldSystem {
  context: InstanceView;
  placement: InstanceView;
  precision: number;
}

/** How the second differs from the first. */
type Comparison = (first: WorldSystem, second: WorldSystem) => string | undefined;

function againstFirstContext(model: ModelView, comparisons: Comparison[]): PlacedFault[] {
  const faults: PlacedFault[] = [];
  const reported = new Set<number>();
  const [first, ...others] = Array.from(model.all("IfcGeometricRepresentationContext"), (context) =>
    model.judge(worldOf, context),
  ).filter((world) => world !== undefined);
  for (const other of others) {
    // A subcontext differs just where its parent does, so one finding for each placement says it all.
    if (!first || other.placement.row === first.placement.row || reported.has(other.placement.row)) continue;
    const fault = comparisons.map((compare) => model.judge((world) => compare(first, world), other)).find(Boolean);
    if (!fault) continue;
    reported.add(other.placement.row);
    faults.push({ instance: other.context, fault });
  }
  return faults;
}

function worldOf(context: InstanceView): WorldSystem {
  const parent = context.ref("ParentContext");
  const placement = (parent ?? context).ref("WorldCoordinateSystem");
  // Only a subcontext of a subcontext has none, and a rule of its own forbids that.
  if (!placement) throw new FaultyValue();
  const fallback = parent ? DEFAULT_PRECISION_OF_SUBCONTEXT : DEFAULT_PRECISION;
  return { context, placement, precision: (parent ?? context).number("Precision") ?? fallback };
}

const precision: Comparison = ({ context, precision: a }, { precision: b }) =>
  a > 0 && b < 1 && Math.max(a, b) <= PRECISION_SPREAD * Math.min(a, b)
    ? undefined
    : `has the Precision ${b}, and ${context} has ${a}; contexts that do not share one WorldCoordinateSystem need the same, between 0 and 1`;

const axes: Comparison = (first, second) => {
  const theirs = axesOf(first.placement);
  return axesOf(second.placement).every((axis, i) => isNear(axis, theirs[i] as Ratios, first.precision))
    ? undefined
    : `has the WorldCoordinateSystem ${second.placement}, which is turned against ${first.placement} of ${first.context}; all contexts need the same axes`;
};

const origin: Comparison = (first, second) => {
  const [a, b] = [first, second].map(({ placement }) => placement.ref("Location")) as [InstanceView, InstanceView];
  if (!a.is("IfcCartesianPoint") || !b.is("IfcCartesianPoint")) throw new FaultyValue();
  return isNear(a.numbers("Coordinates"), b.numbers("Coordinates"), first.precision)
    ? undefined
    : `has its origin at ${spelled(b)}, and ${first.context} at ${spelled(a)}; all contexts need the same origin`;
};

/** Whether the widest gap along any axis is below the tolerance. A missing coordinate is 0. */
function isNear(a: Ratios, b: Ratios, tolerance: number): boolean {
  const gaps = Array.from({ length: 3 }, (_, axis) => Math.abs((a[axis] ?? 0) - (b[axis] ?? 0)));
  return Math.max(...gaps) < tolerance;
}

/** The x and y axes of a placement. One that gives none breaks a rule of its own. */
function axesOf(placement: InstanceView): [Ratios, Ratios] {
  const dimension = placement.is("IfcAxis2Placement2D") ? 2 : 3;
  const [axis, reference] = ["Axis", "RefDirection"].map((name) => {
    const direction = placement.ref(name);
    const vector = direction && unitVectorOf(direction);
    if (direction && (vector ? vector.length !== dimension : dimension === 3)) throw new FaultyValue();
    return vector;
  });
  const z = vectorOf(axis ?? [0, 0, 1]);
  const towards = vectorOf(reference ?? (z[0] === 1 ? [0, 1] : [1, 0]));
  const height = dot(z, towards);
  const x = normalised(cross(z, towards)) && normalised(z.map((ratio, i) => (towards[i] ?? 0) - height * ratio));
  if (!x) throw new FaultyValue();
  return [x, cross(z, vectorOf(x))];
}
