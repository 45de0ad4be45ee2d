// Keeps objects where they are when what they were in, or were placed by, is removed.
import { derivedGlobalId } from "../model/derived-global-id.js";
import type { Addition, Assignment, Store } from "../model/store/store.js";
import { Ref, type Value } from "../model/value.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import type { Entity } from "../schema/types.js";
import { type Frame, frameOfAxes, within } from "./placements.js";
import { ancestorsOf, isSpatial, parentsOf } from "./relations.js";

/** A new instance, from its attributes by name. Those left out are unset. */
export function additionOf(model: ModelView, name: string, fields: Record<string, Value>): Addition {
  const entity = model.entityNamed(name) as Entity;
  const values = entity.attributes.map((attribute) => fields[attribute.name] ?? null);
  return { id: model.population.freshId(), entity, values };
}

/** Puts each of the products that are left with no whole or container into the nearest spatial element that stays. */
export function containmentsFor(store: Store, products: Iterable<number>, going: ReadonlySet<number>): Addition[] {
  const byContainer = new Map<number, InstanceView[]>();
  for (const row of products) {
    const product = store.instanceAt(row);
    if (going.has(row) || !product.is("IfcProduct") || isSpatial(product)) continue;
    if (parentsOf(product).some((parent) => !going.has(parent.row))) continue;
    const container = containerThatStays(product, going);
    if (container && !byContainer.get(container.row)?.push(product)) byContainer.set(container.row, [product]);
  }
  return Array.from(byContainer, ([row, contained]) => {
    const container = store.instanceAt(row);
    const history = container.ref("OwnerHistory");
    const containment = additionOf(store, "IfcRelContainedInSpatialStructure", {
      OwnerHistory: history && !going.has(history.row) ? history.reference : null,
      RelatedElements: contained.map(({ reference }) => reference),
      RelatingStructure: container.reference,
    });
    containment.values[0] = derivedGlobalId(`${container.text("GlobalId")} contains ${containment.id}`);
    return containment;
  });
}

function containerThatStays(product: InstanceView, going: ReadonlySet<number>): InstanceView | undefined {
  for (const above of ancestorsOf(product)) if (isSpatial(above) && !going.has(above.row)) return above;
  return undefined;
}

/**
 * Makes a local placement relative to the nearest one above it that stays, at the same place in the world.
 * Undefined if one on the way is no local placement, or is faulty.
 */
export function reanchored(
  placement: InstanceView,
  going: ReadonlySet<number>,
): { additions: Addition[]; assignment: Assignment } | undefined {
  const frameOf = (it: InstanceView): Frame | undefined => {
    const axes = it.is("IfcLocalPlacement") ? it.ref("RelativePlacement") : undefined;
    return axes && frameOfAxes(axes);
  };
  let [frame, above] = [frameOf(placement), placement.ref("PlacementRelTo")];
  // A faulty model may lead in a circle.
  for (let steps = 0; frame && above && going.has(above.row); above = above.ref("PlacementRelTo")) {
    const outer = steps++ > going.size ? undefined : frameOf(above);
    frame = outer && within(outer, frame);
  }
  if (!frame) return undefined;
  const additions: Addition[] = [];
  const add = (name: string, fields: Record<string, Value>) => {
    const addition = additionOf(placement.model, name, fields);
    additions.push(addition);
    return new Ref(addition.id);
  };
  const axes = add("IfcAxis2Placement3D", {
    Location: add("IfcCartesianPoint", { Coordinates: [...frame.origin] }),
    Axis: add("IfcDirection", { DirectionRatios: [...frame.z] }),
    RefDirection: add("IfcDirection", { DirectionRatios: [...frame.x] }),
  });
  const at = (name: string) => placement.attribute(name)?.index as number;
  const values = new Map([
    [at("PlacementRelTo"), above?.reference ?? null],
    [at("RelativePlacement"), axes],
  ]);
  return { additions, assignment: { row: placement.row, values } };
}
