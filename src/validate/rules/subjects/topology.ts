import type { InstanceView } from "../../../model/view/model-view.js";
import { oneDimensionIn } from "../patterns/dimensions.js";
import { atMost, refIs, refIsNot } from "../patterns/references.js";
import { either, several } from "../phrases.js";
import type { Bindings, Fault, Rule } from "../rule.js";

const EDGE_CURVES = ["IfcLine", "IfcConic", "IfcPolyline", "IfcBSplineCurve"];

export const topology = (): Bindings => ({
  IfcOrientedEdge: { "WR1 EdgeElementNotOriented": refIsNot("EdgeElement", "IfcOrientedEdge") },
  IfcPolyLoop: { "WR21 AllPointsSameDim": oneDimensionIn("Polygon") },
  IfcEdgeLoop: { "WR1 IsClosed": endsWhereItStarts, "WR2 IsContinuous": edgesMeet },
  IfcPath: { "WR1 IsContinuous": edgesMeet },
  IfcFace: { "WR1 HasOuterBound": atMost(1, "Bounds", "IfcFaceOuterBound") },
  IfcAdvancedFace: {
    ApplicableSurface: refIs("FaceSurface", "IfcElementarySurface", "IfcSweptSurface", "IfcBSplineSurface"),
    RequiresEdgeCurve: eachEdge("be an IfcEdgeCurve", (edge) => edge.is("IfcEdgeCurve")),
    ApplicableEdgeCurves: eachEdge(
      `follow an ${either(EDGE_CURVES)}`,
      (edge) => edge.ref("EdgeGeometry")?.isAny(EDGE_CURVES) === true,
    ),
  },
  IfcAdvancedBrep: {
    HasAdvancedFaces: {
      summary: "Each face of the Outer shell must be an IfcAdvancedFace.",
      attribute: "Outer",
      check: (it) => plainFacesIn(it, "Outer"),
    },
  },
  IfcAdvancedBrepWithVoids: {
    VoidsHaveAdvancedFaces: {
      summary: "Each face of the Voids must be an IfcAdvancedFace.",
      attribute: "Voids",
      // The published rule fails if one void is right, so it agrees only where another is wrong.
      check: (it) =>
        it.refs("Voids").some((shell) => !it.model.remember(plainFacesOf, shell))
          ? plainFacesIn(it, "Voids")
          : undefined,
      erratum:
        "As published, it is the wrong way round: it refuses a void whose faces are all advanced. That passes, and voids with other faces are at least a warning.",
      overlooked: (it) => plainFacesIn(it, "Voids"),
    },
  },
});

/** The vertices at which an edge starts and ends. */
function endsOf(edge: InstanceView): InstanceView[] {
  const element = edge.ref("EdgeElement");
  if (!element) return [...edge.refs("EdgeStart"), ...edge.refs("EdgeEnd")];
  const ends = element.is("IfcOrientedEdge") ? edge.model.remember(endsOf, element) : endsOf(element);
  return edge.word("Orientation") === "T" ? ends : ends.toReversed();
}

const endsWhereItStarts: Rule = {
  summary: "The last edge must end at the very vertex where the first one starts.",
  attribute: "EdgeList",
  check(it) {
    const edges = it.refs("EdgeList");
    const [start, end] = [endsOf(edges[0] as InstanceView)[0], endsOf(edges.at(-1) as InstanceView)[1]];
    return start?.row === end?.row ? undefined : `starts at ${start} and ends at ${end}; they must be one vertex`;
  },
};

const edgesMeet: Rule = {
  summary: "Each edge must start at the very vertex where the one before it ends.",
  attribute: "EdgeList",
  check(it) {
    const edges = it.refs("EdgeList");
    const ends = edges.map(endsOf);
    const gap = ends.findIndex(([start], i) => i > 0 && start?.row !== ends[i - 1]?.[1]?.row);
    return gap < 0
      ? undefined
      : `has a gap: ${edges[gap - 1]} ends at ${ends[gap - 1]?.[1]}, and ${edges[gap]} starts at ${ends[gap]?.[0]}; they must be one vertex`;
  },
};

function eachEdge(demand: string, passes: (edge: InstanceView) => boolean): Rule {
  const firstWrong = (loop: InstanceView) =>
    loop
      .refs("EdgeList")
      .flatMap((oriented) => oriented.refs("EdgeElement"))
      .find((edge) => !passes(edge));
  return {
    summary: `Each edge of the face's bounds must ${demand}.`,
    attribute: "Bounds",
    check(it) {
      const loops = it.refs("Bounds").flatMap((bound) => bound.refs("Bound"));
      const wrong = loops.map((loop) => it.model.remember(firstWrong, loop)).find(Boolean);
      return wrong && `is bounded by ${wrong}; each of its edges must ${demand}`;
    },
  };
}

function plainFacesOf(shell: InstanceView): Fault {
  const plain = shell.refs("CfsFaces").filter((face) => !face.is("IfcAdvancedFace"));
  return plain.length > 0 ? `has ${several(plain)} in ${shell}; each face must be an IfcAdvancedFace` : undefined;
}

function plainFacesIn(solid: InstanceView, attribute: string): Fault {
  return solid
    .refs(attribute)
    .map((shell) => solid.model.remember(plainFacesOf, shell))
    .find(Boolean);
}
