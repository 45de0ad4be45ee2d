import { amountsOf } from "../../ifc/amounts.js";
import { tieOf } from "../../ifc/dependence.js";
import { forEachRef, Typed } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { unitOfNumbers } from "./meaning.js";
import type { ModelPair } from "./pair.js";
import { listed, nounFor, spoken, spokenAmount, wentFromTo } from "./words.js";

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
  const [old, now] = [before.value(name), after.value(name)];
  const [olds, news] = [amountsOf(before, name), amountsOf(after, name)];
  const isWrittenAlike = (old instanceof Typed && old.type) === (now instanceof Typed && now.type);
  // The types of a list's items count too, unless the list has a unit to convert.
  const agree =
    olds.length > 0 && olds.length === news.length && olds.some(unitOfNumbers)
      ? isWrittenAlike && olds.every((amount, i) => pair.agreeInAmount(amount, news[i]))
      : pair.agree(old, now);
  if (agree) return undefined;
  return wentFromTo(name, before, after, (it, withType) => {
    const amounts = it === before ? olds : news;
    const [first] = amounts;
    if (first && amounts.length === 1) return spokenAmount(first, withType);
    const hasOneUnit = first && amounts.every(({ type }) => type === first.type);
    return hasOneUnit ? spokenAmount({ ...first, value: it.value(name) }, withType) : spoken(it.value(name), it);
  });
}

/** The first few values that differ among some instances and their pieces, such as the depth of a shape's extrusion. */
export function detailsOf(
  before: InstanceView[],
  after: InstanceView[],
  pair: ModelPair,
  withAttachments: boolean,
): string[] {
  const details = new Set<string>();
  const pending = [[before, after] as const];
  let visits = 0;
  for (const [olds, news] of pending) {
    const [gone, come] = pair.leftovers(olds, news, withAttachments);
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
        if (withAttachments)
          pending.push([old.model.remember(attachmentsOf, old), now.model.remember(attachmentsOf, now)]);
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
  const isTiedBy = (user: InstanceView) => {
    const subject = user.attribute(tieOf(user.entity)?.subject ?? "");
    // By the index, since a layer may list every shape of the model.
    return subject !== undefined && it.model.index.referrers(it.row, subject).includes(user.row);
  };
  return it.users().filter((user) => !user.is("IfcRoot") && isTiedBy(user));
}
