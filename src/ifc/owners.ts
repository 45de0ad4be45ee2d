// Whose an instance is: the object that a person would look for to find a point, a shape or a property.

import type { Owner } from "../diagnostics/diagnostic.js";
import { forEachRef } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { isAttachment, tieOf } from "./dependence.js";

/** How many instances one search may visit. */
const MAX_VISITS = 10_000;
/** What has more instances above it than this is shared too widely to have a sole owner. */
const MAX_VISITS_FOR_SOLE = 1000;

/** How many references some searches have followed, for a caller that makes many and must stop somewhere. */
export interface Effort {
  visits: number;
}

/**
 * The objects nearest to an instance among those that use it. Objects and relationships speak for themselves, and an
 * owner history is everyone's, so these have none. With `reach: "all"` it goes on to those that are further away.
 */
export function* nearestOwnersOf(
  start: InstanceView,
  effort: Effort = { visits: 0 },
  reach: "nearest" | "all" = "nearest",
): Generator<InstanceView> {
  if (start.is("IfcObjectDefinition") || start.is("IfcRelationship")) return;
  const { model } = start;
  const visited = new Set([start.row]);
  const owners = new Set<number>();
  for (let level = [start.row]; level.length > 0 && (owners.size === 0 || reach === "all"); ) {
    const above: number[] = [];
    for (const row of level) {
      for (const next of nearerTo(model.instanceAt(row))) {
        effort.visits++;
        if (visited.has(next) || owners.has(next)) continue;
        if (model.isA(next, "IfcObjectDefinition")) {
          owners.add(next);
          yield model.instanceAt(next);
        } else if (visited.size < MAX_VISITS) {
          visited.add(next);
          above.push(next);
        }
      }
    }
    level = above;
  }
}

/** The first of `nearestOwnersOf`. */
export function nearestOwnerOf(start: InstanceView): InstanceView | undefined {
  const [first] = nearestOwnersOf(start);
  return first;
}

function nearerTo(it: InstanceView): readonly number[] {
  const { model, row } = it;
  if (it.is("IfcOwnerHistory")) return [];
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
