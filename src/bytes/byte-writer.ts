const CHUNK_BYTES = 256 * 1024;
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}

/** The buffers of full-sized chunks, and those of them that nobody needs any more. */
const ours = new WeakSet<ArrayBufferLike>();
const spare: ArrayBufferLike[] = [];
const MOST_SPARE = 64;

/**
 * For a sink that has done with a chunk, and is the last to hold it. Writers then use its memory again, which spares
 * the collections that V8 starts for every few megabytes of new buffers.
 */
export function recycle({ buffer }: Uint8Array): void {
  if (ours.delete(buffer)) offerSpare(buffer);
}

/** For a chunk that a writer in another thread has made, so that it can be recycled too. */
export function ownChunk({ buffer }: Uint8Array): void {
  if (buffer.byteLength === CHUNK_BYTES) ours.add(buffer);
}

/** Takes recycled memory away, for another thread to `offerSpare` to its writers. */
export function takeSpare(most: number): ArrayBuffer[] {
  return spare.splice(0, most) as ArrayBuffer[];
}

export function offerSpare(buffer: ArrayBufferLike): void {
  if (spare.length < MOST_SPARE) spare.push(buffer);
}

/** Fixed text that is written often. Its bytes are packed into doubles, to be copied eight at a time. */
export interface Piece {
  readonly length: number;
  readonly doubles: readonly number[];
}

/** For ASCII only, since eight such bytes are never a NaN, whose bits a copy could change. */
export function ascii(text: string): Piece {
  const bytes = new Uint8Array(Math.ceil(text.length / 8) * 8);
  encoder.encodeInto(text, bytes);
  const view = new DataView(bytes.buffer);
  return {
    length: text.length,
    doubles: Array.from({ length: bytes.length / 8 }, (_, i) => view.getFloat64(i * 8, true)),
  };
}

const SPACES = ascii(" ".repeat(8)).doubles[0] as number;

/** Builds UTF-8 output in chunks, without ever holding it as one string. */
export class ByteWriter {
  private buffer: Uint8Array;
  private view: DataView;
  private at = 0;
  private markedChunk = 0;
  private markedAt = 0;
  private done: Uint8Array[] = [];

  constructor(private readonly chunkBytes = CHUNK_BYTES) {
    this.buffer = new Uint8Array(chunkBytes);
    this.view = new DataView(this.buffer.buffer);
  }

  /** Whether `take` has a full chunk to give. */
  get ready(): boolean {
    return this.done.length > 0;
  }

  /** The full chunks so far. The writer does not touch them again. */
  take(): Uint8Array[] {
    return this.done.splice(0);
  }

  /** All that has not been taken. */
  finish(): Uint8Array[] {
    this.startChunk(0);
    return this.take();
  }

  /** Notes the position for `rewind`. Nothing may be taken between the two. */
  mark(): void {
    this.markedChunk = this.done.length;
    this.markedAt = this.at;
  }

  /** Forgets what was written since `mark`. */
  rewind(): void {
    const { done, markedChunk, markedAt } = this;
    const [first] = done.splice(markedChunk);
    if (first && markedAt > 0) done.push(first.subarray(0, markedAt));
    this.at = first ? 0 : markedAt;
  }

  piece({ length, doubles }: Piece): void {
    this.reserve(length + 8);
    const { view, at } = this;
    for (let i = 0; i < doubles.length; i++) view.setFloat64(at + i * 8, doubles[i] as number, true);
    this.at = at + length;
  }

