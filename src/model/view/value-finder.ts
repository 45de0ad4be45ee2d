import { LargeMap } from "../../bytes/large-map.js";
import { type Cursor, Tag } from "../cursor.js";
import type { Population } from "../population.js";
import type { Value } from "../value.js";

const LONG_RECORD_BYTES = 512;

// What is known of a row.
const UNSEEN = 0;
const MALFORMED = 1;
const SHORT = 2;
const LONG = 3;

/**
 * Finds single values in records. Of a long record it keeps where each value starts: otherwise each of a
 * relationship's 100,000 members would pass over them all, just to see the other end.
 */
export class ValueFinder {
  private readonly cursor: Cursor;
  private surveyed: Uint8Array | undefined;
  private readonly starts = new LargeMap<number, number[]>();

  constructor(private readonly population: Population) {
    this.cursor = population.tape.cursor();
  }

  /** Whether a record has as many values as its entity has attributes. */
  isWellFormed(row: number): boolean {
    if (this.states[row] === UNSEEN) this.survey(row);
    return this.states[row] !== MALFORMED;
  }

  /** One value of a record. Null if the record is shorter. */
  valueAt(row: number, position: number): Value {
    if (position > 0) this.isWellFormed(row);
    const cursor = this.seek(row, position);
    return cursor.ends() ? null : cursor.value();
  }

  /** The one cursor, at a value. It is at the record's END if there is no such value. */
  seek(row: number, position: number): Cursor {
    const cursor = this.cursor.seek(this.population.addressAt(row));
    if (this.states[row] === LONG) cursor.at = this.starts.get(row)?.[position] as number;
    else for (let passed = 0; passed < position; passed++) cursor.skip();
    return cursor;
  }

  private get states(): Uint8Array {
    this.surveyed ??= new Uint8Array(this.population.rows);
    return this.surveyed;
  }

  private survey(row: number): void {
    const cursor = this.seek(row, 0);
    const start = cursor.at;
    let count = 0;
    for (; cursor.peek() !== Tag.END; count++) cursor.skip();
    if (count !== this.population.entityAt(row)?.attributes.length) this.states[row] = MALFORMED;
    else if (cursor.at - start <= LONG_RECORD_BYTES) this.states[row] = SHORT;
    else {
      const starts: number[] = [];
      for (cursor.at = start; starts.length < count; cursor.skip()) starts.push(cursor.at);
      this.starts.add(row, starts);
      this.states[row] = LONG;
    }
  }
}
