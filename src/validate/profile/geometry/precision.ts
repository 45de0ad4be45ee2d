import type { InstanceView, ModelView } from "../../../model/view/model-view.js";
import { forEachTarget, spread } from "../../../model/view/reach.js";

const DEFAULT_PRECISION = 1e-5;

/**
 * The precision that holds for a piece of geometry: the coarsest among the contexts of the representations that
 * use it. Most distances are far from every precision of the model, so it is traced only when one is not.
 */
export class Precision {
  private range: [finest: number, coarsest: number] | undefined;
  /** By row; 0 where no context has a say. */
  private traced: Float64Array | undefined;

  constructor(private readonly model: ModelView) {}

  of({ row }: InstanceView): number {
    const [finest, coarsest] = this.bounds();
    if (finest === coarsest) return finest;
    this.traced ??= this.trace();
    const traced = this.traced[row] as number;
    return traced === 0 ? DEFAULT_PRECISION : traced;
  }

  /** Whether a distance within an instance is less than its precision. */
  isBelow(distance: number, instance: InstanceView): boolean {
    return distance < this.bounds()[1] && distance < this.of(instance);
  }

  isAbove(distance: number, instance: InstanceView): boolean {
    return distance > this.bounds()[0] && distance > this.of(instance);
  }

  private bounds(): [number, number] {
    if (this.range) return this.range;
    let [finest, coarsest] = [DEFAULT_PRECISION, DEFAULT_PRECISION];
    for (const context of this.model.all("IfcGeometricRepresentationContext")) {
      const precision = this.model.judge(precisionOf, context) ?? DEFAULT_PRECISION;
      [finest, coarsest] = [Math.min(finest, precision), Math.max(coarsest, precision)];
    }
    this.range = [finest, coarsest];
    return this.range;
  }

  /** Goes down from the coarsest representations first, so that each row is visited once. */
  private trace(): Float64Array {
    const { model } = this;
    const traced = new Float64Array(model.population.rows);
    const isSeen = new Uint8Array(model.population.rows);
    const starts: [row: number, precision: number][] = [];
    for (const representation of model.all("IfcRepresentation")) {
      const [context] = representation.looseRefs("ContextOfItems");
      const precision = context && model.judge(precisionOf, context);
      if (precision !== undefined) starts.push([representation.row, precision]);
      // A mapped representation has its own context.
      isSeen[representation.row] = 1;
    }
    for (const [start, precision] of starts.sort((a, b) => b[1] - a[1])) {
      isSeen[start] = 0;
      spread(isSeen, [start], (row, visit) => {
        traced[row] = precision;
        forEachTarget(model, row, visit);
      });
    }
    return traced;
  }
}

/** A subcontext has its parent's precision. One of 0 is taken as the least that there is. */
function precisionOf(context: InstanceView): number | undefined {
  const parent = context.ref("ParentContext");
  const precision = parent ? (parent.number("Precision") ?? DEFAULT_PRECISION) : context.number("Precision");
  return precision === undefined ? undefined : Math.max(precision, Number.MIN_VALUE);
}
