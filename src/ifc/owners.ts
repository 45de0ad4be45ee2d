// Whose an instance is: the object that a person would look for to find a point, a shape or a property.

import { LargeMap } from "../bytes/large-map.js";
import type { Owner } from "../diagnostics/diagnostic.js";
import { forEachRef } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { isAttachment, tieOf } from "./dependence.js";

/** How many instances one search may visit. */
const MAX_VISITS = 10_000;
/** How many of one instance's users it goes on from, so that those of a widely shared one leave it room to get further. */
const MAX_USERS = 500;
/** What has more instances above it than this is shared too widely to have a sole owner. */
const MAX_VISITS_FOR_SOLE = 1000;

/**
 * The object nearest to an instance among those that use it. Objects and relationships speak for themselves, and an
 * owner history is everyone's, so these have none.
 */
export function nearestOwnerOf(start: InstanceView): InstanceView | undefined {
  if (start.is("IfcObjectDefinition") || start.is("IfcRelationship")) return undefined;
  const { model } = start;
  const visited = new Set([start.row]);
  for (const row of visited) {
    const room = Math.min(visited.size + MAX_USERS, MAX_VISITS);
    for (const next of nearerTo(model.instanceAt(row))) {
      if (model.isA(next, "IfcObjectDefinition")) return model.instanceAt(next);
      if (visited.size < room) visited.add(next);
    }
  }
  return undefined;
}

/** Gathers all objects that use some instances, however far away. It passes each instance on the way only once. */
export class OwnerSearch {
  /** The rows of the objects. */
  readonly owners = new Set<number>();
  private readonly passed = new LargeMap<number, true>();

  /** Gives how many references it had to follow. */
  add({ model, row: start }: InstanceView): number {
    let followed = 0;
    const pending: number[] = [];
    const reach = (row: number) => {
      if (model.isA(row, "IfcObjectDefinition")) this.owners.add(row);
      else if (!this.passed.get(row)) {
        this.passed.add(row, true);
        pending.push(row);
      }
    };
    reach(start);
    for (const row of pending) {
      const above = nearerTo(model.instanceAt(row));
      // What is placed relative to a storey does not own the storey's placement.
      const placed = model.isA(row, "IfcObjectPlacement") ? above.filter((user) => model.isA(user, "IfcProduct")) : [];
      (placed.length > 0 ? placed : above).forEach(reach);
      followed += above.length;
    }
    return followed;
  }
}

function nearerTo(it: InstanceView): readonly number[] {
  const { model, row } = it;
  if (it.is("IfcOwnerHistory")) return [];
  // A context is the project's, and not that of each shape that is drawn in it.
  if (it.is("IfcRepresentationContext")) return [...model.rowsOf("IfcProject", "IfcProjectLibrary").subarray(0, 1)];
  if (it.is("IfcRelationship")) {
    const ends: number[] = [];
    forEachRef(model.valuesAt(row), (id) => ends.push(model.rowOf(id)));
    return ends.filter((end) => model.isA(end, "IfcObjectDefinition"));
  }
  // Most instances are pointed to by what they belong to. A style or the like points to it, unless it is for many.
  const subject = it.attribute(tieOf(it.entity)?.subject ?? "");
  const target = subject && isAttachment(it.entity, subject) ? it.ref(subject.name) : undefined;
  const users = model.index.referrers(row);
  return target ? [target.row, ...users] : users;
}

/** For an instance without a GlobalId, the nearest one with a GlobalId that leads to it, if there is just one. */
export function soleOwnerOf({ model, row: start }: InstanceView): InstanceView | undefined {
  const hasGlobalId = (row: number) => model.population.globalIdAt(row) !== undefined;
  if (hasGlobalId(start)) return undefined;
  let level = [start];
  for (let visited = 0; level.length > 0 && visited < MAX_VISITS_FOR_SOLE; visited += level.length) {
    level = [...new Set(level.flatMap((row) => model.index.referrers(row)))];
    const [owner, another] = level.filter(hasGlobalId);
    if (owner !== undefined) return another === undefined ? model.at(owner) : undefined;
  }
  return undefined;
}

/** How a finding names the owner of an instance. */
export function describeOwnerOf(it: InstanceView | undefined): Owner | undefined {
  const owner = it && nearestOwnerOf(it);
  if (!owner) return undefined;
  const { entity = "", id, globalId } = owner.model.sourceMap.placeOf(owner.row);
  const name = owner.text("Name");
  return { entity, ...(id && { id }), ...(name !== undefined && { name }), ...(globalId && { globalId }) };
}
