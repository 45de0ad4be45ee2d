import { printable } from "../../diagnostics/wording.js";
import type { Amount } from "../../ifc/amounts.js";
import {
  definingRelations,
  keyed,
  keyOfProperty,
  membersAttribute,
  ownSetInstances,
  ownSetsOf,
  type Property,
} from "../../ifc/properties.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Aspect } from "./aspects.js";
import { holdsReferences, valueChange } from "./details.js";
import type { ModelPair } from "./pair.js";
import { spokenProperty, wentFromTo } from "./words.js";

/** The attributes of a set or a property that are no remark about it. */
const NO_REMARK = /^(GlobalId|Name|\w*Values?)$/;

/** Only an object's own properties, since a change in its type's shows once, at the type. */
export const properties: Aspect = (before, after, pair) => {
  const hasOverrides = [before, after].flatMap(definingRelations).some((it) => it.is("IfcRelOverridesProperties"));
  if (!hasOverrides && pair.leftovers(ownSetInstances(before), ownSetInstances(after)).flat().length === 0) return [];
  const [olds, news] = [ownProperties(before), ownProperties(after)];
  // A set that has members comes and goes with them.
  const isSaid = ({ members }: Property) => !members?.length;
  const changes: string[] = [];
  for (const [label, old] of olds) {
    const now = news.get(label);
    if (!now) {
      if (isSaid(old)) changes.push(`It lost ${label}, which was ${old.members ? "empty" : spokenProperty(old)}`);
      continue;
    }
    if (!areAlike(old, now, pair)) changes.push(wentFromTo(label, old, now, spokenProperty));
    changes.push(...remarkChanges(old, now, pair).map((change) => `${label}'s ${change}`));
  }
  for (const [label, now] of news)
    if (!olds.has(label) && isSaid(now))
      changes.push(`It gained ${label}, which is ${now.members ? "empty" : spokenProperty(now)}`);
  return changes;
};

/** By their paths, such as `Set.Property`. A set is there too, as a complex property is. */
function ownProperties(it: InstanceView): Map<string, Property> {
  const all = new Map<string, Property>();
  const add = (label: string, property: Property) => {
    all.set(label, property);
    for (const member of property.members ?? []) add(`${label}.${printable(keyOfProperty(member))}`, member);
  };
  for (const [key, { name, instance, properties }] of keyed(ownSetsOf(it)))
    add(printable(key), { name, instance, fields: [], members: properties });
  return all;
}

/** In a description, a formula, a method of measurement or the like. */
function remarkChanges({ instance: old, members }: Property, { instance: now }: Property, pair: ModelPair): string[] {
  // Some sets have their properties as attributes.
  const isOwnMember = old.is("IfcRoot") && !membersAttribute(old);
  if (isOwnMember && !members) return [];
  return old.entity.attributes.flatMap(({ name }) => {
    const isRemark = isOwnMember ? name === "Description" : !NO_REMARK.test(name);
    const isText = isRemark && now.attribute(name) && !holdsReferences(old, name) && !holdsReferences(now, name);
    return (isText && valueChange(old, now, name, pair)) || [];
  });
}

function areAlike(a: Property, b: Property, pair: ModelPair): boolean {
  const [olds, news] = [a, b].map(({ fields }) => fields.filter(({ amounts }) => amounts.length > 0)) as [
    Property["fields"],
    Property["fields"],
  ];
  const typeOfAmount = ({ type }: Amount) => (type && "name" in type ? type.name : undefined);
  const agree = (x: Amount, y: Amount | undefined) => {
    // An attribute of a set has the type that its schema gives it, which a later one may narrow.
    if (!y || (!x.holder.is("IfcRoot") && typeOfAmount(x) !== typeOfAmount(y))) return false;
    const [target, laterTarget] = [x.holder.resolve(x.value), y.holder.resolve(y.value)];
    return target || laterTarget ? pair.areAlike(target, laterTarget) : pair.agreeInAmount(x, y);
  };
  return (
    !a.members === !b.members &&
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
