import { LargeMap } from "../../bytes/large-map.js";
import { type Attribute, type Entity, type Inverse, isKindOf } from "../../schema/types.js";
import type { Population } from "../population.js";
import { forEachRef, type Value } from "../value.js";
import { Edges } from "./edges.js";
import type { RowIndex } from "./row-index.js";

const NONE: readonly number[] = [];

/**
 * Finds the rows that refer to a row. A question about one attribute indexes only that attribute, which for most
 * jobs is a small part of the model. Any other question, and any question about a model that changes, indexes it all.
 */
export class ReferrerIndex {
  private readonly byAttribute = new Map<Attribute, LargeMap<number, number[]>>();
  private built: Edges | undefined;

  /** `flush` is given for a model that changes. It puts all changes so far on the tape. */
  constructor(
    private readonly population: Population,
    private readonly byEntity: RowIndex,
    private readonly flush?: () => void,
  ) {}

  /** The rows that refer to `row`, oldest first, each once. With an attribute, only those that do so by it. */
  referrers(row: number, attribute?: Attribute): readonly number[] {
    if (!attribute || this.flush) return this.edges.referrers(row, attribute);
    return (this.byAttribute.get(attribute) ?? this.indexAttribute(attribute)).get(row) ?? NONE;
  }

  /** The rows that make up an inverse attribute of `row`. */
  members(row: number, { entity, attribute }: Pick<Inverse, "entity" | "attribute">): number[] {
    return this.referrers(row, attribute).filter((from) => isKindOf(this.population.entityAt(from) as Entity, entity));
  }

  /** Visits the row and position of each value that refers to `row`, newest first, until `visit` gives true. */
  some(row: number, visit: (source: number, position: number) => boolean): boolean {
    return this.edges.some(row, visit);
  }

  /** Takes over what another index of the same population has built, which that one then lacks. */
  takeOver(other: ReferrerIndex): void {
    [this.built, other.built] = [other.built, undefined];
  }

  /** To be called after a row is added. Removing a row needs no call. */
  add(row: number): void {
    this.built?.add(row);
  }

  /** To be called after rows that were removed hold instances again. Only they may refer to each other so far. */
  restore(rows: readonly number[]): void {
    this.built?.restore(rows);
  }

  /** To be called when one value of a row is replaced. */
  replace(row: number, position: number, before: Value, after: Value): void {
    this.built?.replace(row, position, before, after);
  }

  private get edges(): Edges {
    if (this.built) return this.built;
    this.flush?.();
    this.built = new Edges(this.population);
    return this.built;
  }

  private indexAttribute(attribute: Attribute): LargeMap<number, number[]> {
    const { population } = this;
    const referrers = new LargeMap<number, number[]>();
    const add = (target: number, source: number) => {
      const known = referrers.get(target);
      if (known === undefined) referrers.add(target, [source]);
      else if (known.at(-1) !== source) known.push(source);
    };
    for (const source of this.byEntity.rowsOf([attribute.owner]))
      forEachRef(population.valueAtPosition(source, attribute.index), (id) => add(population.rowOf(id), source));
    this.byAttribute.set(attribute, referrers);
    return referrers;
  }
}
