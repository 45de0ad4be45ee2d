import { printable } from "../../diagnostics/wording.js";
import { type Amount, numberIn, storedUnitOf } from "../../ifc/amounts.js";
import { keyed, ownSetsOf, type Property } from "../../ifc/properties.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Aspect } from "./aspects.js";
import type { ModelPair } from "./pair.js";
import { spokenProperty } from "./words.js";

/** Only an object's own properties, since a change in its type's shows once, at the type. */
export const properties: Aspect = (before, after, pair) => {
  const [olds, news] = [before, after].map(ownProperties) as [Map<string, Property>, Map<string, Property>];
  const changes: string[] = [];
  for (const [label, old] of olds) {
    const now = news.get(label);
    if (!now) changes.push(`It lost ${label}, which was ${spokenProperty(old)}`);
    else if (!areAlike(old, now, pair)) {
      const withTypes = spokenProperty(old) === spokenProperty(now);
      changes.push(`${label} went from ${spokenProperty(old, withTypes)} to ${spokenProperty(now, withTypes)}`);
    }
  }
  for (const [label, now] of news)
    if (!olds.has(label)) changes.push(`It gained ${label}, which is ${spokenProperty(now)}`);
  return changes;
};

function ownProperties(it: InstanceView): Map<string, Property> {
  const all = new Map<string, Property>();
  const add = (prefix: string, members: readonly Property[]) => {
    for (const property of members) {
      const label = `${prefix}.${printable(property.name)}`;
      if (property.members) add(label, property.members);
      else all.set(label, property);
    }
  };
  for (const [key, set] of keyed(ownSetsOf(it))) add(printable(key), set.properties);
  return all;
}

function areAlike(a: Property, b: Property, pair: ModelPair): boolean {
  const [olds, news] = [a, b].map(({ fields }) => fields.filter(({ amounts }) => amounts.length > 0)) as [
    Property["fields"],
    Property["fields"],
  ];
  const typeOfAmount = ({ type }: Amount) => (type && "name" in type ? type.name : undefined);
  const agree = (x: Amount, y: Amount | undefined) => {
    if (!y || typeOfAmount(x) !== typeOfAmount(y)) return false;
    const [target, laterTarget] = [x.holder.resolve(x.value), y.holder.resolve(y.value)];
    if (target || laterTarget) return pair.digests.of(target) === pair.digests.of(laterTarget);
    const [unit, laterUnit] = [storedUnitOf(x), storedUnitOf(y)];
    if (unit?.name === laterUnit?.name && Object.is(unit?.factor, laterUnit?.factor))
      return pair.agree(x.value, y.value);
    return (
      Number.isFinite(unit?.factor) && Number.isFinite(laterUnit?.factor) && numberIn(x, "si") === numberIn(y, "si")
    );
  };
  return (
    olds.length === news.length &&
    olds.every(({ attribute, amounts }, i) => {
      const other = news[i];
      return (
        attribute === other?.attribute &&
        amounts.length === other.amounts.length &&
        amounts.every((x, j) => agree(x, other.amounts[j]))
      );
    })
  );
}
