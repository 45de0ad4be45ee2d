import type { Value } from "../../model/value.js";
import type { AggregateType } from "../../schema/types.js";
import { regroup } from "../lists.js";
import type { Position } from "./tag-facts.js";

/** The numbers of a `pos` or `arraySize`; undefined if there is none, or it is not whole numbers. */
export function parseIndices(text: Position): number[] | undefined {
  if (typeof text === "number") return [text];
  const indices = text?.trim().split(/\s+/).map(Number);
  return indices?.every(Number.isInteger) ? indices : undefined;
}

/**
 * Builds an aggregate from its items in document order. If each has a `pos`, they are sorted and nested by it,
 * whatever number it counts from.
 */
export function arrange(
  items: Value[],
  positions: Position[] | undefined,
  type: AggregateType,
  sizes: number[] | undefined,
): Value[] {
  const nested = type.itemBase.kind === "aggregate";
  // A named aggregate's own wrapper, within the attribute's, holds the whole value.
  if (!nested && items.length === 1 && Array.isArray(items[0])) return items[0];
  const flat = nested && !items.some(Array.isArray);
  if (!positions || (!nested && countsUp(positions, items.length))) return flat ? regroup(items, type, sizes) : items;
  const placed = items.map((value, i) => ({ value, at: parseIndices(positions[i]) ?? [] }));
  if (placed.every(({ at }) => at.length > 0)) placed.sort((a, b) => compare(a.at, b.at));
  if (flat && placed.every(({ at }) => at.length > 1)) return nest(placed, type, 0);
  const sorted = placed.map(({ value }) => value);
  return flat ? regroup(sorted, type, sizes) : sorted;
}

function countsUp(positions: Position[], length: number): boolean {
  for (let i = 1; i < length; i++) if (!(Number(positions[i]) > Number(positions[i - 1]))) return false;
  return true;
}

function compare(a: number[], b: number[]): number {
  const level = a.findIndex((index, i) => index !== b[i]);
  return level < 0 ? 0 : (a[level] as number) - (b[level] ?? 0);
}

function nest(placed: { value: Value; at: number[] }[], { itemBase }: AggregateType, level: number): Value[] {
  if (itemBase.kind !== "aggregate") return placed.map(({ value }) => value);
  const groups: (typeof placed)[] = [];
  placed.forEach((item, i) => {
    if (i === 0 || item.at[level] !== placed[i - 1]?.at[level]) groups.push([]);
    groups.at(-1)?.push(item);
  });
  return groups.map((group) => nest(group, itemBase, level + 1));
}
