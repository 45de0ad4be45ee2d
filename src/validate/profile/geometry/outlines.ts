import { Column } from "../../../bytes/column.js";
import type { InstanceView, ModelView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";
import type { Points } from "./points.js";

/** One bound of a face. */
export interface Bound {
  isOuter: boolean;
  /** Whether its loop is a polyloop; the edges of any other may be curved. */
  isPolygon: boolean;
  /** Its vertices, in the direction in which the face runs along it. */
  path: number[];
}

const OUTER = 1;
const POLYGON = 2;
const FLAGS = 4;

/** How many vertices the rules may go through, for each instance and beyond that. A building needs about two. */
const WORK_PER_ROW = 50;
const SPARE_WORK = 5_000_000;

/** The bounds of faces. Three rules go through every face, so each is read once and then kept as plain numbers. */
export class Outlines {
  /** For each face: its number of bounds, and then for each bound `length × FLAGS + flags` and its vertices. */
  private readonly packed = new Column(Int32Array);
  /** By row: the position in `packed` + 1, or 0. */
  private readonly starts: Int32Array;
  /** Many faces that share one long loop, or many shells one face, would otherwise take quadratic time. */
  private workLeft: number;

  constructor(
    private readonly model: ModelView,
    private readonly points: Points,
  ) {
    this.starts = new Int32Array(model.population.rows);
    this.workLeft = model.population.rows * WORK_PER_ROW + SPARE_WORK;
  }

  /** A row that is no sound face ends the rule. */
  of(face: number): Bound[] {
    if (this.workLeft < 0) throw new FaultyValue();
    const start = (this.starts[face] as number) - 1;
    const bounds = start < 0 ? this.pack(face) : this.unpack(start);
    for (const { path } of bounds) this.workLeft -= path.length + 1;
    if (this.workLeft < 0) this.model.collector.report("profile-incomplete", this.model.sourceMap.placeOf(face));
    return bounds;
  }

  private pack(face: number): Bound[] {
    const instance = this.model.at(face);
    if (!instance?.is("IfcFace")) throw new FaultyValue();
    const bounds = instance.refs("Bounds").map((bound) => this.read(bound));
    this.starts[face] = this.packed.push(bounds.length) + 1;
    for (const { isOuter, isPolygon, path } of bounds) {
      this.packed.push(path.length * FLAGS + (isOuter ? OUTER : 0) + (isPolygon ? POLYGON : 0));
      for (const vertex of path) this.packed.push(vertex);
    }
    return bounds;
  }

  private read(bound: InstanceView): Bound {
    const loop = bound.ref("Bound") as InstanceView;
    const isPolygon = loop.is("IfcPolyLoop");
    const path = isPolygon
      ? this.points.ofAttribute(loop, "Polygon")
      : loop.refs("EdgeList").map((edge) => this.startOf(edge));
    if (bound.word("Orientation") === "F") path.reverse();
    return { isOuter: bound.is("IfcFaceOuterBound"), isPolygon, path };
  }

  private startOf(orientedEdge: InstanceView): number {
    const end = orientedEdge.word("Orientation") === "F" ? "EdgeEnd" : "EdgeStart";
    return this.points.ofPoint(orientedEdge.ref("EdgeElement")?.ref(end)?.ref("VertexGeometry")?.row ?? -1);
  }

  private unpack(start: number): Bound[] {
    const { packed } = this;
    const bounds: Bound[] = [];
    for (let at = start + 1; bounds.length < packed.get(start); ) {
      const head = packed.get(at++);
      const path: number[] = [];
      for (const end = at + Math.floor(head / FLAGS); at < end; at++) path.push(packed.get(at));
      bounds.push({ isOuter: (head & OUTER) !== 0, isPolygon: (head & POLYGON) !== 0, path });
    }
    return bounds;
  }
}
