import type { Population } from "../../model/population.js";
import { DERIVED, type Value } from "../../model/value.js";
import { isSound } from "../../model/view/soundness.js";
import type { Attribute, Entity } from "../../schema/types.js";

/**
 * Pairs the values of a record that has too many or too few with the attributes that they most likely are of.
 * The values are taken to be missing or added at one place: where the fewest others then misfit, and else at the end.
 */
export function likeliestPairs(entity: Entity, values: Value[], population: Population): [Attribute, Value][] {
  const { attributes } = entity;
  const count = Math.min(values.length, attributes.length);
  const pairsOf = (some: readonly Attribute[], theirs: Value[]) =>
    some.map((attribute, i): [Attribute, Value] => [attribute, theirs[i] as Value]);
  const fromStart = pairsOf(attributes.slice(0, count), values);
  const fromEnd = pairsOf(attributes.slice(attributes.length - count), values.slice(values.length - count));
  const misfit = ([{ index, optional, base }, value]: [Attribute, Value]) =>
    Number(entity.derived[index] ? value !== DERIVED : value === null ? !optional : !isSound(value, base, population));

  let [best, fewest, misfits] = [count, 0, 0];
  for (let place = count - 1; place >= 0; place--) {
    misfits += misfit(fromEnd[place] as [Attribute, Value]) - misfit(fromStart[place] as [Attribute, Value]);
    if (misfits < fewest) [best, fewest] = [place, misfits];
  }
  return [...fromStart.slice(0, best), ...fromEnd.slice(best)];
}
