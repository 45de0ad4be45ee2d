import { Column } from "../../bytes/column.js";
import { IdIndex } from "../../bytes/id-index.js";
import { LargeMap } from "../../bytes/large-map.js";
import { printable } from "../../diagnostics/wording.js";
import type { SourceMap } from "../../model/source-map.js";
import type { StartTag } from "../events.js";
import { plainNatural } from "./plain-values.js";

/** The number in an id such as `i12`, or -1 if the id has another form. */
export function numberInId(text: string): number {
  const { length } = text;
  if (length < 2 || length > 17 || text.charCodeAt(0) !== 0x69 || (length > 2 && text.charCodeAt(1) === 48)) return -1;
  let number = 0;
  for (let i = 1; i < length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number < 2 ** 53 || text === `i${2 ** 53}` ? number : -1;
}

/** How many provisional ids a run has, and by their slots those that have a spelling. */
export interface PackedIds {
  count: number;
  named: Map<number, { spelling: string; isDefined: boolean }>;
}

/**
 * Numbers the instances of an XML document. `i12` is 12. Any other instance, `i0` too, gets a provisional id, below
 * zero, until the whole document is read and it is known which numbers are free.
 */
export class XmlIds {
  // By `-id - 1`: how the document spells a provisional id, and its row + 1.
  private readonly spellings: (string | undefined)[] = [];
  private readonly rows = new Column(Int32Array);
  private readonly bySpelling = new LargeMap<string, number>();
  private readonly aliases = new Map<number, number>();
  private readonly slotsByFinalId = new IdIndex();
  private settled: Float64Array = new Float64Array(0);

  constructor(private readonly sourceMap: SourceMap) {
    sourceMap.label = (id) => {
      const slot = id < 0 ? -id - 1 : this.slotsByFinalId.get(id);
      const spelling = slot < 0 ? `i${id}` : this.spellings[slot];
      return spelling && printable(spelling);
    };
  }

  /** The same text always gives the same id. */
  named(text: string): number {
    const number = numberInId(text);
    if (number > 0) return this.claimed(number);
    if (text !== text.trim()) return this.named(text.trim());
    let id = this.bySpelling.get(text);
    if (id === undefined) {
      id = this.fresh(text);
      this.bySpelling.add(text, id);
    }
    return id;
  }

  /** The same for the value of an attribute. */
  inTag(tag: StartTag, at: number): number {
    const { bytes } = tag;
    const start = tag.starts[at] as number;
    const number =
      bytes[start] === 0x69 && bytes[start + 1] !== 48 ? plainNatural(bytes, start + 1, tag.ends[at] as number) : -1;
    return number > 0 ? this.claimed(number) : this.named(tag.value(at));
  }

  spellingOf(id: number): string {
    return id < 0 ? (this.spellings[-id - 1] ?? "") : `i${id}`;
  }

  /** A provisional id that no reference can name. */
  fresh(spelling?: string): number {
    return -this.spellings.push(spelling);
  }

  /** -1 if nothing is defined under the id so far. */
  rowOf(id: number): number {
    return id < 0 ? this.rows.get(-id - 1) - 1 : this.sourceMap.population.rowOf(id);
  }

  /** Whether no reference can name the instance. */
  isAnonymous(id: number): boolean {
    return id < 0 && this.spellings[-id - 1] === undefined;
  }

  defined(id: number, row: number): void {
    if (id < 0) this.rows.set(-id - 1, row + 1);
  }

  get provisionalCount(): number {
    return this.spellings.length;
  }

  /** The first provisional ids, for another thread to `adopt`. */
  pack(count: number): PackedIds {
    const named: PackedIds["named"] = new Map();
    for (let slot = 0; slot < count; slot++) {
      const spelling = this.spellings[slot];
      if (spelling !== undefined) named.set(slot, { spelling, isDefined: this.rows.get(slot) > 0 });
    }
    return { count, named };
  }

  /** Whether a run defines an id that is defined here too. */
  hasAnyOf({ named }: PackedIds): boolean {
    return [...named.values()].some(({ spelling, isDefined }) => {
      const id = isDefined ? this.bySpelling.get(spelling) : undefined;
      return id !== undefined && this.rowOf(id) >= 0;
    });
  }

  /** Gives the ids here of a run's -1, -2 and so on. */
  adopt({ count, named }: PackedIds): number[] {
    const ids: number[] = [];
    for (let slot = 0; slot < count; slot++) {
      const spelling = named.get(slot)?.spelling;
      ids.push(spelling === undefined ? this.fresh() : this.named(spelling));
    }
    return ids;
  }

  /** Makes a provisional id stand for another instance. */
  alias(id: number, target: number): void {
    if (this.meant(target) !== id) this.aliases.set(id, target);
  }

  /** The id that an id stands for: itself, unless it is an alias. */
  meant(id: number): number {
    let meant = id;
    while (this.aliases.has(meant)) meant = this.aliases.get(meant) as number;
    return meant;
  }

  /** Gives the provisional ids their numbers, in the order of the rows. */
  settle(): void {
    const { sourceMap } = this;
    const { population } = sourceMap;
    const settled = new Float64Array(this.spellings.length);
    const assign = (slot: number) => {
      const id = population.freshId();
      settled[slot] = id;
      this.slotsByFinalId.add(id, slot);
      return id;
    };
    for (let row = 0; row < population.rows; row++) {
      const id = population.idAt(row);
      if (id < 0 && population.keywordAt(row)) population.setId(row, assign(-id - 1));
    }
    // What is left is named by references alone.
    for (let slot = 0; slot < settled.length; slot++) {
      if (settled[slot] === 0 && this.spellings[slot] !== undefined) assign(slot);
    }
    this.settled = settled;
    for (const id of this.aliases.keys()) settled[-id - 1] = this.finalId(this.meant(id));
    if (settled.length > 0) population.settleReferences(settled);
  }

  /** After `settle`. */
  finalId(id: number): number {
    return id < 0 ? (this.settled[-id - 1] as number) : id;
  }

  /** No other instance may be given a number that the document names, even if nothing defines it. */
  private claimed(id: number): number {
    this.sourceMap.population.claimId(id);
    return id;
  }
}
