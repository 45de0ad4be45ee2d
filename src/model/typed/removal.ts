import { fail } from "../../diagnostics/error.js";
import type { Attribute } from "../../schema/types.js";
import { describeRow } from "../describe.js";
import type { InverseIndex } from "../inverse-index.js";
import type { SourceMap } from "../source-map.js";
import { Ref, Typed, type Value } from "../value.js";

/** All that removing one row entails. It fails if an instance that is not a relationship cannot do without it. */
export function planRemoval(sourceMap: SourceMap, index: InverseIndex, first: number) {
  const { population } = sourceMap;
  const removed = new Set([first]);
  const edited = new Map<number, Value[]>();
  for (const row of removed) {
    const id = population.idAt(row);
    for (const referrer of index.referrers(row)) {
      if (removed.has(referrer)) continue;
      const entity = population.entityAt(referrer);
      const before = edited.get(referrer) ?? population.valuesAt(referrer);
      const after = before.map((value) => without(value, id));
      const broken = entity?.attributes.find((attribute) =>
        isBroken(attribute, before[attribute.index], after[attribute.index]),
      );
      if (!broken)
        edited.set(
          referrer,
          after.map((value, i) => (value === null && before[i] !== null ? emptyValue(entity?.attributes[i]) : value)),
        );
      else if (entity?.lineage.some(({ name }) => name.endsWith("Relationship"))) {
        removed.add(referrer);
        edited.delete(referrer);
      } else
        fail(
          "still-required",
          sourceMap.placeOf(referrer, broken),
          describeRow(sourceMap, row),
          describeRow(sourceMap, referrer),
          broken.name,
        );
    }
  }
  return { removed, edited };
}

/** The same value if it has no reference to the id, and null if nothing is left of it. */
function without(value: Value, id: number): Value {
  if (value instanceof Ref) return value.id === id ? null : value;
  if (value instanceof Typed) {
    const content = without(value.value, id);
    return Object.is(content, value.value) ? value : content === null ? null : new Typed(value.type, content);
  }
  if (!Array.isArray(value)) return value;
  const items = value.map((item) => without(item, id));
  if (items.every((item, i) => Object.is(item, value[i]))) return value;
  const rest = items.filter((item, i) => item !== null || value[i] === null);
  return rest.length > 0 ? rest : null;
}

function emptyValue(attribute: Attribute | undefined): Value {
  return attribute?.optional === false ? [] : null;
}

function isBroken({ base, optional }: Attribute, before: Value | undefined, after: Value | undefined): boolean {
  if (Object.is(before, after)) return false;
  if (after === null) return !optional && !(base.kind === "aggregate" && base.min === 0);
  return base.kind === "aggregate" && Array.isArray(after) && after.length < base.min;
}
