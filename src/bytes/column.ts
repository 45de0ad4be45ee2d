type NumberArray = Int32Array | Uint32Array | Float64Array;

/** A longer copy of an array, with room for an index. */
export function grown<T extends NumberArray>(array: T, index: number): T {
  // Long steps save copies, and unwritten pages take no memory. A large array still only doubles.
  const longer = new (array.constructor as new (length: number) => T)((index + 1) * (index < 2 ** 20 ? 4 : 2));
  longer.set(array);
  return longer;
}

/** A growing list of numbers in a typed array, outside the JavaScript heap. Positions never set hold 0. */
export class Column {
  length = 0;
  private data: NumberArray;

  /** Up to `room` items are held without a copy. */
  constructor(
    private readonly type: new (length: number) => NumberArray,
    room = 16,
  ) {
    this.data = new type(room);
  }

  get(index: number): number {
    return index < this.length ? (this.data[index] as number) : 0;
  }

  set(index: number, value: number): void {
    if (index >= this.data.length) this.data = grown(this.data, index);
    this.data[index] = value;
    if (index >= this.length) this.length = index + 1;
  }

  /** Gives the new item's index. */
  push(value: number): number {
    this.set(this.length, value);
    return this.length - 1;
  }

  slice(end: number): NumberArray {
    return this.data.slice(0, end);
  }

  copy(): Column {
    return Object.assign(new Column(this.type), { length: this.length, data: this.data.slice(0, this.length) });
  }
}
