// What a viewer should select, and where it should look, to show some objects.
import { isGlobalId } from "../model/global-id.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import { frameOfProduct } from "./placements.js";
import { ancestorsOf, occurrencesOf } from "./relations.js";
import { projectUnits } from "./units.js";
import type { Vector } from "./vectors.js";

/** Some objects of a model, for a viewer. */
export interface Selection {
  /** A type has no place in a view, so its occurrences follow it. Malformed GlobalIds are left out. */
  globalIds: string[];
  /** The same objects, and those whose GlobalIds are malformed. An id tells apart two that share a GlobalId. */
  objects?: { id?: string; globalId?: string }[];
  /** The box around the origins of their placements, in metres. Absent if none has a placement. */
  bounds?: { min: Vector; max: Vector };
  /** Viewers hide these two kinds unless they are told otherwise. */
  hasSpaces: boolean;
  hasOpenings: boolean;
}

export function selectionOf(model: ModelView, rows: Iterable<number>): Selection {
  const objects = Array.from(rows, (row) => model.instanceAt(row)).flatMap((it) =>
    it.is("IfcTypeObject") ? [it, ...occurrencesOf(it)] : it,
  );
  const globalIds = objects.flatMap(({ row }) => model.population.globalIdAt(row) ?? []).filter(isGlobalId);
  const metres = projectUnits(model).get("LENGTHUNIT")?.factor ?? 1;
  const origins = objects.flatMap((it) => {
    const origin = originOf(it)?.map((length) => length * metres);
    return origin?.every(Number.isFinite) ? [origin] : [];
  });
  const corner = (pick: (a: number, b: number) => number): Vector => {
    const along = (axis: number) => origins.map((origin) => origin[axis] as number).reduce((a, b) => pick(a, b));
    return [along(0), along(1), along(2)];
  };
  return {
    globalIds: [...new Set(globalIds)],
    objects: [...new Set(objects.map(({ row }) => row))].map((row) => {
      const { id, globalId } = model.sourceMap.placeOf(row);
      return { id, globalId };
    }),
    ...(origins.length > 0 && { bounds: { min: corner(Math.min), max: corner(Math.max) } }),
    hasSpaces: objects.some((it) => it.is("IfcSpace")),
    hasOpenings: objects.some((it) => it.is("IfcOpeningElement")),
  };
}

/** An object without a sound placement is taken to be where its whole or its container is. */
function originOf(object: InstanceView): Vector | undefined {
  const own = frameOfProduct(object);
  if (own) return own.origin;
  for (const above of ancestorsOf(object)) {
    const frame = frameOfProduct(above);
    if (frame) return frame.origin;
  }
  return undefined;
}
