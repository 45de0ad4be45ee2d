type Numbers = Uint8Array | Int32Array | Uint32Array | Float64Array;

/**
 * For a thread that will hand memory over to another. The first time that it does, V8 throws away all the code that it
 * has optimised for typed arrays, so it is best done before there is any.
 */
export function prepareForTransfers(): void {
  const buffer = new ArrayBuffer(1);
  structuredClone(buffer, { transfer: [buffer] });
}

/** The same numbers in memory that other threads can read. An array that is there already is not copied. */
export function inSharedMemory<T extends Numbers>(array: T, length = array.length): T {
  if (array.buffer instanceof SharedArrayBuffer) return array;
  const type = array.constructor as new (buffer: SharedArrayBuffer) => T;
  const copy = new type(new SharedArrayBuffer(length * array.BYTES_PER_ELEMENT));
  copy.set(array.subarray(0, length));
  return copy;
}
