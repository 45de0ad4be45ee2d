// Values by what they mean, for two models whose units or schemas differ.
import { type Amount, amountsOf, storedUnitOf } from "../../ifc/amounts.js";
import { projectUnits, type Unit } from "../../ifc/units.js";
import { keyOf, Typed, type Value } from "../../model/value.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import { addHashes, hashText } from "../hash.js";

/** Past these digits, two lengths that were written in different units differ only by the error of converting them. */
const DIGITS = 10;

/** Whether a number means the same in both models, whatever its measure. A currency is left aside. */
export function haveSameUnits(models: readonly [ModelView, ModelView]): boolean {
  const [a, b] = [projectUnits(models[0]), projectUnits(models[1])];
  const scale = (unit: Unit | undefined) => `${unit?.factor || 1} ${unit?.offset ?? 0}`;
  return [...a.keys(), ...b.keys()].every((type) => scale(a.get(type)) === scale(b.get(type)));
}

/** The unit of a number, or of all the numbers in a list. */
export function unitOfNumbers(amount: Amount): Unit | undefined {
  return storedUnitOf(Array.isArray(amount.value) ? { ...amount, value: 0 } : amount);
}

/** An amount's value with each number in SI. It stays as it is if its unit leads to none. */
export function valueInSi(amount: Amount): Value {
  const unit = unitOfNumbers(amount);
  if (!unit || !Number.isFinite(unit.factor)) return amount.value;
  return withNumbers(amount.value, (number) => Number((number * unit.factor + unit.offset).toPrecision(DIGITS)));
}

export function withNumbers(value: Value, change: (number: number) => number): Value {
  if (Array.isArray(value)) return value.map((item) => withNumbers(item, change));
  if (value instanceof Typed) return new Typed(value.type, withNumbers(value.value, change));
  return typeof value === "number" || typeof value === "bigint" ? change(Number(value)) : value;
}

/**
 * A hash of an instance's entity and of the attributes that it has set, each by its name, so that one that a later
 * schema adds makes no difference. Its GlobalId and the targets of its references are left out.
 */
export function signatureByName(it: InstanceView, comparable: (amount: Amount) => Value): number {
  return it.entity.attributes.reduce((sum, { name }) => {
    const amounts = name === "GlobalId" ? [] : amountsOf(it, name);
    if (amounts.length === 0) return sum;
    const stored = it.stored(name);
    const values = keyOf(amounts.map(comparable), () => "#");
    return addHashes(sum, hashText(`${name} ${stored instanceof Typed ? stored.type : ""} ${values}`));
  }, hashText(it.entity.name));
}
