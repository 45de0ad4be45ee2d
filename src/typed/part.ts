import { describes, isDecoration, isRelationship } from "../ifc/dependence.js";
import { type Need, needsOf } from "../ifc/needs.js";
import type { SourceMap } from "../model/source-map.js";
import { without } from "../model/store/open-records.js";
import type { Store } from "../model/store/store.js";
import { forEachRef, type Value } from "../model/value.js";
import type { Attribute } from "../schema/types.js";
import type { PartOptions } from "./types.js";

/**
 * Some instances of a model, and all that they need: what they refer to, what the schema requires to refer to them,
 * the styles and layers of their shapes, and the project if they have geometry, which is in its units.
 */
export class Part {
  readonly rows = new Set<number>();
  /** The relationships and layers that came for the sake of a member, each with the list that keeps only such members. */
  readonly narrowed = new Map<number, Attribute>();
  private readonly queue: number[] = [];

  /** `isProvided` picks the rows for which something else stands in. They are left out, and need nothing. */
  constructor(
    private readonly store: Store,
    given: Iterable<number>,
    private readonly options: PartOptions,
    private readonly isProvided: (row: number) => boolean = () => false,
  ) {
    for (const row of given) this.include(row);
    // All references are followed before each search for a holder, so that one already in the part is enough.
    for (let followed = 0, held = 0; held < this.queue.length; held++) {
      for (; followed < this.queue.length; followed++) this.follow(this.queue[followed] as number);
      this.addHolders(this.queue[held] as number);
    }
  }

  valuesAt(row: number): Value[] {
    const { store, rows } = this;
    const values = store.records.all(row);
    const list = this.narrowed.get(row);
    if (list) values[list.index] = without(values[list.index] ?? null, { has: (id) => !rows.has(store.rowOf(id)) });
    return values;
  }

  /** A snapshot of the model with only this part, in the same rows. */
  snapshot(): SourceMap {
    const snapshot = this.store.flushed().snapshot();
    const { population } = snapshot;
    for (let row = 0; row < population.rows; row++)
      if (population.keywordAt(row) && !this.rows.has(row)) population.remove(row);
    for (const row of this.narrowed.keys()) population.replace(row, this.valuesAt(row));
    return snapshot;
  }

  private include(row: number): void {
    // What is referred to as a whole is needed as a whole.
    if (this.narrowed.delete(row)) this.queue.push(row);
    if (row < 0 || this.rows.has(row) || this.isProvided(row)) return;
    this.rows.add(row);
    this.queue.push(row);
  }

  private includeHolder(row: number, by: Attribute): void {
    if (this.rows.has(row)) return;
    this.rows.add(row);
    this.queue.push(row);
    if (by.base.kind === "aggregate" && (isDecoration(by) || isRelationship(this.store.entityAt(row))))
      this.narrowed.set(row, by);
  }

  private follow(row: number): void {
    const { store } = this;
    const skipped = this.narrowed.get(row)?.index;
    store.records.all(row).forEach((value, position) => {
      if (position !== skipped) forEachRef(value, (id) => this.include(store.rowOf(id)));
    });
  }

  private addHolders(row: number): void {
    const { store } = this;
    for (const need of needsOf(store.entityAt(row))) this.meet(need, row);
    const isContext = store.isA(row, "IfcRepresentationContext");
    store.index.some(row, (source, position) => {
      const by = store.entityAt(source)?.attributes[position];
      const wanted = by && (isDecoration(by) || (this.options.withRelationships && describes(store, source, by, row)));
      if (wanted) this.includeHolder(source, by);
      else if (isContext && store.isA(source, "IfcProject")) this.include(source);
      return false;
    });
  }

  private meet({ inverses }: Need, row: number): void {
    const holders = inverses.flatMap((inverse) =>
      this.store.index.members(row, inverse).map((member) => ({ member, inverse })),
    );
    const [first] = holders;
    if (!first || holders.some(({ member }) => this.rows.has(member))) return;
    if (isRelationship(first.inverse.entity)) this.includeHolder(first.member, first.inverse.attribute);
    else this.include(first.member);
  }
}
