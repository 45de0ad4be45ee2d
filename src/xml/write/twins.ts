import { Column } from "../../bytes/column.js";
import { IdIndex } from "../../bytes/id-index.js";
import type { Keyword, Population } from "../../model/population.js";
import { forEachRef, keyOf } from "../../model/value.js";
import { hashes, type Marks } from "../marks.js";

const MIXED = -1;

/**
 * Finds the instances whose elements look alike but for their ids. An edit of ids could hand what a note says of one
 * such twin to the other, so notes give them marks that tell them apart.
 */
export class Twins {
  private readonly searched = new Set<Keyword>();
  /** By the hash of an element, a group; and by group, the hash of the record that all of it has, or `MIXED`. */
  private readonly groups = new IdIndex();
  private readonly records = new Column(Float64Array);
  private readonly sizes = new Column(Int32Array);

  constructor(
    private readonly population: Population,
    private readonly marks: Marks,
  ) {}

  hasAny(row: number): boolean {
    return this.sizes.get(this.groupOf(row)) > 1;
  }

  /** Whether it has a twin whose exact record differs from its own. */
  hasDifferent(row: number): boolean {
    return this.records.get(this.groupOf(row)) === MIXED;
  }

  /** The first question about an entity reads all of its instances. */
  private groupOf(row: number): number {
    const keyword = this.population.keywordAt(row) as Keyword;
    if (!this.searched.has(keyword)) this.search(keyword);
    return this.groups.get(this.hashesOf(row).element);
  }

  private search(keyword: Keyword): void {
    const { population, groups, records, sizes } = this;
    this.searched.add(keyword);
    for (let row = 0; row < population.rows; row++) {
      if (population.keywordAt(row) !== keyword) continue;
      const { element, record } = this.hashesOf(row);
      if (groups.get(element) < 0) groups.add(element, records.push(record));
      const group = groups.get(element);
      if (records.get(group) !== record) records.set(group, MIXED);
      sizes.set(group, sizes.get(group) + 1);
    }
  }

  /** The references that an element holds count as alike, since an edit of ids may change them too. */
  private hashesOf(row: number): { element: number; record: number } {
    const { population } = this;
    const values = population.valuesAt(row);
    const carried = this.marks.carried(row, values);
    const inElement = new Set<number>();
    forEachRef(carried, (id) => inElement.add(id));
    return {
      element: numberOf(population.nameAt(row) + keyOf(carried, () => "#")),
      record: numberOf(keyOf(values, (id) => (inElement.has(id) ? "#" : `#${id}`))),
    };
  }
}

function numberOf(text: string): number {
  const [a, b] = hashes(text);
  return a * 2 ** 20 + (b >>> 12);
}