  byte(byte: number): void {
    if (this.at === this.buffer.length) this.startChunk(this.chunkBytes);
    this.buffer[this.at++] = byte;
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** Part of an array, without the cost of a view of it. */
  range(source: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    const { buffer } = this;
    let { at } = this;
    for (let i = start; i < end; i++) buffer[at++] = source[i] as number;
    this.at = at;
  }

  /** Text that is known to be ASCII. */
  ascii(text: string): void {
    this.reserve(text.length);
    const { buffer, at } = this;
    for (let i = 0; i < text.length; i++) buffer[at + i] = text.charCodeAt(i);
    this.at = at + text.length;
  }

  text(text: string): void {
    // One UTF-16 code unit takes at most three bytes.
    if (text.length * 3 > this.buffer.length - this.at) this.bytes(utf8(text));
    else this.at += encoder.encodeInto(text, this.buffer.subarray(this.at)).written;
  }

  /** A character below U+0800, which takes at most two bytes. */
  character(code: number): void {
    if (code >= 0x80) this.byte(0xc0 | (code >> 6));
    this.byte(code < 0x80 ? code : 0x80 | (code & 0x3f));
  }

  /** Two spaces for each level. */
  indent(depth: number): void {
    this.reserve(depth * 2 + 8);
    const end = this.at + depth * 2;
    for (let at = this.at; at < end; at += 8) this.view.setFloat64(at, SPACES, true);
    this.at = end;
  }

  /** A whole number from 0 to 2^53. */
  natural(value: number): void {
    if (value > 0x7fffffff) {
      this.ascii(String(value));
      return;
    }
    this.reserve(10);
    let rest = value | 0;
    let end = this.at + 1;
    for (let bound = 10; bound <= rest; bound *= 10) end++;
    const { buffer, at } = this;
    this.at = end;
    while (end > at) {
      const tenth = (rest / 10) | 0;
      buffer[--end] = 48 + rest - tenth * 10;
      rest = tenth;
    }
  }

  /**
   * Writes what `String` would, without making a string, if that is plain notation of at most 15 digits.
   * Otherwise, and for -0, it writes nothing and gives false.
   */
  decimal(value: number): boolean {
    const size = Math.abs(value);
    if (size >= 1e9 || !(size >= 1e-6 || Object.is(value, 0))) return false;
    const whole = size | 0;
    let places = 0;
    let fraction = 0;
    if (whole !== size) {
      // Two decimals of at most 15 digits never share a double, so the one that gives this double is its shortest.
      places = 15;
      if (whole === 0) while (size * (POWERS[places - 14] as number) < 1) places++;
      else for (let bound = 1; bound <= whole; bound *= 10) places--;
      const power = POWERS[places] as number;
      const digits = Math.round(size * power);
      if (digits / power !== size || digits >= 1e15) return false;
      fraction = digits - whole * power;
    }
    if (value < 0) this.byte(0x2d);
    this.natural(whole);
    if (places > 0) this.fraction(fraction, places);
    return true;
  }

  /** A point and `places` digits, less the zeros at their end. `digits` is from 1 to 10^15. */
  private fraction(digits: number, places: number): void {
    this.reserve(places + 1);
    const { buffer, at } = this;
    let rest = Math.floor(digits / 1e8) | 0;
    let low = (digits - rest * 1e8) | 0;
    let end = at + places;
    let next = end;
    if (low === 0) end = next -= 8;
    else {
      for (const stop = Math.max(next - 8, at); next > stop; next--) {
        const tenth = (low / 10) | 0;
        buffer[next] = 48 + low - tenth * 10;
        low = tenth;
      }
    }
    for (; next > at; next--) {
      const tenth = (rest / 10) | 0;
      buffer[next] = 48 + rest - tenth * 10;
      rest = tenth;
    }
    while (buffer[end] === 48) end--;
    buffer[at] = 0x2e;
    this.at = end + 1;
  }

  integer(value: bigint): void {
    const number = Number(value);
    if (number >= 0 && number <= 0x7fffffff) this.natural(number);
    else this.ascii(value.toString());
  }

  private reserve(length: number): void {
    if (this.at + length > this.buffer.length) this.startChunk(Math.max(length, this.chunkBytes));
  }

  private startChunk(length: number): void {
    if (this.at > 0) this.done.push(this.buffer.subarray(0, this.at));
    const usual = length === CHUNK_BYTES;
    this.buffer = new Uint8Array((usual && spare.pop()) || new ArrayBuffer(length));
    if (usual) ours.add(this.buffer.buffer);
    this.view = new DataView(this.buffer.buffer);
    this.at = 0;
  }
}
