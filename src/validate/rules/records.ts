import { LargeMap } from "../../bytes/large-map.js";
import { type Cursor, Tag } from "../../model/cursor.js";
import type { Population } from "../../model/population.js";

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
export class Records {
  private readonly cursor: Cursor;
  private readonly states: Uint8Array;
  private readonly starts = new LargeMap<number, number[]>();

  constructor(private readonly population: Population) {
    this.cursor = population.tape.cursor();
    this.states = new Uint8Array(population.rows);
  }

  /** Whether a record has as many values as its entity has attributes. */
  isWellFormed(row: number): boolean {
    if (this.states[row] === UNSEEN) this.survey(row);
    return this.states[row] !== MALFORMED;
  }

  /** The one cursor, at a value. It is at the record's END if there is no such value. */
  seek(row: number, position: number): Cursor {
    const cursor = this.cursor.seek(this.population.addressAt(row));
    if (this.states[row] === LONG) cursor.at = this.starts.get(row)?.[position] as number;
    else for (let passed = 0; passed < position; passed++) cursor.skip();
    return cursor;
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
