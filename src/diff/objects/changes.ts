import { containerOf, parentOf } from "../../ifc/relations.js";
import { type InstanceSummary, summaryOf } from "../../model/summary.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { attributes, place, typing } from "./aspects.js";
import { valueChange } from "./details.js";
import type { ModelPair } from "./pair.js";
import { properties } from "./properties.js";
import { ties } from "./ties.js";
import { nounFor, type Sentence, theOne } from "./words.js";

/** An object that was both retyped and moved counts as retyped, and one that moved and changed as moved. */
export const OBJECT_CHANGE_KINDS = ["added", "removed", "retyped", "moved", "changed"] as const;
export type ObjectChangeKind = (typeof OBJECT_CHANGE_KINDS)[number];

/** An element, a space, a type or another object that only one model has, or that differs between the two. */
export interface ObjectChange {
  kind: ObjectChangeKind;
  /** What it is, in words: `wall`, `door type`. */
  noun: string;
  before?: InstanceSummary;
  after?: InstanceSummary;
  /** What happened to it, one sentence for each change. */
  changes: string[];
}

export interface ObjectChanges {
  /** At most `maxFindings` of each kind, kind by kind. */
  objects: ObjectChange[];
  /** `history` counts the objects that differ in nothing but their owner history. They are not listed. */
  objectCounts: Record<ObjectChangeKind | "history", number>;
}

export function noObjectChanges(): ObjectChanges {
  return { objects: [], objectCounts: { added: 0, removed: 0, retyped: 0, moved: 0, changed: 0, history: 0 } };
}

/** Says what changed, object by object. Yields the number of objects done, now and then. */
export function* objectChangesOf(
  pair: ModelPair,
  cap: number,
  withGlobalIds: boolean,
): Generator<number, ObjectChanges> {
  const { objects, objectCounts } = noObjectChanges();
  const list = (kind: ObjectChangeKind, changes: Sentence[], before?: InstanceView, after?: InstanceView) => {
    if (objectCounts[kind]++ >= cap) return;
    const sides = { ...(before && { before: summaryOf(before) }), ...(after && { after: summaryOf(after) }) };
    objects.push({
      kind,
      noun: nounFor((after ?? before) as InstanceView),
      ...sides,
      changes: changes.map((sentence) => `${typeof sentence === "string" ? sentence : sentence()}.`),
    });
  };
  const where = (it: InstanceView, verb: string) => {
    const [parent, container] = [parentOf(it), containerOf(it)];
    const whole = parent && parent.row !== container?.row ? [`part of ${theOne(parent)}`] : [];
    const places = [...whole, ...(container ? [`in ${theOne(container)}`] : [])];
    return places.length > 0 ? [`It ${verb} ${places.join(", ")}`] : [];
  };
  let done = 0;
  for (const before of objectsOf(pair, 0)) {
    if (done++ % 256 === 0) yield done;
    const after = pair.partnerOf(before);
    if (!after) {
      list("removed", where(before, "was"), before);
      continue;
    }
    const [retyped, moved] = [typing(before, after, pair), place(before, after, pair)];
    const renewed = withGlobalIds ? (valueChange(before, after, "GlobalId", pair) ?? []) : [];
    const changed = [renewed, ...[attributes, properties, ties].map((aspect) => aspect(before, after, pair))].flat();
    const kind = retyped.length > 0 ? "retyped" : moved.length > 0 ? "moved" : "changed";
    const changes = [...retyped, ...moved, ...changed];
    if (changes.length > 0) list(kind, changes, before, after);
    else if (!pair.areAlike(before.ref("OwnerHistory"), after.ref("OwnerHistory"))) objectCounts.history++;
  }
  for (const after of objectsOf(pair, 1))
    if (!pair.partnerOf(after)) list("added", where(after, "is"), undefined, after);
  objects.sort((a, b) => OBJECT_CHANGE_KINDS.indexOf(a.kind) - OBJECT_CHANGE_KINDS.indexOf(b.kind));
  return { objects, objectCounts };
}

function objectsOf({ models }: ModelPair, side: 0 | 1): Iterable<InstanceView> {
  return models[side].all("IfcObjectDefinition");
}
