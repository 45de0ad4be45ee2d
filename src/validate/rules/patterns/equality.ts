import { Ref, sameValue, Typed, type Value } from "../../../model/value.js";
import { untyped } from "../../../model/view/instance-view.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import type { Type } from "../../../schema/types.js";

/** Whether two instances are of one entity and have equal values, at any depth. */
export function haveEqualValues(first: InstanceView, second: InstanceView): boolean {
  const { model } = first;
  const instanceOf = ({ id }: Ref) => model.instanceAt(model.population.rowOf(id));
  const pending = [[first, second] as const];
  const seen = new Set<string>();
  const mayBeEqual = (a: Value, b: Value): boolean => {
    if (a instanceof Ref && b instanceof Ref) return pending.push([instanceOf(a), instanceOf(b)]) > 0;
    if (!Array.isArray(a) || !Array.isArray(b)) return a === b || sameValue(a, b);
    return a.length === b.length && a.every((item, i) => mayBeEqual(untyped(item), untyped(b[i] as Value)));
  };
  for (const [a, b] of pending) {
    if (a.row === b.row || seen.size === seen.add(`${a.row} ${b.row}`).size) continue;
    if (a.entity !== b.entity) return false;
    for (const { name, base } of a.entity.attributes) {
      const values = [untyped(a.value(name)), untyped(b.value(name))] as const;
      const isSet = base.kind === "aggregate" && base.collection === "set";
      if (!mayBeEqual(...(isSet ? withoutCommon(...values) : values))) return false;
    }
  }
  return true;
}

/** Two sets without the instances that both have. The rest are then paired in their order. */
function withoutCommon(a: Value, b: Value): readonly [Value, Value] {
  if (!Array.isArray(a) || !Array.isArray(b)) return [a, b];
  const without = (items: Value[], others: Value[]) => {
    const ids = new Set(others.map((item) => item instanceof Ref && item.id));
    return items.filter((item) => !(item instanceof Ref && ids.has(item.id)));
  };
  return [without(a, b), without(b, a)];
}

/** The type of a value from a select, or the entity of the instance that it refers to. */
export function typeNameOf(value: Value, { model }: InstanceView): string | undefined {
  if (value instanceof Typed) return model.schema.valueType(value.type)?.name;
  return value instanceof Ref ? model.population.nameAt(model.population.rowOf(value.id)) : undefined;
}

/** Whether a value from a select is of a defined type, or of one that is defined by it. */
export function isOfType(value: Value, name: string, { model }: InstanceView): boolean {
  let type: Type | undefined = value instanceof Typed ? model.schema.valueType(value.type) : undefined;
  while (type?.kind === "defined" && type.name !== name) type = type.underlying;
  return type?.kind === "defined";
}

export function onceEach(instances: InstanceView[]): InstanceView[] {
  return [...new Map(instances.map((instance) => [instance.row, instance])).values()];
}
