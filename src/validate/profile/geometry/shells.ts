import { Column } from "../../../bytes/column.js";
import type { Value } from "../../../model/value.js";
import { rowsAsWritten } from "../../../model/view/as-written.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { counted } from "../../rules/phrases.js";
import { each, type ProfileRule, type RuleContext } from "../rule.js";
import { indexed, type Points } from "./points.js";

/** Whether the faces of a shell hang together, and close it. Edges are matched by the coordinates of their ends. */
export const shellRules: ProfileRule[] = [
  {
    code: "BRP002",
    severity: "error",
    summary: "The faces of a shell or connected face set form one piece.",
    demands: [
      (context) => {
        const pieces = new Pieces();
        return each("IfcConnectedFaceSet", (shell) => {
          const count = pieces.count(facesOf(shell, context));
          if (count > 1)
            context.fail(
              shell,
              `The faces of this shell form ${count} pieces that do not touch; each piece needs a shell of its own.`,
              "CfsFaces",
            );
        })(context);
      },
    ],
  },
  {
    code: "GEM001",
    severity: "error",
    summary:
      "In a faceted B-rep's shells, and in a face set that is marked as closed, two faces meet at every edge and run along it in opposite directions.",
    demands: [
      each(["IfcClosedShell", isInFacetedBrep], (shell, context) => {
        checkClosed(shell, facesOf(shell, context).flat(), context);
      }),
      each("IfcTessellatedFaceSet", (set, context) => {
        if (set.word("Closed") === "T") checkClosed(set, loopsOfFaceSet(set, context.points), context);
      }),
    ],
  },
];

function isInFacetedBrep(shell: InstanceView): boolean {
  const users = [...shell.usedBy("IfcFacetedBrep", "Outer"), ...shell.usedBy("IfcFacetedBrepWithVoids", "Voids")];
  return users.some((brep) => brep.is("IfcFacetedBrep"));
}

/** The loops of each of a shell's faces. */
function facesOf(shell: InstanceView, { outlines }: RuleContext): number[][][] {
  return rowsAsWritten(shell, "CfsFaces").map((face) => outlines.of(face).map(({ path }) => path));
}

function* loopsOfFaceSet(set: InstanceView, points: Points): Generator<number[]> {
  const list = points.ofList(set.ref("Coordinates") as InstanceView);
  const vertices = set.has("PnIndex") ? indexed(list, set.list("PnIndex")) : list;
  for (const triangle of set.list("CoordIndex")) yield indexed(vertices, triangle as Value[]);
  for (const face of set.refs("Faces"))
    for (const loop of [face.list("CoordIndex"), ...face.list("InnerCoordIndices")])
      yield indexed(vertices, loop as Value[]);
}

function checkClosed(shell: InstanceView, loops: Iterable<number[]>, { points, fail }: RuleContext): void {
  const { vertices } = points;
  const ends = new Column(Int32Array);
  for (const loop of loops)
    for (let at = 0; at < loop.length; at++) {
      ends.push(loop[at] as number);
      ends.push(loop[(at + 1) % loop.length] as number);
    }
  // Each use of an edge becomes one number, so that sorting brings an edge's uses together, the forward ones first.
  const uses = new Float64Array(ends.length / 2).map((_, use) => {
    const [from, to] = [ends.get(2 * use), ends.get(2 * use + 1)];
    return (Math.min(from, to) * vertices.size + Math.max(from, to)) * 2 + (from > to ? 1 : 0);
  });
  uses.sort();
  let example: string | undefined;
  let count = 0;
  for (let start = 0, end = 0; start < uses.length; start = end) {
    const edge = Math.floor((uses[start] as number) / 2);
    while (Math.floor((uses[end] ?? -1) / 2) === edge) end++;
    if (end - start === 2 && uses[start] !== uses[start + 1]) continue;
    count++;
    const [from, to] = [Math.floor(edge / vertices.size), edge % vertices.size];
    const times = ["once", "twice in one direction"][end - start - 1] ?? `${end - start} times`;
    const problem = from === to ? "ends where it starts" : `to ${vertices.describe(to)} is used ${times}`;
    example ??= `the one from ${vertices.describe(from)} ${problem}`;
  }
  if (example)
    fail(
      shell,
      `This shell is not properly closed at ${counted(count, "edge")}: ${example}; each must be used once in each direction.`,
    );
}

/** Counts connected pieces by union and find. Its arrays serve one shell after another, without being cleared. */
class Pieces {
  private readonly parents = new Column(Int32Array);
  private readonly rounds = new Column(Int32Array);
  private round = 0;

  /** Each face is given by its loops. */
  count(faces: number[][][]): number {
    let count = 0;
    this.round++;
    for (const loops of faces) {
      const face = loops.length === 1 ? (loops[0] as number[]) : loops.flat();
      for (const vertex of face) {
        if (this.rounds.get(vertex) !== this.round) {
          this.rounds.set(vertex, this.round);
          this.parents.set(vertex, vertex);
          count++;
        }
        const [own, first] = [this.rootOf(vertex), this.rootOf(face[0] as number)];
        if (own === first) continue;
        this.parents.set(Math.max(own, first), Math.min(own, first));
        count--;
      }
    }
    return count;
  }

  private rootOf(vertex: number): number {
    const { parents } = this;
    let root = vertex;
    while (parents.get(root) !== root) {
      parents.set(root, parents.get(parents.get(root)));
      root = parents.get(root);
    }
    return root;
  }
}
