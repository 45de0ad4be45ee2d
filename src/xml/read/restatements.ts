import type { Collector } from "../../diagnostics/collector.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { DERIVED, forEachRef, Ref, sameValue, Typed, type Value } from "../../model/value.js";
import { type Attribute, type Entity, isKindOf } from "../../schema/types.js";
import type { XmlIds } from "./ids.js";
import type { InverseLinks } from "./inverse-links.js";

interface Restatement {
  row: number;
  /** The rows from here up to `row` are the instances nested in the element. */
  firstRow: number;
  ref: number;
}

/** A nested row, and the row that it would only repeat. */
type Pair = [copy: number, original: number];

/**
 * Elements that have both a `ref` and content. Each is first read as an instance. At the end it gives way to the
 * instance that it names, which takes over its inverse elements; values that this instance lacks are a drop.
 * An element with an identity of its own stays, and its `ref` is left out.
 */
export class Restatements {
  private readonly population: Population;
  private readonly elements: Restatement[] = [];
  private readonly bare: { ref: number; place: Place }[] = [];
  /** The nested rows that have no value, nor any instance with one. */
  private readonly blank = new Set<number>();

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly ids: XmlIds,
    private readonly links: InverseLinks,
    private readonly collector: Collector,
  ) {
    this.population = sourceMap.population;
  }

  get isEmpty(): boolean {
    return this.elements.length === 0 && this.bare.length === 0;
  }

  add(row: number, firstRow: number, ref: number): void {
    this.elements.push({ row, firstRow, ref });
  }

  /** For a reference that stands among the top-level instances, where it says only that its target exists. */
  addBare(ref: number, place: Place): void {
    if (this.ids.rowOf(ref) < 0) this.bare.push({ ref, place });
  }

  /** Before the ids are settled. */
  resolve(): void {
    const { population, sourceMap, ids, collector } = this;
    for (const { ref, place } of this.bare)
      if (ids.rowOf(ref) < 0) collector.drop("unresolved-value", place, ids.spellingOf(ref), "is not in the file");
    const restating = this.elements.filter(({ row, ref }) => {
      const restates = this.restates(row, ids.rowOf(ref));
      if (restates) ids.alias(population.idAt(row), ref);
      else collector.report("stray-ref", sourceMap.placeOf(row), ids.spellingOf(ref));
      return restates;
    });
    const removed = restating.flatMap((element) => this.merge(element));
    for (const row of new Set(removed)) population.remove(row);
  }

  private restates(row: number, target: number): boolean {
    const { population } = this;
    const entity = population.entityAt(target);
    if (!entity || !this.ids.isAnonymous(population.idAt(row))) return false;
    const globalId = population.globalIdAt(row);
    return (
      isKindOf(entity, population.entityAt(row) as Entity) && (!globalId || globalId === population.globalIdAt(target))
    );
  }

  /** Gives the rows to remove. */
  private merge(element: Restatement): number[] {
    const { population, sourceMap, ids, links, collector } = this;
    const { row, firstRow, ref } = element;
    const target = ids.rowOf(ref);
    for (let at = firstRow; at < row; at++)
      if (!this.blank.has(at) && this.isBlank(population.valuesAt(at))) this.blank.add(at);
    const pairs: Pair[] = [[row, target]];
    const differing = this.firstDifference(pairs, element);
    const values = population.valuesAt(row);
    if (differing)
      collector.drop("ref-with-other-content", sourceMap.placeOf(row, differing), ids.spellingOf(ref), differing.name);
    else if (values.some((value) => value !== null && value !== DERIVED))
      collector.report("ref-with-content", sourceMap.placeOf(row), ids.spellingOf(ref));
    // An inverse element that the original has too is no further link.
    const copies = differing ? pairs.slice(0, 1) : pairs;
    const removed = [row, ...this.privateRows(row, element)];
    for (const [copy, original] of copies) {
      if (!ids.isAnonymous(population.idAt(copy))) continue;
      ids.alias(population.idAt(copy), population.idAt(original));
      links.cancelRepeats(population.idAt(copy), population.idAt(original), (member, other) => {
        const nested: Pair[] = [[ids.rowOf(member), ids.rowOf(other)]];
        if (!ids.isAnonymous(member) || nested[0]?.includes(-1) || this.firstDifference(nested, element)) return false;
        removed.push(ids.rowOf(member), ...this.privateRows(ids.rowOf(member), element));
        for (const pair of nested) copies.push(pair);
        return true;
      });
    }
    return removed;
  }

  /** The attribute of the first pair in which the copy says something that the original does not. Adds nested pairs. */
  private firstDifference(pairs: Pair[], { firstRow, row }: Restatement): Attribute | undefined {
    const { population, ids } = this;
    const seen = new Set<number>();
    const covers = (original: Value | undefined, copy: Value, unordered = false): boolean => {
      if (this.isBlank(copy)) return true;
      if (copy instanceof Typed)
        return original instanceof Typed && original.type === copy.type && covers(original.value, copy.value);
      if (Array.isArray(copy)) {
        if (!Array.isArray(original) || original.length !== copy.length) return false;
        const members = new Set(unordered ? original.map((item) => item instanceof Ref && ids.meant(item.id)) : []);
        return copy.every(
          (item, i) => (item instanceof Ref && members.has(ids.meant(item.id))) || covers(original[i], item),
        );
      }
      if (!(copy instanceof Ref && original instanceof Ref)) return sameValue(original, copy);
      if (ids.meant(copy.id) === ids.meant(original.id)) return true;
      const [nested, other] = [ids.rowOf(ids.meant(copy.id)), ids.rowOf(ids.meant(original.id))];
      if (nested < firstRow || nested >= row || other < 0 || seen.has(nested)) return false;
      seen.add(nested);
      pairs.push([nested, other]);
      return true;
    };
    const differs = ([copy, original]: Pair, attribute: Attribute) =>
      !isKindOf(population.entityAt(original) as Entity, population.entityAt(copy) as Entity) ||
      !covers(
        population.valueAtPosition(original, attribute.index),
        population.valueAtPosition(copy, attribute.index) ?? null,
        attribute.base.kind === "aggregate" && attribute.base.collection === "set",
      );
    const attributesOf = ([copy]: Pair) => (population.entityAt(copy) as Entity).attributes;
    let next = 1;
    return attributesOf(pairs[0] as Pair).find((outer) => {
      let found = differs(pairs[0] as Pair, outer);
      for (; !found && next < pairs.length; next++)
        found = attributesOf(pairs[next] as Pair).some((inner) => differs(pairs[next] as Pair, inner));
      return found;
    });
  }

  private isBlank(value: Value): boolean {
    if (Array.isArray(value)) return value.every((item) => this.isBlank(item));
    if (value instanceof Ref)
      return (
        this.ids.isAnonymous(value.id) &&
        this.ids.meant(value.id) === value.id &&
        this.blank.has(this.ids.rowOf(value.id))
      );
    return value === null || value === DERIVED;
  }

  /** The nested instances that only the values of a row can reach. */
  private privateRows(start: number, { firstRow, row }: Restatement): number[] {
    const { population, ids } = this;
    const rows = [start];
    for (const outer of rows) {
      forEachRef(population.valuesAt(outer), (id) => {
        const nested = ids.rowOf(id);
        if (ids.isAnonymous(id) && nested >= firstRow && nested < Math.min(outer, row)) rows.push(nested);
      });
    }
    return rows.slice(1);
  }
}
