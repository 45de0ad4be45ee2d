import type { Value } from "../../../model/value.js";
import { rowsAsWritten } from "../../../model/view/as-written.js";
import type { InstanceView, ModelView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";
import { VertexTable } from "./vertex-table.js";

/** The points of a model as vertices: those with equal coordinates are one vertex, and each is decoded once. */
export class Points {
  readonly vertices = new VertexTable();
  /** By row: the vertex + 1, or 0. */
  private readonly known: Int32Array;

  constructor(private readonly model: ModelView) {
    this.known = new Int32Array(model.population.rows);
  }

  /** The vertex of an IfcCartesianPoint. Any other instance ends the rule, as it has no coordinates to go by. */
  ofPoint(row: number): number {
    if (this.known[row] === 0) {
      const point = this.model.at(row);
      if (!point?.is("IfcCartesianPoint")) throw new FaultyValue();
      this.known[row] = this.intern(point.list("Coordinates")) + 1;
    }
    return (this.known[row] as number) - 1;
  }

  /** The vertices of an attribute that is a list of IfcCartesianPoint. */
  ofAttribute(instance: InstanceView, attribute: string): number[] {
    return rowsAsWritten(instance, attribute).map((row) => this.ofPoint(row));
  }

  /** The vertices of an IfcCartesianPointList. */
  ofList(list: InstanceView): Int32Array {
    return this.model.remember(this.readList, list);
  }

  private readonly readList = (list: InstanceView) =>
    Int32Array.from(list.list("CoordList"), (point) => this.intern(point as Value[]));

  private intern(coordinates: readonly Value[]): number {
    return this.vertices.intern(Number(coordinates[0]), Number(coordinates[1] ?? 0), Number(coordinates[2] ?? 0));
  }
}

/** For `model.shared`, so that all rules have the same vertices. */
export function pointsOf(model: ModelView): Points {
  return new Points(model);
}

/** The items that some indices name, counting from 1. An index that is out of range ends the rule. */
export function indexed(items: ArrayLike<number>, indices: readonly Value[]): number[] {
  return indices.map((index) => {
    const item = items[Number(index) - 1];
    if (item === undefined) throw new FaultyValue();
    return item;
  });
}
