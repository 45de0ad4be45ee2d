import { Column } from "../../bytes/column.js";
import { detach } from "../../bytes/decode.js";
import { IdIndex } from "../../bytes/id-index.js";
import { LargeMap } from "../../bytes/large-map.js";
import { printable } from "../../diagnostics/wording.js";
import type { SourceMap } from "../../model/source-map.js";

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

/**
 * Numbers the instances of an XML document. `i12` is 12. Any other instance gets a provisional id, below
 * zero, until the whole document is read and it is known which numbers are free.
 */
export class XmlIds {
  // By `-id - 1`: how the document spells a provisional id, and its row + 1.
  private readonly spellings: (string | undefined)[] = [];
  private readonly rows = new Column(Int32Array);
  private readonly bySpelling = new LargeMap<string, number>();
  private readonly aliases: [id: number, target: number][] = [];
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
    if (number >= 0) return number;
    if (text !== text.trim()) return this.named(text.trim());
    let id = this.bySpelling.get(text);
    if (id === undefined) {
      const spelling = detach(text);
      id = this.fresh(spelling);
      this.bySpelling.add(spelling, id);
    }
    return id;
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

  /** Makes a provisional id stand for another instance. */
  alias(id: number, target: number): void {
    this.aliases.push([id, target]);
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
    for (const [id, target] of this.aliases) settled[-id - 1] = this.finalId(target);
    if (settled.length > 0) population.settleReferences(settled);
  }

  /** After `settle`. */
  finalId(id: number): number {
    return id < 0 ? (this.settled[-id - 1] as number) : id;
  }
}
