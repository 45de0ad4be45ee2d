import { amountsOf } from "../../ifc/amounts.js";
import { tieOf } from "../../ifc/dependence.js";
import { forEachRef } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { ModelPair } from "./pair.js";
import { listed, nounFor, spoken, spokenAmount } from "./words.js";

const MOST_DETAILS = 3;
/** How many pairs of pieces one search looks at. */
const MOST_VISITS = 200;

/** `Depth went from 3 m to 3.5 m`, or undefined if the attribute's own values agree. References are left aside. */
export function valueChange(
  before: InstanceView,
  after: InstanceView,
  name: string,
  pair: ModelPair,
): string | undefined {
  const [old, now] = [before.stored(name), after.stored(name)];
  if (pair.agree(old, now)) return undefined;
  const said = (it: InstanceView, withType: boolean) => {
    const [amount, ...others] = amountsOf(it, name);
    if (amount && others.length === 0) return spokenAmount(amount, withType);
    return spoken(it.stored(name), it);
  };
  const withType = said(before, false) === said(after, false);
  const [from, to] = [said(before, withType), said(after, withType)];
  return from === to ? `${name} changed` : `${name} went from ${from} to ${to}`;
}

/** The first few values that differ among some instances and their pieces, such as the depth of a shape's extrusion. */
export function detailsOf(
  before: InstanceView[],
  after: InstanceView[],
  pair: ModelPair,
  withAttachments: boolean,
): string[] {
  const digestOf = (it: InstanceView) => (withAttachments ? pair.digests.withAttachments(it) : pair.digests.of(it));
  const details = new Set<string>();
  const pending = [[before, after] as const];
  let visits = 0;
  for (const [olds, news] of pending) {
    const [oldDigests, newDigests] = [new Set(olds.map(digestOf)), new Set(news.map(digestOf))];
    const gone = olds.filter((it) => !newDigests.has(digestOf(it)));
    const come = news.filter((it) => !oldDigests.has(digestOf(it)));
    const kinds = (items: InstanceView[]) => listed([...new Set(items.map(nounFor))]) || "nothing";
    if (gone.length !== come.length) details.add(`${counted(gone, kinds)} became ${counted(come, kinds)}`);
    for (const [i, old] of gone.length === come.length ? gone.entries() : []) {
      const now = come[i] as InstanceView;
      if (++visits > MOST_VISITS || details.size >= MOST_DETAILS) return [...details].slice(0, MOST_DETAILS);
      if (old.entity.name !== now.entity.name) details.add(`${kinds([old])} became ${kinds([now])}`);
      else if (!old.is("IfcObjectDefinition")) {
        const subject = tieOf(old.entity)?.subject;
        for (const { name } of old.entity.attributes) {
          if (name === "GlobalId" || name === "OwnerHistory" || (withAttachments && name === subject)) continue;
          const change =
            holdsReferences(old, name) || holdsReferences(now, name) ? undefined : valueChange(old, now, name, pair);
          if (change) details.add(`the ${nounFor(old)}'s ${change}`);
          else if (name !== "ContextOfItems") pending.push([old.refs(name), now.refs(name)]);
        }
        if (withAttachments) pending.push([attachmentsOf(old), attachmentsOf(now)]);
      }
    }
  }
  return [...details].slice(0, MOST_DETAILS);
}

function counted(items: InstanceView[], kinds: (items: InstanceView[]) => string): string {
  return items.length > 1 ? `${items.length} pieces (${kinds(items)})` : kinds(items);
}

export function holdsReferences(it: InstanceView, name: string): boolean {
  let found = false;
  forEachRef(it.stored(name), () => {
    found = true;
  });
  return found;
}

function attachmentsOf(it: InstanceView): InstanceView[] {
  const names = (user: InstanceView) => user.refs(tieOf(user.entity)?.subject ?? "").some(({ row }) => row === it.row);
  return it.users().filter((user) => !user.is("IfcRoot") && names(user));
}
